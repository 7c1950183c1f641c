package dev.setenv.cache;

import dev.setenv.profile.Limits;
import dev.setenv.profile.Piece;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Kept;
import dev.setenv.text.Utf8;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lines by which a stored script reads outside variables, whose values it does not hold. */
final class Inputs {
  private static final int MAX_CHARACTER_BYTES = 4;

  private Inputs() {}

  /**
   * Holds while each variable that a profile has consulted is still unset, empty or filled.
   *
   * @param only the variables that the profile could see; null for all
   */
  static List<String> of(Resolved profile, @Nullable List<String> only, Dialect dialect) {
    List<String> lines = new ArrayList<>();
    String longest = Long.toString(longest(profile));
    for (Map.Entry<String, Resolved.Presence> input : profile.inputs().entrySet()) {
      String name = input.getKey();
      if (only == null || only.contains(name)) {
        lines.add(dialect.guard(dialect.call("input", name, input.getValue().name(), longest)));
        if (input.getValue() == Resolved.Presence.FILLED) {
          lines.add(dialect.local("in_" + name, "\"$_setenv_value\""));
        }
      }
    }
    return lines;
  }

  /** Comes before lines that are to read outside variables as if no profile were kept. */
  static String ignoringKept(Dialect dialect) {
    return dialect.local("ignores_kept", "1");
  }

  /** Holds while no profile is kept. */
  static String noneKept(Dialect dialect) {
    return dialect.guard(dialect.test(List.of("-z \"" + dialect.valueOf(Kept.PROFILE) + '"')));
  }

  /** Holds while an outside variable has this very value, or none. */
  static String is(String name, @Nullable String value, Dialect dialect) {
    return dialect.guard(
        value == null
            ? dialect.call("input", name, Resolved.Presence.UNSET.name(), "0")
            : dialect.call("input_is", name, value));
  }

  /** How many characters an outside variable may have before a limit could be passed. */
  private static long longest(Resolved profile) {
    long longest = Limits.VARIABLE_BYTES;
    long allBytes = 0;
    long allUses = 0;
    for (Variable variable : profile.variables().values()) {
      long bytes = variable.name().length() + 2L;
      long uses = 0;
      for (Piece piece : variable.pieces()) {
        bytes += piece.input() == null ? Utf8.length(piece.text()) : 0;
        uses += piece.input() == null || variable.effect() == Variable.Effect.KEEP ? 0 : 1;
      }
      longest = Math.min(longest, share(Limits.VARIABLE_BYTES - bytes, uses));
      allBytes += bytes;
      allUses += uses;
    }
    return Math.min(longest, share(Limits.PROFILE_BYTES - allBytes, allUses));
  }

  private static long share(long room, long uses) {
    return uses == 0 ? Long.MAX_VALUE : room / (uses * MAX_CHARACTER_BYTES);
  }
}
