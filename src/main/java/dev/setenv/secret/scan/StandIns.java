package dev.setenv.secret.scan;

import dev.setenv.profile.Placeholders;
import dev.setenv.profile.SecretFalsePositives;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Recognises the values that projects commit on purpose in the place of a secret. Someone may use
 * one for real, so it is masked all the same, but it is no leak.
 */
final class StandIns {
  private static final int LONGEST_STOCK = 64;

  /** Everybody's passwords, in any combination. A longer word comes before its own beginning. */
  private static final Pattern STOCK =
      Pattern.compile(
          "(?>postgresql|postgres|mysql|mariadb|mongodb|mongo|redis|rabbitmq|minio|guest|root"
              + "|administrator|admin|username|user|password|passwd|passw0rd|p@ssw0rd|pass|pwd"
              + "|secret|token|key|string|jwt|api|db|changeit|default|example|sample|demo"
              + "|dummy|fake|mock|testing|test|development|dev|local|insecure|unsafe|super|very"
              + "|master|some|random|strong|secure|this|not|is|my|a|1(?:2(?:3(?:4(?:5(?:6(?:7(?:8(?:90?)?)?)?)?)?)?)?)?"
              + "|[-_ .!])++",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern LOGIN =
      Pattern.compile("[\\w+:.-]+://([^:@/]*):([^@]+)@([^:@/?]+)[^@?]*(\\?[^@]*)?");

  private StandIns() {}

  static boolean include(String name, String value) {
    Matcher login = LOGIN.matcher(value);
    if (login.matches()) {
      return isStockLogin(login);
    }
    return isStock(value.replaceFirst("^[sr]k_(?=test_)", ""))
        || value.startsWith("not-a-secret")
        || describesVariable(name, value);
  }

  /** Whether it is a placeholder, or a password such as {@code postgres} or {@code admin123}. */
  static boolean isStock(String value) {
    return SecretFalsePositives.isPlaceholder(value)
        || Placeholders.isIn(value)
        || (value.length() <= LONGEST_STOCK && STOCK.matcher(value).matches());
  }

  /** As in postgres://shop:shop@db/shop. A name with no dot is this machine, or a container. */
  private static boolean isStockLogin(Matcher login) {
    String password = login.group(2);
    String host = login.group(3);
    String query = login.group(4);
    if (query != null && query.matches("(?i).*(password|token|secret|key)=.*")) {
      return false;
    }
    boolean local = !host.contains(".") || host.equals("127.0.0.1");
    return isStock(password)
        || (local && password.equals(login.group(1)) && password.matches("[a-z_-]+"));
  }

  /** As github_key_for_oauth does in GITHUB_KEY, and test_secret in SECRET_KEY_BASE. */
  private static boolean describesVariable(String name, String value) {
    if (!value.matches("[a-z_-]*")) {
      return false;
    }
    List<String> words = Lines.words(value.replace('-', '_'), '_');
    List<String> ofName = Lines.words(name.toLowerCase(Locale.ROOT), '_');
    List<String> others = new ArrayList<>(words);
    others.removeAll(ofName);
    return (ofName.size() > 1 && words.containsAll(ofName))
        || others.stream().allMatch(StandIns::isStock);
  }
}
