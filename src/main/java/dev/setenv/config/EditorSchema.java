package dev.setenv.config;

import dev.setenv.framework.Framework;
import dev.setenv.profile.Limits;
import dev.setenv.schema.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parser's {@link Keys} as a JSON Schema of draft 7, which TOML editors understand. */
public final class EditorSchema {
  private static final String VARIABLE_NAME = "^[A-Za-z_][A-Za-z0-9_]*$";

  private EditorSchema() {}

  /** The schema, as maps and lists. */
  public static Map<String, Object> tree() {
    Map<String, Object> schema =
        object(
            "$schema", "http://json-schema.org/draft-07/schema#",
            "title", "setenv's config.toml and .setenv.toml");
    schema.putAll(table(Keys.FILE));
    schema.put("definitions", object("variable", object("anyOf", List.of(literal(), form()))));
    return schema;
  }

  private static Map<String, Object> table(List<Key> keys) {
    Map<String, Object> properties = object();
    for (Key key : keys) {
      Map<String, Object> property = object("description", key.meaning());
      property.putAll(shape(key));
      properties.put(key.name(), property);
    }
    return object("type", "object", "properties", properties, "additionalProperties", false);
  }

  /** It has no default branch, so a new shape does not compile until it is described. */
  private static Map<String, Object> shape(Key key) {
    return switch (key.shape()) {
      case TEXT -> type("string");
      case TEXTS -> oneOrMany(type("string"));
      case LITERAL -> literal();
      case LITERALS -> oneOrMany(literal());
      case FLAG -> type("boolean");
      case FLAG_OR_TEXTS ->
          object(
              "anyOf", List.of(type("boolean"), object("type", "array", "items", type("string"))));
      case TRUE -> object("const", true);
      case NUMBER -> type("number");
      case PORT -> object("type", "integer", "minimum", 1, "maximum", Limits.PORT);
      // JSON has no dates, so editors hand a TOML date over as a string.
      case DATE -> object("type", "string", "pattern", "^[0-9]{4}-[0-9]{2}-[0-9]{2}$");
      case DURATION -> object("type", "string", "pattern", "^([0-9]+[smhd])+$");
      case TYPE -> object("enum", Arrays.stream(Type.values()).map(Type::word).toList());
      case FRAMEWORK ->
          object("enum", Arrays.stream(Framework.values()).map(Framework::key).toList());
      case RUN -> object("const", "run");
      case ALTERNATIVES -> oneOrMany(oneOf(key.keys()));
      case TABLE -> table(key.keys());
      case TEXT_BY_PATTERN -> object("type", "object", "additionalProperties", type("string"));
      case TEXTS_BY_NAME ->
          object("type", "object", "additionalProperties", oneOrMany(type("string")));
      case VARIABLES -> variables();
      case PROFILES -> object("type", "object", "additionalProperties", profile(key.keys()));
      case TABLE_BY_VARIABLE -> byName(VARIABLE_NAME, table(key.keys()));
    };
  }

  private static Map<String, Object> oneOf(List<Key> keys) {
    Map<String, Object> table = table(keys);
    table.putAll(object("minProperties", 1, "maxProperties", 1));
    return table;
  }

  private static Map<String, Object> profile(List<Key> options) {
    Key key = new Key(ConfigFile.OPTIONS, Key.Shape.TABLE, "The profile's options", options);
    Map<String, Object> profile = table(List.of(key));
    profile.putAll(variables());
    return profile;
  }

  /** A lone {@code _} is no variable. Not every validator can look ahead. */
  private static Map<String, Object> variables() {
    return byName("^([A-Za-z]|[A-Za-z_][A-Za-z0-9_]+)$", object("$ref", "#/definitions/variable"));
  }

  private static Map<String, Object> byName(String pattern, Map<String, Object> each) {
    return object(
        "type",
        "object",
        "patternProperties",
        object(pattern, each),
        "additionalProperties",
        false);
  }

  /** One form, with only the keys that may stand beside it. */
  private static Map<String, Object> form() {
    List<Object> choices = new ArrayList<>();
    for (Key form : Keys.FORMS) {
      Map<String, Object> allowed = object("enum", Keys.besideForm(form.name()));
      choices.add(object("required", List.of(form.name()), "propertyNames", allowed));
    }
    Map<String, Object> table = table(Keys.ofVariable());
    table.put("allOf", List.of(object("anyOf", choices)));
    return table;
  }

  private static Map<String, Object> literal() {
    return object("type", List.of("string", "number", "boolean"));
  }

  private static Map<String, Object> oneOrMany(Map<String, Object> item) {
    return object("anyOf", List.of(item, object("type", "array", "items", item)));
  }

  private static Map<String, Object> type(String name) {
    return object("type", name);
  }

  private static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }
}
