package dev.setenv.schema;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Mask;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the schema says of one variable.
 *
 * @param min with {@code max}, bounds a number, the items of an array, or else the length
 */
public record Rule(
    String name,
    Location location,
    Type type,
    Supply supply,
    @Nullable Definition fallback,
    @Nullable ValuePattern pattern,
    List<String> values,
    @Nullable BigDecimal min,
    @Nullable BigDecimal max,
    String description,
    boolean secret,
    boolean isPublic) {

  /** Whether every profile must have it. */
  public boolean required() {
    return supply.always();
  }

  /** The command that gives it a value in a profile. */
  public String commandToSet(String profile) {
    if (supply.generator() != null) {
      return "setenv secret generate " + profile + " " + name;
    }
    String add = supply.personal() ? "setenv add --local " : "setenv add ";
    return add + profile + " " + name + (secret || Mask.hasSecretName(name) ? " --secret" : "");
  }

  /** This rule, unless it contradicts itself. */
  public Rule checked() {
    if (type == Type.ENUM && values.isEmpty()) {
      throw Failure.at(location, name + " is an enum, so it needs values = [\"a\", \"b\"]");
    } else if (type == Type.BOOLEAN && (min != null || max != null)) {
      throw Failure.at(location, name + " is a boolean, which has no min or max");
    } else if (min != null && max != null && min.compareTo(max) > 0) {
      throw Failure.at(location, name + " has a min above its max");
    } else if (fallback != null && supply.generator() != null) {
      throw Failure.at(location, name + " has a default, so no value would ever be generated")
          .advise("Remove either default or generate.");
    }
    return this;
  }

  /** How a value breaks the rule, in words that never quote the value. */
  public List<String> violations(String value) {
    if (!type.accepts(value)) {
      return List.of("must be " + type.expectation());
    }
    List<String> violations = new ArrayList<>();
    List<String> items = type == Type.ARRAY ? Type.items(value) : List.of(value);
    if (!values.isEmpty() && !values.containsAll(items)) {
      String verb = type == Type.ARRAY ? "may hold only " : "must be one of ";
      violations.add(verb + String.join(", ", values));
    }
    if (pattern != null && !pattern.isFoundIn(value)) {
      violations.add("must match " + pattern);
    }
    if (min == null && max == null) {
      return List.copyOf(violations);
    }
    boolean numeric = type == Type.INTEGER || type == Type.NUMBER || type == Type.PORT;
    int length = type == Type.ARRAY ? items.size() : value.codePointCount(0, value.length());
    BigDecimal size = numeric ? new BigDecimal(value) : BigDecimal.valueOf(length);
    if (min != null && size.compareTo(min) < 0) {
      violations.add("must be at least " + bound(min, numeric));
    }
    if (max != null && size.compareTo(max) > 0) {
      violations.add("must be at most " + bound(max, numeric));
    }
    return List.copyOf(violations);
  }

  private String bound(BigDecimal limit, boolean numeric) {
    String unit = type == Type.ARRAY ? " item" : " character";
    String plural = limit.compareTo(BigDecimal.ONE) == 0 ? "" : "s";
    return limit.toPlainString() + (numeric ? "" : unit + plural + " long");
  }
}
