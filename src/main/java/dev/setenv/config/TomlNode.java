package dev.setenv.config;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import dev.setenv.text.Suggestion;
import dev.setenv.text.Utf8;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A table, array or value of a TOML file, with its place in the text. */
public final class TomlNode {
  /** The shape of a node. */
  public enum Kind {
    TABLE,
    ARRAY,
    SCALAR
  }

  /** Nearly all nodes have none, so the map is made with the first. */
  Map<String, TomlNode> children = Collections.emptyMap();

  final List<TomlNode> items = new ArrayList<>();
  Kind kind = Kind.TABLE;

  /** The offsets of {@code key = value}; negative for a table made by a header or a dotted key. */
  int keyStart = -1;

  int valueStart = -1;
  int valueEnd = -1;

  /** In an inline table, the nodes whose pairs stand between its braces. */
  final List<TomlNode> pairs = new ArrayList<>();

  @Nullable Object value;

  private final String key;
  private final Location location;
  private final String text;

  TomlNode(String key, Location location, String text) {
    this.key = key;
    this.location = location;
    this.text = text;
  }

  public String key() {
    return key;
  }

  public Location location() {
    return location;
  }

  public Kind kind() {
    return kind;
  }

  TomlNode add(TomlNode child) {
    if (children.isEmpty()) {
      children = new LinkedHashMap<>();
    }
    children.put(child.key, child);
    return child;
  }

  boolean isWritten() {
    return valueStart >= 0;
  }

  public Optional<TomlNode> child(String name) {
    return Optional.ofNullable(children.get(name));
  }

  /** The entries of a table. Fails if this is something else. */
  public Map<String, TomlNode> table() {
    if (kind != Kind.TABLE) {
      throw expected("a table");
    }
    return Collections.unmodifiableMap(children);
  }

  /** The entries of a table that may have only the given keys. */
  Map<String, TomlNode> table(List<Key> keys) {
    for (TomlNode child : table().values()) {
      child.requireAmong(keys);
    }
    return table();
  }

  void requireAmong(List<Key> keys) {
    if (!Key.isAmong(key, keys)) {
      List<String> allowed = Key.names(keys);
      throw Failure.at(location, "unknown option '" + key + "'")
          .advise(Suggestion.of(key, allowed))
          .advise("Known here: " + String.join(", ", allowed) + ".");
    }
  }

  /** The items of an array, or this node alone. */
  public List<TomlNode> oneOrMany() {
    return kind == Kind.ARRAY ? Collections.unmodifiableList(items) : List.of(this);
  }

  public List<String> strings() {
    List<String> strings = new ArrayList<>();
    for (TomlNode item : oneOrMany()) {
      strings.add(item.string());
    }
    return strings;
  }

  public boolean isString() {
    return value instanceof String;
  }

  public String string() {
    if (!(value instanceof String string)) {
      throw expected("a string in quotes");
    } else if (!Utf8.isText(string)) {
      throw expected("text, but has an escape that is not a valid character");
    }
    return string;
  }

  public boolean flag() {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw expected("true or false");
  }

  public BigDecimal number() {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return new BigDecimal(number.toString());
    }
    throw expected("a number");
  }

  public LocalDate date() {
    if (value instanceof LocalDate date) {
      return date;
    }
    throw expected("a date such as 2030-06-01, without quotes");
  }

  /** A string's content, or any other single value as it is typed. */
  public String literal() {
    if (kind != Kind.SCALAR) {
      throw expected("a string, number, boolean or date");
    }
    return isString() ? string() : source();
  }

  /** The node as one TOML value. */
  public String source() {
    if (isWritten()) {
      return Lines.normalize(text.substring(valueStart, valueEnd));
    }
    StringJoiner parts =
        kind == Kind.ARRAY ? new StringJoiner(", ", "[", "]") : new StringJoiner(", ", "{ ", " }");
    for (TomlNode item : items) {
      parts.add(item.source());
    }
    for (TomlNode child : children.values()) {
      parts.add(TomlSpelling.key(child.key) + " = " + child.source());
    }
    return parts.toString();
  }

  private Failure expected(String what) {
    return Failure.at(location, "'" + key + "' must be " + what);
  }
}
