package dev.setenv.profile;

import dev.setenv.text.Lines;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Decides which values are not to be shown. */
public final class Mask {
  /** The same for every value, so that it gives away no length. */
  public static final String TEXT = "••••••";

  private static final List<String> FRAGMENTS =
      Lines.words(
          "SECRET PASSWORD PASSWD PASSPHRASE SEED_PHRASE MNEMONIC TOKEN CREDENTIAL APIKEY", ' ');
  private static final Set<String> WORDS =
      Set.of("KEY", "KEYS", "PASS", "PWD", "PW", "AUTH", "PRIVATE", "SALT", "DSN", "COOKIE", "PAT");
  private static final List<String> PREFIXES =
      Lines.words(
          "sk_ rk_ sk- whsec_ ghp_ gho_ ghs_ ghu_ github_pat_ glpat- xox AKIA ASIA AIza eyJ hvs."
              + " npm_ SG. AGE-SECRET-KEY-",
          ' ');
  private static final int SHORTEST_TOKEN = 12;
  private static final int SHORTEST_RANDOM = 24;

  private Mask() {}

  public static boolean looksSecret(String name, String value) {
    return !value.isEmpty()
        && (hasSecretName(name) || hasSecretShape(value))
        && !SecretFalsePositives.is(name, value);
  }

  /** The same for a value as it stands in a file, with its quotes. */
  public static boolean looksSecretAsWritten(String name, String source) {
    String bare = source.replace('"', ' ').replace('\'', ' ').replace('`', ' ');
    return looksSecret(name, bare.strip())
        || Lines.words(bare, ' ').stream()
            .anyMatch(word -> hasSecretShape(word) && !SecretFalsePositives.is(name, word));
  }

  public static boolean hasSecretName(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    for (String fragment : FRAGMENTS) {
      if (upper.contains(fragment)) {
        return true;
      }
    }
    for (int start = 0; start < upper.length() && !upper.equals("PWD"); ) {
      int gap = upper.indexOf('_', start);
      int end = gap < 0 ? upper.length() : gap;
      if (WORDS.contains(upper.substring(start, end))) {
        return true;
      }
      start = end + 1;
    }
    return false;
  }

  public static boolean hasSecretShape(String value) {
    return hasSecretMark(value) || looksRandom(value);
  }

  /** Whether something in it says that it is secret, as a token's prefix does. */
  static boolean hasSecretMark(String value) {
    if (value.length() < SHORTEST_TOKEN) {
      return false;
    }
    for (String prefix : PREFIXES) {
      if (value.startsWith(prefix)) {
        return true;
      }
    }
    String lower = value.toLowerCase(Locale.ROOT);
    return value.contains("PRIVATE KEY")
        || lower.startsWith("bearer ")
        || lower.contains("password=")
        || lower.contains("token=")
        || hasUrlPassword(value);
  }

  private static boolean hasUrlPassword(String value) {
    int scheme = value.indexOf("://");
    int colon = scheme < 0 ? -1 : value.indexOf(':', scheme + 3);
    int host = value.lastIndexOf('@');
    return colon >= 0
        && host > colon
        && !SecretFalsePositives.isPlaceholder(value.substring(colon + 1, host));
  }

  /** One long run of base64 or hex, in which letters and digits keep changing places. */
  private static boolean looksRandom(String value) {
    int changes = 0;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (!Names.continuesVariable(c) && "+/=-".indexOf(c) < 0) {
        return false;
      } else if (i > 0 && Character.isDigit(c) != Character.isDigit(value.charAt(i - 1))) {
        changes++;
      }
    }
    return value.length() >= SHORTEST_RANDOM && changes >= 6 && !value.startsWith("/");
  }
}
