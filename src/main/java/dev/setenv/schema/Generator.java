package dev.setenv.schema;

import dev.setenv.profile.Secret;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/**
 * How to make a random value.
 *
 * @param size in bytes, or in characters for {@link Kind#ALPHANUMERIC}
 * @param prefix text before the random part, such as the {@code base64:} of Laravel's key
 */
public record Generator(Kind kind, int size, String prefix) {
  public static final Generator USUAL = new Generator(Kind.HEX, 32, "");
  public static final int LARGEST = 1024;

  /** The spellings that {@link #parse} takes, for an error message. */
  public static final String SPELLINGS =
      "hex:N, base64:N, base64url:N, alphanumeric:N or uuid, with N from 1 to " + LARGEST;

  private static final String ALPHABET =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

  /** How the value is written. */
  public enum Kind {
    HEX,
    BASE64,
    BASE64URL,
    ALPHANUMERIC,
    UUID;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Reads a spelling such as {@code hex:32}. */
  public static Optional<Generator> parse(String text) {
    if (text.equals(Kind.UUID.word())) {
      return Optional.of(new Generator(Kind.UUID, 16, ""));
    }
    int colon = text.indexOf(':');
    String digits = text.substring(colon + 1);
    int size = digits.matches("[0-9]{1,4}") ? Integer.parseInt(digits) : 0;
    for (Kind kind : Kind.values()) {
      if (kind != Kind.UUID && text.startsWith(kind.word() + ":") && size > 0 && size <= LARGEST) {
        return Optional.of(new Generator(kind, size, ""));
      }
    }
    return Optional.empty();
  }

  public Generator prefixed(String text) {
    return new Generator(kind, size, text);
  }

  /** A new value, from the system's source of randomness for keys. */
  public Secret next() {
    SecureRandom random = new SecureRandom();
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    String text =
        switch (kind) {
          case HEX -> HexFormat.of().formatHex(bytes);
          case BASE64 -> Base64.getEncoder().encodeToString(bytes);
          case BASE64URL -> Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
          case ALPHANUMERIC -> letters(random);
          case UUID -> UUID.randomUUID().toString();
        };
    return new Secret(prefix + text);
  }

  private String letters(SecureRandom random) {
    StringBuilder text = new StringBuilder();
    while (text.length() < size) {
      text.append(ALPHABET.charAt(random.nextInt(ALPHABET.length())));
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return kind == Kind.UUID ? kind.word() : kind.word() + ":" + size;
  }
}
