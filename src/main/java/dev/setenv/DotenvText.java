package dev.setenv;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Names;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;

/** Reads and writes dotenv text in setenv's dialect. It touches no file and runs nothing. */
public final class DotenvText {
  private static final Location WHOLE = new Location(Path.of("<text>"), 0);

  private DotenvText() {}

  /**
   * Parses text whose references are to its own variables.
   *
   * @param text the content of a dotenv file
   * @return its variables in their order, immutable
   * @throws SetenvException as {@link #parse(String, Map)} does
   */
  public static Map<String, String> parse(String text) {
    return parse(text, Map.of());
  }

  /**
   * Parses text. A line that is no assignment is skipped.
   *
   * @param text the content of a dotenv file
   * @param environment the values for references to names that the text does not define
   * @return its variables in their order, immutable
   * @throws SetenvException with the line, for an open quote, a cycle of references, a reserved
   *     name or a value beyond the limits
   */
  public static Map<String, String> parse(String text, Map<String, String> environment) {
    TextFile file = TextFile.of(WHOLE.file(), text.startsWith("\ufeff") ? text.substring(1) : text);
    return SetenvException.translating(
        () -> Collections.unmodifiableMap(Dotenv.parse(file).resolve(environment).values()));
  }

  /**
   * Writes variables as {@code setenv export} does, so that {@link #parse(String)} gives them back.
   *
   * @param variables names and values, which are written in the map's order
   * @return one assignment for each, ending in a newline
   * @throws SetenvException for a name or a value that no profile can hold
   */
  public static String write(Map<String, String> variables) {
    StringBuilder text = new StringBuilder();
    variables.forEach(
        (name, value) -> text.append(SetenvException.translating(() -> line(name, value))));
    return text.toString();
  }

  private static String line(String name, String value) {
    Names.checkVariable(name, WHOLE);
    Limits.checkVariable(name, value, WHOLE);
    return DotenvQuoting.COMMON.line(name, value);
  }
}
