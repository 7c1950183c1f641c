package dev.setenv.shell;

import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the launcher becomes a command.
 *
 * @param only the variables to start from; null for all
 * @param directory where to start it, if not where the launcher is
 * @param command its first words
 * @param ownArguments how many of the launcher's arguments are not further words of the command
 */
public record ExecPlan(
    Resolved profile,
    @Nullable List<String> only,
    @Nullable Path directory,
    List<String> command,
    int ownArguments) {
  private static final Dialect SH = Dialects.SH;

  /** The script for the launcher that is waiting. */
  public String reply() {
    return new Scripts(SH).reply(lines(false));
  }

  /**
   * The same for a command whose output goes through a filter. It holds the secrets for that, and
   * is never to be stored.
   */
  public String redacting(Installation installation, String secrets) {
    List<String> lines = lines(false);
    List<String> arguments =
        List.of(
            installation.java().toString(),
            installation.jar().toString(),
            installation.archive().toString(),
            secrets,
            SH.block(lines.subList(1, lines.size())));
    return new Scripts(SH).reply(List.of(lines.get(0), SH.call("redact", arguments) + " \"$@\""));
  }

  public List<String> lines(boolean takeInputsFromShell) {
    List<String> lines = new ArrayList<>(List.of(SH.call("prepare_command")));
    if (directory != null) {
      lines.add("cd " + SH.quote(directory.toString()) + " || exit");
    }
    if (only != null) {
      lines.add(SH.call("keep_only", only));
    }
    for (Variable variable : profile.variables().values()) {
      if (variable.effect() != Variable.Effect.KEEP) {
        lines.add(line(variable, takeInputsFromShell));
      }
    }
    if (!profile.name().isEmpty()) {
      lines.add(SH.spell(new Change.Export(Active.PROFILE, profile.name())));
    }
    lines.add("shift " + ownArguments);
    lines.add(SH.call("exec", command) + " \"$@\"");
    return lines;
  }

  private static String line(Variable variable, boolean takeInputsFromShell) {
    String name = variable.name();
    if (variable.effect() == Variable.Effect.UNSET) {
      return SH.call("remove", name);
    } else if (variable.effect() == Variable.Effect.EXTEND) {
      String head = String.join(":", variable.entries().prepend());
      return SH.spell(new Change.Extend(name, head, String.join(":", variable.entries().append())));
    }
    String word = SH.word(variable, takeInputsFromShell);
    return SH.owns(name) ? SH.call("carry", name) + " " + word : "export " + name + "=" + word;
  }
}
