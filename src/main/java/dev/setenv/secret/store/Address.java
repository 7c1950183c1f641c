package dev.setenv.secret.store;

import dev.setenv.text.Lines;
import dev.setenv.text.Printable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * {@code SCHEME://PATH?OPTIONS#KEY}. Nothing in it is percent-encoded, so names are written as
 * their store shows them.
 *
 * @param key one entry of those at the path; empty if none is named
 */
record Address(String scheme, String path, String options, String key) {
  private static final Pattern FORM =
      Pattern.compile("([a-z][a-z0-9+.-]*)://([^?#]*)(?:\\?([^#]+))?(?:#(.+))?");

  /** The text is not repeated in the error: it may be a secret that was put in the wrong place. */
  static Address parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || text.codePoints().anyMatch(Printable::isHidden)) {
      throw new StoreFault(
          "this is not the address of a store",
          "Write vault://PATH#KEY, aws-ssm://PREFIX#KEY, aws-sm://NAME#KEY,"
              + " gcp://PROJECT/NAME or op://VAULT/ITEM/FIELD.");
    }
    return new Address(
        parts.group(1),
        parts.group(2),
        Objects.toString(parts.group(3), ""),
        Objects.toString(parts.group(4), ""));
  }

  Address withKey(String other) {
    return new Address(scheme, path, options, other);
  }

  /** The pieces of the path, of which there must be between so many. */
  List<String> segments(int least, int most, String form) {
    List<String> segments = Lines.words(path, '/');
    if (segments.size() < least
        || segments.size() > most
        || segments.contains(".")
        || segments.contains("..")) {
      throw new StoreFault("the address must have the form " + form);
    }
    return segments;
  }

  /** Gives the member of a secret that the key names. */
  void pickFrom(
      Tree secret, BiConsumer<Address, String> found, BiConsumer<Address, StoreFault> absent) {
    Set<String> keys = secret.members().keySet();
    String choice = "Its keys are: " + String.join(", ", keys);
    if (key.isEmpty()) {
      throw new StoreFault("the address does not end in #KEY", choice, toString());
    } else if (keys.contains(key)) {
      found.accept(this, secret.at(key).text());
    } else {
      absent.accept(this, new StoreFault("the secret has no key '" + key + "'", choice));
    }
  }

  /** The options by name. Fails on any but the known ones. */
  Map<String, String> options(String... known) {
    Map<String, String> given = new HashMap<>();
    for (String option : Lines.words(options, '&')) {
      int equals = option.indexOf('=');
      String name = equals < 0 ? option : option.substring(0, equals);
      if (!List.of(known).contains(name)) {
        throw new StoreFault(
            "the option '" + name + "' does not apply to this address",
            known.length == 0
                ? "Remove it."
                : "The options are: " + String.join(", ", known) + ".");
      } else if (equals < 0 || option.endsWith("=")) {
        throw new StoreFault("the option '" + name + "' needs a value");
      }
      given.put(name, option.substring(equals + 1));
    }
    return given;
  }

  @Override
  public String toString() {
    return scheme
        + "://"
        + path
        + (options.isEmpty() ? "" : "?" + options)
        + (key.isEmpty() ? "" : "#" + key);
  }
}
