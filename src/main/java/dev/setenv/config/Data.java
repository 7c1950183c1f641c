package dev.setenv.config;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A value of a JSON or YAML file, with its line. Numbers and booleans are the text as typed. */
public final class Data {
  /** The shape of a value. */
  public enum Kind {
    TEXT("text"),
    NULL("null"),
    LIST("a list"),
    MAP("a map");

    final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  public final String key;
  public final Location location;
  public final Kind kind;
  private final String text;
  private final List<Data> items;
  private final Map<String, Data> entries;

  Data(String key, Location location, Kind kind, String text) {
    this(key, location, kind, text, new ArrayList<>(), new LinkedHashMap<>());
  }

  private Data(
      String key,
      Location location,
      Kind kind,
      String text,
      List<Data> items,
      Map<String, Data> entries) {
    this.key = key;
    this.location = location;
    this.kind = kind;
    this.text = text;
    this.items = items;
    this.entries = entries;
  }

  /** The same content in another place, as an alias gives it. Nothing is copied. */
  Data as(String otherKey, Location otherLocation) {
    return new Data(otherKey, otherLocation, kind, text, items, entries);
  }

  void add(Data child) {
    if (kind == Kind.LIST) {
      items.add(child);
      return;
    }
    Data first = entries.put(child.key, child);
    if (first != null) {
      throw Failure.at(child.location, "'" + child.key + "' is given twice")
          .advise("Keep this one, or the one on line " + first.location.line() + ".");
    }
  }

  public static void checkDepth(int depth, Location location) {
    if (depth > Limits.DEPTH) {
      throw Failure.at(location, "values are nested deeper than the limit of 100");
    }
  }

  /** Whether there is no value, as after YAML's {@code key:}. */
  public boolean isAbsent() {
    return kind == Kind.NULL;
  }

  boolean isBlank() {
    return kind == Kind.NULL && text.isEmpty();
  }

  public String text() {
    require(Kind.TEXT);
    if (!Utf8.isText(text)) {
      throw Failure.at(location, "'" + key + "' has an escape that is not a valid character");
    }
    return text;
  }

  public Map<String, Data> map() {
    if (!isAbsent()) {
      require(Kind.MAP);
    }
    return entries;
  }

  public Optional<Data> get(String name) {
    return Optional.ofNullable(map().get(name)).filter(child -> !child.isAbsent());
  }

  public Optional<String> text(String name) {
    return get(name).map(Data::text);
  }

  public String required(String name) {
    return text(name).orElseThrow(() -> Failure.at(location, "this entry needs a '" + name + "'"));
  }

  /** The items of a list under a name; none if there is no such name. */
  public List<Data> list(String name) {
    get(name).ifPresent(list -> list.require(Kind.LIST));
    return get(name).map(list -> list.items).orElse(List.of());
  }

  public List<String> texts(String name) {
    return list(name).stream().map(Data::text).toList();
  }

  /** The wanted entries of a map. Fails at the first that is not a name with a value. */
  public List<Definition> definitions(Predicate<Data> wanted) {
    if (kind != Kind.MAP && !isBlank()) {
      throw Failure.at(location, "the file is " + kind.words + ", not a map of names and values");
    }
    List<Definition> definitions = new ArrayList<>();
    for (Data entry : map().values()) {
      if (!wanted.test(entry)) {
        continue;
      } else if (entry.kind == Kind.NULL && !entry.isBlank()) {
        throw Failure.at(entry.location, "'" + entry.key + "' is null, but a variable is text")
            .advise("Write \"\" for an empty value, or remove the entry.");
      } else if (entry.kind == Kind.LIST || entry.kind == Kind.MAP) {
        throw Failure.at(
                entry.location,
                "'"
                    + entry.key
                    + "' is nested: it is "
                    + entry.kind.words
                    + ", but a variable is text")
            .advise("Give each value a name of its own at the top level, or write it as a string.");
      }
      String value = entry.isBlank() ? "" : entry.text();
      definitions.add(Definition.of(entry.key, new Value.Literal(value), entry.location, value));
    }
    return definitions;
  }

  private void require(Kind expected) {
    if (kind != expected) {
      String what = key.isEmpty() ? "the file" : "'" + key + "'";
      throw Failure.at(location, what + " must be " + expected.words + ", but is " + kind.words);
    }
  }
}
