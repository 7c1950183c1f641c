package dev.setenv;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Names;
import dev.setenv.profile.Value;
import dev.setenv.schema.Rule;
import dev.setenv.schema.Supply;
import dev.setenv.schema.Type;
import dev.setenv.schema.ValuePattern;
import dev.setenv.text.Location;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What one variable of a {@link DotenvFile} has to be: the rules of a {@code [schema]} table, in
 * code. A variable is optional unless it is {@link #required}. Each method gives a new rule.
 */
public final class VariableRule {
  private static final Location IN_CODE = new Location(Path.of("<schema>"), 0);

  /** Filled in before a rule's final field gets it, so rules are safe to share. */
  private static final class Terms {
    boolean required;
    @Nullable String fallback;
    @Nullable String pattern;
    List<String> values = List.of();
    @Nullable BigDecimal min;
    @Nullable BigDecimal max;
    String description = "";

    Terms copy() {
      Terms copy = new Terms();
      copy.required = required;
      copy.fallback = fallback;
      copy.pattern = pattern;
      copy.values = values;
      copy.min = min;
      copy.max = max;
      copy.description = description;
      return copy;
    }
  }

  private final String name;
  private final Type type;
  private final Terms terms;

  private VariableRule(String name, Type type, Terms terms) {
    this.name = name;
    this.type = type;
    this.terms = terms;
  }

  /**
   * Asks for any text.
   *
   * @param name the variable's
   * @return the rule
   */
  public static VariableRule string(String name) {
    return new VariableRule(name, Type.STRING, new Terms());
  }

  /**
   * Asks for decimal digits with an optional sign.
   *
   * @param name the variable's
   * @return the rule
   */
  public static VariableRule integer(String name) {
    return new VariableRule(name, Type.INTEGER, new Terms());
  }

  /**
   * Asks for a number such as {@code -1.5e3}.
   *
   * @param name the variable's
   * @return the rule
   */
  public static VariableRule number(String name) {
    return new VariableRule(name, Type.NUMBER, new Terms());
  }

  /**
   * Asks for one of {@code true false 1 0 yes no on off}, in any case.
   *
   * @param name the variable's
   * @return the rule
   */
  public static VariableRule bool(String name) {
    return new VariableRule(name, Type.BOOLEAN, new Terms());
  }

  /**
   * Asks for an absolute URL.
   *
   * @param name the variable's
   * @return the rule
   */
  public static VariableRule url(String name) {
    return new VariableRule(name, Type.URL, new Terms());
  }

  /**
   * Asks for a comma-separated list.
   *
   * @param name the variable's
   * @return the rule
   */
  public static VariableRule array(String name) {
    return new VariableRule(name, Type.ARRAY, new Terms());
  }

  /**
   * Asks for one JSON value.
   *
   * @param name the variable's
   * @return the rule
   */
  public static VariableRule json(String name) {
    return new VariableRule(name, Type.JSON, new Terms());
  }

  /**
   * Demands that the file or the environment sets it.
   *
   * @return the changed rule
   */
  public VariableRule required() {
    return with(next -> next.required = true);
  }

  /**
   * Gives it a default, which is held to the rule too.
   *
   * @param value the text for where the file does not set it
   * @return the changed rule
   */
  public VariableRule orElse(String value) {
    return with(next -> next.fallback = value);
  }

  /**
   * Allows only some values.
   *
   * @param values the allowed ones, or an array's allowed items
   * @return the changed rule
   */
  public VariableRule oneOf(String... values) {
    return with(next -> next.values = List.of(values));
  }

  /**
   * Demands a pattern.
   *
   * @param pattern an RE2 expression that must occur in the value; ^ and $ anchor it
   * @return the changed rule
   */
  public VariableRule matching(String pattern) {
    return with(next -> next.pattern = pattern);
  }

  /**
   * Bounds a number, the count of items, or else the length, from below.
   *
   * @param least the smallest that is allowed
   * @return the changed rule
   */
  public VariableRule min(Number least) {
    return with(next -> next.min = bound(least));
  }

  /**
   * Bounds the same from above.
   *
   * @param most the largest that is allowed
   * @return the changed rule
   */
  public VariableRule max(Number most) {
    return with(next -> next.max = bound(most));
  }

  /**
   * Says what the variable is for.
   *
   * @param description shown if it is required and missing
   * @return the changed rule
   */
  public VariableRule describedAs(String description) {
    return with(next -> next.description = description);
  }

  private VariableRule with(Consumer<Terms> change) {
    Terms next = terms.copy();
    change.accept(next);
    return new VariableRule(name, type, next);
  }

  private BigDecimal bound(Number limit) {
    return Type.number(limit.toString())
        .orElseThrow(() -> new SetenvException(name + " needs a finite min and max"));
  }

  Rule checked() {
    Names.checkVariable(name, IN_CODE);
    String fallback = terms.fallback;
    return new Rule(
            name,
            IN_CODE,
            type,
            Supply.required(terms.required),
            fallback == null
                ? null
                : Definition.of(name, new Value.Literal(fallback), IN_CODE, Mask.TEXT),
            terms.pattern == null ? null : ValuePattern.compile(terms.pattern, IN_CODE),
            terms.values,
            terms.min,
            terms.max,
            terms.description,
            false,
            false)
        .checked();
  }
}
