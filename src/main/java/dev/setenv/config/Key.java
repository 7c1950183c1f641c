package dev.setenv.config;

import java.util.ArrayList;
import java.util.List;

/**
 * A key that a table of the configuration may have.
 *
 * @param meaning what an editor shows beside it
 * @param keys those of the table that it names, or of each table in that one
 */
record Key(String name, Shape shape, String meaning, List<Key> keys) {
  /** What may stand after the key. A plural also takes a single item without brackets. */
  enum Shape {
    TEXT,
    TEXTS,
    /** A string, or a number, boolean or date that is taken as it is typed. */
    LITERAL,
    LITERALS,
    FLAG,
    /** true, false or a list of strings. */
    FLAG_OR_TEXTS,
    TRUE,
    NUMBER,
    /** From 1 to 65535. */
    PORT,
    DATE,
    DURATION,
    TYPE,
    FRAMEWORK,
    /** The string "run". */
    RUN,
    /** A table with the given keys. */
    TABLE,
    /** One or more tables, each with exactly one of the given keys. */
    ALTERNATIVES,
    /** A table of strings under any keys. */
    TEXT_BY_PATTERN,
    /** A table with a string, or a list of them, under any keys. */
    TEXTS_BY_NAME,
    /** A table of variables, each a literal or a form. */
    VARIABLES,
    /** For each profile, its variables and a {@code _} table with the given keys. */
    PROFILES,
    /** For each variable, a table with the given keys. */
    TABLE_BY_VARIABLE
  }

  Key(String name, Shape shape, String meaning) {
    this(name, shape, meaning, List.of());
  }

  static List<String> names(List<Key> keys) {
    List<String> names = new ArrayList<>();
    for (Key key : keys) {
      names.add(key.name);
    }
    return names;
  }

  static boolean isAmong(String name, List<Key> keys) {
    for (Key key : keys) {
      if (key.name.equals(name)) {
        return true;
      }
    }
    return false;
  }
}
