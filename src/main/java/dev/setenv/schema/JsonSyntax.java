package dev.setenv.schema;

import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** A class of its own, so that Jackson loads only for a schema that has a JSON type. */
final class JsonSyntax {
  private JsonSyntax() {}

  static boolean isValid(String text) {
    try (JsonParser parser = new JsonFactory().createParser(ObjectReadContext.empty(), text)) {
      if (parser.nextToken() == null) {
        return false;
      }
      parser.skipChildren().finishToken();
      return parser.nextToken() == null;
    } catch (JacksonException e) {
      return false;
    }
  }

  /** Valid JSON as immutable maps and lists, with every number exact. */
  static @Nullable Object parse(String name, String text) {
    try (JsonParser parser = new JsonFactory().createParser(ObjectReadContext.empty(), text)) {
      parser.nextToken();
      return value(parser);
    } catch (JacksonException | CharacterCodingException | NumberFormatException e) {
      throw Failure.of(
          name + " has JSON with a number that is too large, or an invalid \\u escape");
    }
  }

  private static @Nullable Object value(JsonParser parser) throws CharacterCodingException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = string(parser);
        parser.nextToken();
        object.put(key, value(parser));
      }
      return Collections.unmodifiableMap(object);
    } else if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return Collections.unmodifiableList(items);
    } else if (token.isNumeric()) {
      return parser.getNumberValueExact();
    } else if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return token == JsonToken.VALUE_NULL ? null : string(parser);
  }

  private static String string(JsonParser parser) throws CharacterCodingException {
    if (!Utf8.isText(parser.getString())) {
      throw new CharacterCodingException();
    }
    return parser.getString();
  }
}
