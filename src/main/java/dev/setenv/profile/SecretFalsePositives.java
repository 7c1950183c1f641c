package dev.setenv.profile;

import dev.setenv.text.Lines;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Knows what only resembles a secret. Each rule is narrow, since a wrong one shows a real secret.
 */
public final class SecretFalsePositives {
  /** Whole values, in lower case and without their punctuation. */
  private static final Set<String> PLACEHOLDERS =
      Set.copyOf(
          Lines.words(
              "replaceme replacethis changeme changethis fillme fillmein placeholder todo tbd null"
                  + " nullnull none true false ecretf0rt3st",
              ' '));

  /** A name that ends in one of these is a setting about a secret, as in AUTH_METHOD. */
  private static final Set<String> SETTINGS =
      Set.copyOf(
          Lines.words(
              "METHOD METHODS TYPE MODE DRIVER GUARD PROVIDER STRATEGY SCHEME BROKER MODEL TABLE"
                  + " ENABLED TTL TIMEOUT LIFETIME EXPIRY LENGTH ROUNDS ALGORITHM DOMAIN NAME",
              ' '));

  private static final Set<String> ADDRESSES = Set.of("DSN", "URL", "URI", "ENDPOINT");
  private static final Set<String> PLACES = Set.of("FILE", "PATH", "DIR");
  private static final Set<String> KEY_FILE_ENDINGS =
      Set.copyOf(Lines.words("json pem key crt p12 p8 pfx jks txt yml yaml gpg asc", ' '));
  private static final int LONGEST_FILE_NAME = 64;
  private static final Set<String> PUBLIC = Set.of("PUBLIC", "PUBLISHABLE", "PUB", "PUBKEY");
  private static final List<String> PUBLIC_PREFIXES =
      List.of(
          "pk_live_",
          "pk_test_",
          "ssh-rsa ",
          "ssh-ed25519 ",
          "-----BEGIN PUBLIC KEY",
          "-----BEGIN CERTIFICATE");
  private static final int LONGEST_PLACEHOLDER = 64;

  private SecretFalsePositives() {}

  /** Whether it is a word that stands where a value is still to come, such as REPLACE_ME. */
  public static boolean isPlaceholder(String value) {
    if (value.length() > LONGEST_PLACEHOLDER) {
      return false;
    }
    if (isReference(value)) {
      return true;
    }
    StringBuilder letters = new StringBuilder();
    for (int at = 0; at < value.length(); at++) {
      char c = Character.toLowerCase(value.charAt(at));
      letters.append("_-!$<>:/ ".indexOf(c) < 0 ? String.valueOf(c) : "");
    }
    String word = letters.toString();
    return PLACEHOLDERS.contains(word)
        || (word.length() > 2 && word.replace("x", "").isEmpty())
        || (word.startsWith("your")
            && word.length() < value.length()
            && (word.endsWith("here")
                || word.endsWith("key")
                || word.endsWith("secret")
                || word.endsWith("token")
                || word.endsWith("password")));
  }

  /** Whether a variable that looks secret by its name or shape is nevertheless none. */
  static boolean is(String name, String value) {
    List<String> words = Lines.words(name.toUpperCase(Locale.ROOT), '_');
    String last = words.isEmpty() ? "" : words.get(words.size() - 1);
    if (isPlaceholder(value) || isFilePath(last, value)) {
      return true;
    } else if (isPublicKey(words, value)) {
      return !Mask.hasSecretMark(value);
    } else if (ADDRESSES.contains(last) && isOpenAddress(value)) {
      return !name.toUpperCase(Locale.ROOT).contains("SECRET");
    }
    return SETTINGS.contains(last) && !Mask.hasSecretShape(value);
  }

  /** As the password of postgres://app:${PW}@host. */
  private static boolean isReference(String value) {
    int end = value.startsWith("${") ? Names.variableEnd(value, 2) : 0;
    return end > 2 && (value.substring(end).equals("}") || value.substring(end).equals(":-}"));
  }

  /** Where a secret is kept, as in TLS_KEY=/etc/ssl/shop.key or TOKEN_FILE=/run/secrets/token. */
  private static boolean isFilePath(String lastWord, String value) {
    int slash = value.indexOf('/');
    if (slash < 0 || value.endsWith("/")) {
      return false;
    }
    String start = value.substring(0, slash);
    for (String name : Lines.words(value.substring(isReference(start) ? slash : 0), '/')) {
      boolean plain =
          name.chars().allMatch(c -> Names.continuesVariable((char) c) || ".-~".indexOf(c) >= 0);
      if (!plain
          || name.length() > LONGEST_FILE_NAME
          || Lines.words(name, '.').stream().anyMatch(Mask::hasSecretShape)) {
        return false;
      }
    }
    String ending = value.substring(value.lastIndexOf('.') + 1);
    return List.of(".", "..", "~").contains(start)
        || KEY_FILE_ENDINGS.contains(ending)
        || (PLACES.contains(lastWord) && (start.isEmpty() || isReference(start)));
  }

  /** A name that is secret for more than its KEY, such as NEXT_PUBLIC_PASSWORD, is a mistake. */
  private static boolean isPublicKey(List<String> words, String value) {
    boolean called = false;
    for (String word : words) {
      if (!word.startsWith("KEY") && Mask.hasSecretName(word)) {
        return false;
      }
      called |= PUBLIC.contains(word);
    }
    for (String prefix : PUBLIC_PREFIXES) {
      called |= value.startsWith(prefix);
    }
    return called;
  }

  /** A URL of short words, with no user, as a token has nowhere to hide there. */
  private static boolean isOpenAddress(String value) {
    int start = value.indexOf("://") + "://".length();
    if (start < "x://".length() || value.contains("@")) {
      return false;
    }
    int query = value.indexOf('?');
    int path = value.indexOf('/', start);
    for (int at = start; at < value.length(); at++) {
      boolean inPath = path >= 0 && at > path && (query < 0 || at < query);
      char c = value.charAt(at);
      if (Character.isUpperCase(c)
          || (inPath
              && Character.isDigit(c)
              && at + 1 < value.length()
              && Character.isLetter(value.charAt(at + 1)))) {
        return false;
      }
    }
    for (String pair : query < 0 ? List.<String>of() : Lines.words(value.substring(query), '&')) {
      // Only a switch, as in auto_setup=0.
      if (pair.length() - pair.indexOf('=') > 2) {
        return false;
      }
    }
    return true;
  }
}
