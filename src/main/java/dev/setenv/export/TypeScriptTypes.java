package dev.setenv.export;

import dev.setenv.schema.Rule;
import dev.setenv.schema.Type;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What a rule of the schema is in TypeScript. A variable without a rule is a string. */
final class TypeScriptTypes {
  private TypeScriptTypes() {}

  /** The type of a value that is read as its rule says. */
  static String typed(@Nullable Rule rule) {
    return rule == null
        ? "string"
        : switch (rule.type()) {
          case INTEGER, NUMBER, PORT -> "number";
          case BOOLEAN -> "boolean";
          case JSON -> "unknown";
          case ARRAY -> "ReadonlyArray<" + allowed(rule) + ">";
          case STRING, URL, ENUM, EMAIL -> allowed(rule);
        };
  }

  /** The type of its text. */
  static String text(@Nullable Rule rule) {
    return rule == null || rule.type() == Type.ARRAY ? "string" : allowed(rule);
  }

  private static String allowed(Rule rule) {
    StringJoiner union = new StringJoiner(" | ").setEmptyValue("string");
    if (!rule.secret()) {
      rule.values().forEach(value -> union.add(Json.write(value).stripTrailing()));
    }
    return union.toString();
  }
}
