package dev.setenv.shell;

import dev.setenv.profile.Limits;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * How the launcher becomes a command.
 *
 * @param only the variables to start from; null for all
 * @param passesKey whether it gets {@code SETENV_AGE_KEY}
 * @param directory where to start it, if not where the launcher is
 * @param command its first words
 * @param ownArguments how many of the launcher's arguments are not further words of the command
 */
public record ExecPlan(
    Resolved profile,
    @Nullable List<String> only,
    boolean passesKey,
    @Nullable Path directory,
    List<String> command,
    int ownArguments) {
  private static final Dialect SH = Dialects.SH;

  /**
   * The names go in one variable, and one that is too long would keep the command from starting.
   */
  private static final int ROOM_FOR_NAMES = Limits.VARIABLE_BYTES - 1024;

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
    if (!passesKey) {
      lines.add(SH.call("withhold_key"));
    }
    lines.add(begin());
    for (Variable variable : profile.variables().values()) {
      if (variable.effect() != Variable.Effect.KEEP) {
        lines.add(line(variable, takeInputsFromShell));
      }
    }
    lines.add(SH.call("finish_run"));
    if (!profile.name().isEmpty()) {
      lines.add(SH.spell(new Change.Export(Active.PROFILE, profile.name())));
    }
    lines.add("shift " + ownArguments);
    lines.add(SH.call("exec", command) + " \"$@\"");
    return lines;
  }

  /**
   * Saves what a nested setenv needs to undo the profile. The command sees all of that, so it has
   * no value that the profile unsets, and no earlier value of a secret.
   */
  private String begin() {
    StringJoiner names = new StringJoiner(" ");
    StringBuilder present = new StringBuilder();
    for (Variable variable : profile.variables().values()) {
      String name = variable.name();
      boolean isList = variable.effect() == Variable.Effect.EXTEND;
      boolean fits = names.length() + name.length() < ROOM_FOR_NAMES;
      if ((isList || (variable.effect() == Variable.Effect.SET && fits)) && !SH.owns(name)) {
        names.add(name);
        if (isList || !(variable.sensitive() || Mask.hasSecretName(name))) {
          present.append(" ${").append(name).append('+').append(name).append('}');
        }
      }
    }
    return SH.call("begin_run", names.toString()) + present;
  }

  private static String line(Variable variable, boolean takeInputsFromShell) {
    String name = variable.name();
    if (variable.effect() == Variable.Effect.UNSET) {
      return SH.call("remove", name);
    } else if (variable.effect() == Variable.Effect.EXTEND) {
      String head = String.join(":", variable.entries().prepend());
      String tail = String.join(":", variable.entries().append());
      return SH.owns(name)
          ? SH.spell(new Change.Extend(name, head, tail))
          : SH.call("extend", name, head, tail);
    }
    String word = SH.word(variable, takeInputsFromShell);
    return SH.owns(name) ? SH.call("carry", name) + " " + word : "export " + name + "=" + word;
  }
}
