package dev.setenv;

import dev.setenv.profile.Resolved;
import dev.setenv.schema.Type;
import dev.setenv.text.Suggestion;
import java.math.BigDecimal;
import java.net.URI;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A loaded profile: an immutable map from variables' names to their values, in the order in which
 * its files first name them.
 *
 * <p>{@link #get} gives null for a name that is not set, as in any map. The typed getters throw
 * instead, and read values as the schema's types do. Neither their messages nor {@link #toString}
 * show a value.
 */
public final class Profile extends AbstractMap<String, String> {
  private final String name;
  private final Map<String, String> values;
  private final List<String> warnings;

  Profile(String name, Map<String, String> values, List<String> warnings) {
    this.name = name;
    this.values = Collections.unmodifiableMap(values);
    this.warnings = warnings;
  }

  static Profile of(Resolved resolved, Map<String, String> supplied, List<String> warnings) {
    Map<String, String> values = resolved.values();
    values.putAll(supplied);
    return new Profile(resolved.name(), values, warnings);
  }

  /**
   * Says which profile this is.
   *
   * @return its name with any variant, or a stack such as {@code dev+debug}
   */
  public String name() {
    return name;
  }

  /**
   * Gives what the command would have warned of, such as a reference to a name that is not set.
   *
   * @return messages that start with a file and a line
   */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Reads text.
   *
   * @param variable the name
   * @return its value, which may be empty
   * @throws SetenvException if it is not set
   */
  public String getString(String variable) {
    String value = values.get(variable);
    if (value == null) {
      String advice = Suggestion.of(variable, values.keySet());
      throw new SetenvException(
          (variable + " is not set in profile '" + name + "'. " + advice).strip());
    }
    return value;
  }

  /**
   * Reads a decimal integer; {@code 007} is 7.
   *
   * @param variable the name
   * @return its value
   * @throws SetenvException if it is not set, is no integer or does not fit an {@code int}
   */
  public int getInt(String variable) {
    return integer(variable, Integer.SIZE).intValue();
  }

  /**
   * As {@link #getInt(String)}, for a variable that need not be set.
   *
   * @param variable the name
   * @param fallback the answer if it is not set
   * @return its value, or the fallback
   */
  public int getInt(String variable, int fallback) {
    return containsKey(variable) ? getInt(variable) : fallback;
  }

  /**
   * Reads a decimal integer.
   *
   * @param variable the name
   * @return its value
   * @throws SetenvException if it is not set, is no integer or does not fit a {@code long}
   */
  public long getLong(String variable) {
    return integer(variable, Long.SIZE).longValue();
  }

  /**
   * As {@link #getLong(String)}, for a variable that need not be set.
   *
   * @param variable the name
   * @param fallback the answer if it is not set
   * @return its value, or the fallback
   */
  public long getLong(String variable, long fallback) {
    return containsKey(variable) ? getLong(variable) : fallback;
  }

  /**
   * Reads a number such as {@code 0.25} or {@code 1e3}.
   *
   * @param variable the name
   * @return the nearest {@code double}
   * @throws SetenvException if it is not set, is no number or is too large for a {@code double}
   */
  public double getDouble(String variable) {
    double number = Double.parseDouble(typed(variable, Type.NUMBER));
    if (Double.isInfinite(number)) {
      throw mustBe(variable, "a number that fits a double");
    }
    return number;
  }

  /**
   * As {@link #getDouble(String)}, for a variable that need not be set.
   *
   * @param variable the name
   * @param fallback the answer if it is not set
   * @return its value, or the fallback
   */
  public double getDouble(String variable, double fallback) {
    return containsKey(variable) ? getDouble(variable) : fallback;
  }

  /**
   * Reads one of {@code true false 1 0 yes no on off}, in any case.
   *
   * @param variable the name
   * @return its value
   * @throws SetenvException if it is not set or is another word
   */
  public boolean getBoolean(String variable) {
    return Type.flag(typed(variable, Type.BOOLEAN)).orElseThrow();
  }

  /**
   * As {@link #getBoolean(String)}, for a variable that need not be set.
   *
   * @param variable the name
   * @param fallback the answer if it is not set
   * @return its value, or the fallback
   */
  public boolean getBoolean(String variable, boolean fallback) {
    return containsKey(variable) ? getBoolean(variable) : fallback;
  }

  /**
   * Reads a URL of any scheme.
   *
   * @param variable the name
   * @return its value
   * @throws SetenvException if it is not set or is no URL
   */
  public URI getUri(String variable) {
    return URI.create(typed(variable, Type.URL));
  }

  /**
   * Reads a comma-separated list.
   *
   * @param variable the name
   * @return its items without the space round them, immutable; none for an empty value
   * @throws SetenvException if it is not set
   */
  public List<String> getList(String variable) {
    return Type.items(getString(variable));
  }

  /**
   * Reads one JSON value.
   *
   * @param variable the name
   * @return an immutable {@code Map} or {@code List} of such values, a {@code String}, a {@code
   *     Boolean}, null, a {@code BigDecimal}, or for a whole number the smallest of {@code
   *     Integer}, {@code Long} and {@code BigInteger} that holds it
   * @throws SetenvException if it is not set or is no JSON
   */
  public @Nullable Object getJson(String variable) {
    String text = typed(variable, Type.JSON);
    return SetenvException.translating(() -> Optional.ofNullable(Type.JSON.read(variable, text)))
        .orElse(null);
  }

  /**
   * Sets a system property for each variable, for code that reads its settings there. A property of
   * the same name is replaced, even one given with {@code -D}. Secrets are copied too.
   */
  public void copyToSystemProperties() {
    values.forEach(System::setProperty);
  }

  @Override
  public @Nullable String get(@Nullable Object variable) {
    return values.get(variable);
  }

  @Override
  public boolean containsKey(@Nullable Object variable) {
    return values.containsKey(variable);
  }

  @Override
  public Set<Map.Entry<String, String>> entrySet() {
    return values.entrySet();
  }

  /** The profile's name and its variables' names, with no values, so that it is safe to log. */
  @Override
  public String toString() {
    return name + " " + values.keySet();
  }

  private BigDecimal integer(String variable, int bits) {
    BigDecimal number = new BigDecimal(typed(variable, Type.INTEGER));
    if (number.toBigInteger().bitLength() >= bits) {
      throw mustBe(variable, "an integer that fits in " + bits + " bits");
    }
    return number;
  }

  private String typed(String variable, Type type) {
    String value = getString(variable);
    if (!type.accepts(value)) {
      throw mustBe(variable, type.expectation());
    }
    return value;
  }

  private SetenvException mustBe(String variable, String expectation) {
    return new SetenvException(variable + " in profile '" + name + "' must be " + expectation);
  }
}
