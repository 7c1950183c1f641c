package dev.setenv.secret.scan;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The values of the user's own secrets, as texts to look for, and those known to be public. */
public final class KnownValues {
  private final Map<String, String> names = new LinkedHashMap<>();
  private final String examples;

  /** Takes the text of the examples that are committed. Whatever is in it is public. */
  public KnownValues(String examples) {
    this.examples = examples;
  }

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
        Plausible.isMeantSecret(name, value)
            || (kept && text.length() >= Plausible.SHORTEST_UNNAMED);
    if (secret && Plausible.isDistinctive(text) && !isPublic(text)) {
      names.putIfAbsent(text, name);
    }
  }

  /** Whether a committed example has a value already. */
  boolean isPublic(String value) {
    return examples.contains(value);
  }

  /** Each text, with the variable that has it. */
  Map<String, String> names() {
    return names;
  }

  public int size() {
    return names.size();
  }
}
