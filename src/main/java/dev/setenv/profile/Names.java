package dev.setenv.profile;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** What variables and profiles may be called. */
public final class Names {
  /** The whole top level. Any other first word is a profile. */
  public static final Set<String> COMMANDS =
      new HashSet<>(
          Lines.words(
              "switch off reload list current status show get why diff new add rm edit run export"
                  + " import validate init bind unbind allow deny file secret git hook ui doctor"
                  + " completions plugin help self",
              ' '));

  private Names() {}

  /** Refuses a name that a new profile cannot have. */
  public static void checkNewProfile(String name) {
    if (!isProfile(name) || name.startsWith("-")) {
      throw Failure.of(notAProfile(name) + ", and no - first");
    } else if (COMMANDS.contains(name)) {
      throw Failure.of("'" + name + "' is a command, so a profile cannot have that name");
    }
  }

  public static boolean startsVariable(char c) {
    return c == '_' || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
  }

  public static boolean continuesVariable(char c) {
    return startsVariable(c) || (c >= '0' && c <= '9');
  }

  /** Where the variable name that starts at an offset ends; the offset itself if none does. */
  public static int variableEnd(String text, int offset) {
    int end = offset;
    if (end < text.length() && startsVariable(text.charAt(end))) {
      do {
        end++;
      } while (end < text.length() && continuesVariable(text.charAt(end)));
    }
    return end;
  }

  public static boolean isVariable(String name) {
    return !name.isEmpty() && variableEnd(name, 0) == name.length();
  }

  /** Whether a name belongs to setenv's own state or to its wrappers. */
  public static boolean isReserved(String name) {
    return name.startsWith("SETENV_") || name.startsWith("_setenv_");
  }

  /** Why a profile cannot set a variable of this name, if it cannot. */
  public static Optional<String> variableProblem(String name) {
    if (!isVariable(name)) {
      return Optional.of(
          "'" + name + "' is not a variable name: use letters, digits and _, and no digit first");
    } else if (isReserved(name)) {
      return Optional.of(
          "'" + name + "' is reserved: names that start with SETENV_ or _setenv_ are setenv's own");
    }
    return Optional.empty();
  }

  public static void checkVariable(String name, Location location) {
    Optional<String> problem = variableProblem(name);
    if (problem.isPresent()) {
      throw Failure.at(location, problem.get());
    }
  }

  /** Whether this is a profile's name, with or without a variant. */
  public static boolean isProfile(String name) {
    int colon = name.indexOf(':');
    return colon < 0
        ? isWord(name)
        : isWord(name.substring(0, colon)) && isWord(name.substring(colon + 1));
  }

  public static String notAProfile(String name) {
    return "'" + name + "' is not a profile name: use letters, digits, _ and -";
  }

  /** {@code prod} of {@code prod:eu}. */
  public static String withoutVariant(String profile) {
    int colon = profile.indexOf(':');
    return colon < 0 ? profile : profile.substring(0, colon);
  }

  /** The other usual name of a profile, as {@code development} for {@code dev}; else the same. */
  public static String synonym(String profile) {
    String plain = withoutVariant(profile);
    String other =
        switch (plain) {
          case "dev" -> "development";
          case "development" -> "dev";
          case "prod" -> "production";
          case "production" -> "prod";
          case "stage" -> "staging";
          case "staging" -> "stage";
          default -> plain;
        };
    return other + profile.substring(plain.length());
  }

  private static boolean isWord(String word) {
    for (int i = 0; i < word.length(); i += Character.charCount(word.codePointAt(i))) {
      int c = word.codePointAt(i);
      // Many scripts write their vowels as marks.
      boolean mark =
          Character.getType(c) == Character.NON_SPACING_MARK
              || Character.getType(c) == Character.COMBINING_SPACING_MARK;
      if (!Character.isLetterOrDigit(c) && c != '_' && c != '-' && !mark) {
        return false;
      }
    }
    return !word.isEmpty() && !word.equals("-");
  }
}
