package dev.setenv.export;

import dev.setenv.schema.Rule;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A frozen module. Its type names the variables but not their values, which vary by profile. */
final class TypeScriptFormat implements Format {
  /** Past this, JavaScript rounds whole numbers. */
  private static final BigDecimal LARGEST_EXACT = BigDecimal.valueOf((1L << 53) - 1);

  @Override
  public String write(Export export) {
    StringBuilder fields = new StringBuilder();
    StringBuilder entries = new StringBuilder();
    for (Map.Entry<String, @Nullable Object> variable : export.tree().entrySet()) {
      String name = variable.getKey();
      Rule rule = export.typedBy(name);
      String key = name.equals("__proto__") ? key(name) : name;
      fields.append("  readonly " + name + ": " + TypeScriptTypes.typed(rule) + ";\n");
      entries.append("  " + key + ": " + literal(variable.getValue()) + ",\n");
    }
    // Without it the compiler widens "info" to string, which no union of values accepts.
    String freeze = export.typed() ? "Object.freeze<Env>" : "Object.freeze";
    return "export interface Env {\n"
        + fields
        + "}\n\nexport const env: Env = "
        + freeze
        + "({\n"
        + entries
        + "});\n\nexport default env;\n";
  }

  @Override
  public Optional<String> refusal(String name, String value, Export export) {
    return isRounded(export.read(name))
        ? Optional.of("has a number that is too large for JavaScript to keep exactly")
        : Optional.empty();
  }

  private static boolean isRounded(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.values().stream().anyMatch(TypeScriptFormat::isRounded);
    } else if (value instanceof List<?> items) {
      return items.stream().anyMatch(TypeScriptFormat::isRounded);
    }
    return value instanceof Number
        && new BigDecimal(value.toString()).abs().compareTo(LARGEST_EXACT) > 0;
  }

  private static String literal(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      StringJoiner object = new StringJoiner(", ", "Object.freeze({", "})");
      map.forEach((name, each) -> object.add(key(name.toString()) + ": " + literal(each)));
      return object.toString();
    } else if (value instanceof List<?> items) {
      StringJoiner array = new StringJoiner(", ", "Object.freeze([", "] as const)");
      items.forEach(item -> array.add(literal(item)));
      return array.toString();
    }
    return Json.write(value).stripTrailing();
  }

  /** Outside brackets, {@code __proto__} would set the prototype. */
  private static String key(String name) {
    return name.equals("__proto__") ? "[" + literal(name) + "]" : literal(name);
  }
}
