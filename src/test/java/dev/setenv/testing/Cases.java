package dev.setenv.testing;

import dev.setenv.io.Disk;
import dev.setenv.text.Utf8;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** The shared cases, and a JSON reader. */
public final class Cases {
  private Cases() {}

  /** The values that must arrive exactly, under the names V0, V1 and so on. */
  public static Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    resource("values.json").forEach(value -> values.put("V" + values.size(), value.asString()));
    return values;
  }

  /** The lines of a TOML table that sets these variables. JSON's strings are TOML's too. */
  public static String toml(Map<String, String> variables) {
    StringBuilder lines = new StringBuilder();
    ObjectMapper json = new ObjectMapper();
    variables.forEach((name, value) ->
        lines.append(
            name + " = " + json.valueToTree(value).toString().replace("\u007f", "\\u007f") + "\n"));
    return lines.toString();
  }

  public static JsonNode resource(String name) {
    return json(
        Utf8.decode(Disk.read(Sandbox.CHECKOUT.resolve("src/test/resources/cases/" + name))));
  }

  public static JsonNode json(String text) {
    return new ObjectMapper().readTree(text);
  }
}
