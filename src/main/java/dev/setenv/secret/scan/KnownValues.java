package dev.setenv.secret.scan;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The values of the user's own secrets, as texts to look for. */
public final class KnownValues {
  /** A pull encrypts settings too, and those such as us-east-1 are short. */
  private static final int SHORTEST_UNNAMED = 12;

  private final Map<String, String> names = new LinkedHashMap<>();

  /**
   * Takes a value, unless it is no secret or is too common to look for.
   *
   * @param kept whether it is encrypted, fetched or declared secret
   */
  public void add(String name, String value, boolean kept) {
    // One line of a longer value is found however its line breaks were written.
    String text =
        value.lines().map(String::strip).max(Comparator.comparingInt(String::length)).orElse("");
    boolean secret =
        Plausible.isMeantSecret(name, value) || (kept && text.length() >= SHORTEST_UNNAMED);
    if (secret && Plausible.isDistinctive(text)) {
      names.putIfAbsent(text, name);
    }
  }

  /** Each text, with the variable that has it. */
  Map<String, String> names() {
    return names;
  }

  public int size() {
    return names.size();
  }
}
