package dev.setenv.schema;

import dev.setenv.profile.Limits;
import dev.setenv.profile.Names;
import dev.setenv.text.Lines;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a variable's text has to look like. */
public enum Type {
  STRING("text"),
  INTEGER("an integer"),
  NUMBER("a number"),
  BOOLEAN("one of true, false, 1, 0, yes, no, on, off"),
  URL("a URL such as https://example.com"),
  ENUM("one of its values"),
  ARRAY("a comma-separated list"),
  JSON("JSON"),
  PORT("a port from 1 to " + Limits.PORT),
  EMAIL("an email address such as name@example.com");

  private static final int LONGEST_NUMBER = 400;

  private final String expectation;

  Type(String expectation) {
    this.expectation = expectation;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String expectation() {
    return expectation;
  }

  public boolean accepts(String value) {
    return switch (this) {
      case INTEGER -> isInteger(value);
      case NUMBER -> number(value).isPresent();
      case BOOLEAN -> flag(value).isPresent();
      case URL -> isPlainHttps(value) || isUrl(value);
      case JSON -> JsonSyntax.isValid(value);
      case PORT -> isPort(value);
      case EMAIL -> isEmail(value);
      case STRING, ENUM, ARRAY -> true;
    };
  }

  /** What the text of a variable means, once the type has accepted it. */
  public @Nullable Object read(String name, String value) {
    return switch (this) {
      case INTEGER, NUMBER, PORT -> number(value).orElseThrow();
      case BOOLEAN -> flag(value).orElseThrow();
      case ARRAY -> items(value);
      case JSON -> JsonSyntax.parse(name, value);
      case STRING, URL, ENUM, EMAIL -> value;
    };
  }

  public static Optional<BigDecimal> number(String value) {
    try {
      return value.length() <= LONGEST_NUMBER && isDigitsAnd(value, "+-.eE")
          ? Optional.of(new BigDecimal(value))
          : Optional.empty();
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  public static Optional<Boolean> flag(String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "true", "1", "yes", "on" -> Optional.of(true);
      case "false", "0", "no", "off" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  /** The items of a comma-separated list, without the space round them. */
  public static List<String> items(String value) {
    return value.isBlank()
        ? List.of()
        : Lines.fields(value, ',').stream().map(String::strip).toList();
  }

  private static boolean isInteger(String value) {
    String digits = value.startsWith("+") || value.startsWith("-") ? value.substring(1) : value;
    return value.length() <= LONGEST_NUMBER && !digits.isEmpty() && isDigitsAnd(digits, "");
  }

  private static boolean isPort(String value) {
    boolean digits = !value.isEmpty() && value.length() <= 5 && isDigitsAnd(value, "");
    return digits && Integer.parseInt(value) >= 1 && Integer.parseInt(value) <= Limits.PORT;
  }

  /** What a web form takes as an address, so a host such as localhost needs no dot. */
  private static boolean isEmail(String value) {
    List<String> parts = Lines.fields(value, '@');
    return parts.size() == 2
        && parts.get(0).matches("[\\p{L}0-9.!#$%&'*+/=?^_`{|}~-]+")
        && Lines.fields(parts.get(1), '.').stream()
            .allMatch(label -> label.matches("(?!-)[\\p{L}0-9-]{1,63}(?<!-)"));
  }

  private static boolean isDigitsAnd(String value, String others) {
    for (int at = 0; at < value.length(); at++) {
      char c = value.charAt(at);
      if ((c < '0' || c > '9') && others.indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Most URLs are of this form, which a large {@code validate} can pass without parsing them. */
  private static boolean isPlainHttps(String value) {
    int host = "https://".length();
    if (!value.startsWith("https://") || value.length() == host || value.charAt(host) == '/') {
      return false;
    }
    for (int at = host; at < value.length(); at++) {
      char c = value.charAt(at);
      if (!Names.continuesVariable(c) && c != '.' && c != '/' && c != '-') {
        return false;
      }
    }
    return true;
  }

  private static boolean isUrl(String value) {
    try {
      URI uri = new URI(value);
      if ("http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme())) {
        return uri.getHost() != null || isHostAndPort(Objects.toString(uri.getRawAuthority(), ""));
      }
      // A JDBC URL has a second scheme before its //.
      return uri.isAbsolute() && value.contains("://") && !value.endsWith("://");
    } catch (URISyntaxException e) {
      return false;
    }
  }

  /**
   * Java sees no host in a name such as {@code my_service}, which Compose makes and clients take.
   */
  private static boolean isHostAndPort(String authority) {
    List<String> parts = Lines.fields(authority.substring(authority.lastIndexOf('@') + 1), ':');
    return !parts.get(0).isEmpty()
        && (parts.size() == 1 || (parts.size() == 2 && isDigitsAnd(parts.get(1), "")));
  }
}
