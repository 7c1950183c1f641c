package dev.setenv.shell;

import dev.setenv.profile.Variable;
import dev.setenv.text.Printable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Writes the scripts that a wrapper runs, whether from the cache or straight from the core. */
public final class Scripts {
  /** Whether a compiled profile can be applied as it is. */
  public enum Access {
    OPEN,
    /** The user has to be asked. */
    PROTECTED,
    /** Only the core can deliver it. */
    CORE
  }

  private final Dialect dialect;

  public Scripts(Dialect dialect) {
    this.dialect = dialect;
  }

  /** A script for the wrapper that is waiting, marked so that it can tell that it is whole. */
  public String reply(List<String> lines) {
    return "# setenv script\n" + dialect.block(lines) + "\n# end\n";
  }

  public List<String> leave() {
    return List.of(dialect.assign("result", "left"));
  }

  /** Leaves a profile that an edit has made fail its schema. */
  public List<String> leaveInvalid() {
    return List.of(dialect.assign("result", "invalid"));
  }

  /** Has an older wrapper load the one of this release, and make a call again with that. */
  public List<String> upgrade(Installation installation, List<String> call) {
    String file = dialect.equals(Dialects.FISH) ? "lib/upgrade.fish" : "lib/upgrade.sh";
    List<String> arguments = new ArrayList<>(List.of(installation.wrapper(dialect).toString()));
    arguments.addAll(call);
    return List.of(
        "builtin source " + dialect.quote(installation.shellDirectory().resolve(file).toString()),
        dialect.call("upgrade_to", arguments));
  }

  /**
   * Applies a profile, or only describes it if it is not open.
   *
   * @param stored whether it is for the cache, where earlier lines read its outside variables
   */
  public List<String> use(Activation activation, Access access, boolean stored) {
    List<String> lines = new ArrayList<>();
    fact(lines, "name", activation.profile().name());
    fact(lines, "id", activation.id());
    fact(lines, "origin", activation.origin());
    fact(lines, "role", activation.role().word());
    fact(lines, "access", access.name().toLowerCase(Locale.ROOT));
    fact(lines, "will_read", String.join(" ", activation.reads()));
    if (access != Access.OPEN) {
      lines.add(dialect.call("is_wanted"));
      return lines;
    }
    lines.add(dialect.guard(dialect.call("is_wanted")));
    fact(lines, "ttl", activation.ttlSeconds() == 0 ? "" : Long.toString(activation.ttlSeconds()));
    fact(lines, "fetched", activation.fetched());
    fact(lines, "renews", deadlineOf(activation));
    fact(lines, "computed", String.join(" ", activation.computed()));
    fact(lines, "secrets", activation.role().isOwn() ? String.join(" ", activation.secrets()) : "");
    fact(lines, "summary", activation.summary(dialect));
    fact(lines, "warnings", String.join("\n", activation.warnings()));
    fact(lines, "mention", String.join("\n", activation.skippedWarnings(dialect)));
    List<Variable> variables = activation.variables(dialect);
    lines.add(dialect.call("undo"));
    lines.addAll(dialect.begin(variables, stored));
    for (Variable variable : variables) {
      if (variable.effect() == Variable.Effect.UNSET) {
        lines.add(dialect.call("unset", variable.name()));
      } else if (variable.effect() == Variable.Effect.EXTEND) {
        String head = String.join(":", variable.entries().prepend());
        String tail = String.join(":", variable.entries().append());
        lines.add(dialect.call("extend", variable.name(), head, tail));
      }
    }
    return lines;
  }

  /** Follows the lines of {@link #use}, and has the profile kept whatever its options say. */
  public String keep() {
    return dialect.assign("role", Role.KEEP.word());
  }

  public static String deadlineOf(Activation activation) {
    Instant renews = activation.renews();
    return renews == null ? "" : Long.toString(renews.getEpochSecond());
  }

  /** The wrapper starts each fact empty. */
  private void fact(List<String> lines, String name, String value) {
    if (!value.isEmpty()) {
      lines.add(dialect.assign(name, value));
    }
  }

  public List<String> list(Collection<String> profiles) {
    List<String> printable = new ArrayList<>();
    for (String profile : profiles) {
      printable.add(Printable.line(profile));
    }
    return List.of(dialect.call("print_profiles", printable));
  }
}
