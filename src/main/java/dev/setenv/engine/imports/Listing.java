package dev.setenv.engine.imports;

import dev.setenv.engine.call.UserInteraction;
import dev.setenv.profile.Mask;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.List;

/** Shows what an import writes, so that nothing comes to act unseen. */
final class Listing {
  private static final int SHOWN = 40;
  private static final int LONGEST_VALUE = 200;

  private final List<String> lines = new ArrayList<>();
  private final List<String> namesOnly = new ArrayList<>();

  /** Adds a key; what would run or be fetched is shown whole, however long the list is. */
  void add(boolean replaces, String key, String toml, boolean acts, boolean secret) {
    String value =
        toml.length() > LONGEST_VALUE && !acts
            ? toml.substring(0, toml.offsetByCodePoints(0, LONGEST_VALUE / 2)) + "…"
            : toml;
    boolean masked = !acts && (secret || Mask.looksSecretAsWritten(key.replace('.', '_'), toml));
    if (acts || lines.size() < SHOWN) {
      lines.add((replaces ? "~ " : "+ ") + key + " = " + (masked ? Mask.TEXT : value));
    } else {
      namesOnly.add(key);
    }
  }

  List<String> lines() {
    List<String> all = new ArrayList<>(lines);
    if (!namesOnly.isEmpty()) {
      all.add("and " + String.join(", ", namesOnly));
    }
    return all;
  }

  /** Each warning on a line of its own, indented, with its place. */
  static List<String> indented(UserInteraction user, List<Warning> warnings) {
    return warnings.stream()
        .map(each -> "  " + user.shown(each.location()) + ": " + each.problem())
        .toList();
  }

  /** The refusal to replace values, each of which is named with the line that would do so. */
  static Failure refusal(UserInteraction user, String target, List<Warning> conflicts) {
    return Failure.of(
            "The import would replace "
                + Printable.count(conflicts.size(), "value")
                + " in "
                + target
                + "; nothing was changed")
        .advise(String.join("\n", indented(user, conflicts)))
        .advise("Pass --force to replace " + (conflicts.size() == 1 ? "it." : "them."));
  }
}
