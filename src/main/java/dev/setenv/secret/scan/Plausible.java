package dev.setenv.secret.scan;

import dev.setenv.profile.Mask;
import dev.setenv.text.Lines;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells what could be a real secret from placeholders and everyday settings. */
final class Plausible {
  private static final List<String> PLACEHOLDERS =
      Lines.words(
          "example xxxxxx ****** 000000 changeme change_me change-me placeholder redacted"
              + " replace_me replace-me your_ your- ${ {{",
          ' ');

  private static final int FEWEST_DISTINCT = 5;
  private static final int SHORTEST_PASSWORD = 8;
  private static final int SHORTEST_NAMED = 6;

  /** A pull encrypts settings too, and those such as us-east-1 are short. */
  static final int SHORTEST_UNNAMED = 12;

  private static final int SHORTEST_PHRASE = 20;

  /** A path, a URL with no password in it, a host, an address, a number, or a reference. */
  private static final Pattern SETTING =
      Pattern.compile(
          "[.~]{0,2}/[\\w./-]*[/.][a-z0-9_.-]*|[a-z][a-z0-9+.-]*://[\\w.:-]*(/[a-z0-9_./-]{0,40})?"
              + "|[a-z0-9@.-]+\\.[a-z]{2,9}(:[0-9]+)?|[0-9.:,-]{1,15}|<.*>"
              + "|(op|vault|aws-ssm|aws-sm|gcp)://.*|encrypted:.*|ENC\\[.*");

  private Plausible() {}

  static boolean isPlaceholder(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return StandIns.isStock(text)
        || PLACEHOLDERS.stream().anyMatch(lower::contains)
        || text.chars().distinct().count() < FEWEST_DISTINCT;
  }

  /** Whether a value that is given as a secret is one, and no stand-in or pointer to one. */
  static boolean isSecret(String value) {
    // A real password may well be for a host that has "example" in its name.
    int host = value.contains("://") ? value.lastIndexOf('@') : -1;
    return value.length() >= SHORTEST_PASSWORD
        && !isPlaceholder(host < 0 ? value : value.substring(0, host))
        && !SETTING.matcher(value).matches();
  }

  /** Whether a value is a run of letters and digits that no setting would be, as hunter2 is. */
  static boolean isPasswordLike(String name, String value) {
    int shortest = isMeantSecret(name, value) ? SHORTEST_NAMED : SHORTEST_UNNAMED;
    return value.length() >= shortest
        && !isPublic(name)
        && value.matches("(?=.*[0-9])(?=.*[A-Za-z])[A-Za-z0-9+=!]+")
        && !isPlaceholder(value);
  }

  /** Whether it would be no accident to meet a text elsewhere, as it would with "postgres". */
  static boolean isDistinctive(String value) {
    return isSecret(value)
        && (value.length() >= SHORTEST_PHRASE || !value.matches("[A-Z]?[a-z_ -]*|[A-Z_]*"));
  }

  /** Whether a name or the look of its value says that it is secret. */
  static boolean isMeantSecret(String name, String value) {
    return Mask.looksSecret(name, value) && !StandIns.include(name, value) && !isPublic(name);
  }

  static boolean isPublic(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    return upper.contains("PUBLIC") || upper.contains("PUBLISHABLE");
  }
}
