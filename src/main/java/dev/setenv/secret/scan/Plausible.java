package dev.setenv.secret.scan;

import dev.setenv.profile.Mask;
import dev.setenv.profile.SecretFalsePositives;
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
    return SecretFalsePositives.isPlaceholder(text)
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

  /** Whether it would be no accident to meet a text elsewhere, as it would with "postgres". */
  static boolean isDistinctive(String value) {
    return isSecret(value)
        && (value.length() >= SHORTEST_PHRASE || !value.matches("[A-Z]?[a-z_ -]*|[A-Z_]*"));
  }

  /** Whether a name or the look of its value says that it is secret. */
  static boolean isMeantSecret(String name, String value) {
    String upper = name.toUpperCase(Locale.ROOT);
    return Mask.looksSecret(name, value)
        && !SecretFalsePositives.isStandIn(name, value)
        && !upper.contains("PUBLIC")
        && !upper.contains("PUBLISHABLE");
  }
}
