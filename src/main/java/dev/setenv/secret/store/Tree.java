package dev.setenv.secret.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.export.Json;
import dev.setenv.profile.Mask;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/**
 * Parsed JSON, in which whatever is missing reads as empty.
 *
 * @param node a map, list, string, number, boolean or null, as {@link Json} writes them
 */
record Tree(@Nullable Object node) {
  static final Tree MISSING = new Tree(null);
  private static final JsonFactory FACTORY = new JsonFactory();

  /** Missing if the text is not one JSON value. */
  static Tree parse(String text) {
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
      Tree tree = next(parser).orElse(MISSING);
      return parser.nextToken() == null ? tree : MISSING;
    } catch (JacksonException | NumberFormatException e) {
      return MISSING;
    }
  }

  static JsonParser parser(InputStream in) {
    return FACTORY.createParser(
        ObjectReadContext.empty(), new InputStreamReader(in, UTF_8.newDecoder()));
  }

  /** The next value of a stream, unless that has ended. */
  static Optional<Tree> next(JsonParser parser) {
    return parser.nextToken() == null ? Optional.empty() : Optional.of(new Tree(read(parser)));
  }

  private static @Nullable Object read(JsonParser parser) {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        parser.nextToken();
        object.put(name, read(parser));
      }
      return object;
    } else if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> array = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        array.add(read(parser));
      }
      return array;
    } else if (token.isNumeric()) {
      return parser.getDecimalValue();
    } else if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return token == JsonToken.VALUE_NULL ? null : parser.getString();
  }

  Tree at(String... names) {
    Object at = node;
    for (String name : names) {
      at = at instanceof Map<?, ?> object ? object.get(name) : null;
    }
    return new Tree(at);
  }

  boolean exists() {
    return node != null;
  }

  boolean isTrue() {
    return Boolean.TRUE.equals(node);
  }

  boolean isObject() {
    return node instanceof Map;
  }

  /** A copy of an object's members. */
  Map<String, @Nullable Object> members() {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    if (node instanceof Map<?, ?> object) {
      object.forEach((name, value) -> members.put(name.toString(), value));
    }
    return members;
  }

  List<Tree> items() {
    return node instanceof List<?> array ? array.stream().map(Tree::new).toList() : List.of();
  }

  List<String> texts() {
    return items().stream().map(Tree::text).toList();
  }

  /** A string as itself, and anything else as JSON on one line. */
  String text() {
    if (node instanceof BigDecimal number && Math.abs(number.scale()) < 100) {
      return number.toPlainString();
    } else if (!isObject() && !(node instanceof List)) {
      return Objects.toString(node, "");
    }
    StringWriter text = new StringWriter();
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), Json.write(node));
        JsonGenerator compact = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
      while (parser.nextToken() != null) {
        compact.copyCurrentEventExact(parser);
      }
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return Mask.TEXT;
  }
}
