package dev.setenv.shell;

import dev.setenv.profile.Limits;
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
 * @param files those that the launcher stays to delete, if the profile has any
 * @param kept what becomes of the shell's kept profile
 */
public record ExecPlan(
    Resolved profile,
    @Nullable List<String> only,
    boolean passesKey,
    @Nullable Path directory,
    List<String> command,
    int ownArguments,
    @Nullable DeliveredFiles files,
    KeptProfile kept) {
  /** What becomes of a kept profile. */
  public enum KeptProfile {
    /** There is none, or it is the command's own. */
    UNTOUCHED,
    BENEATH,
    REPLACED
  }

  private static final Dialect SH = Dialects.SH;

  /**
   * The names go in one variable, and one that is too long would keep the command from starting.
   */
  private static final int ROOM_FOR_NAMES = Limits.VARIABLE_BYTES - 1024;

  /** The script for the launcher that is waiting. */
  public String reply() {
    return files == null ? new Scripts(SH).reply(lines(false)) : staying("stay", List.of());
  }

  /**
   * The same for a command whose output goes through a filter. It holds the secrets for that, and
   * is never to be stored.
   */
  public String redacting(Installation installation, String secrets) {
    return staying(
        "redact",
        List.of(
            installation.java().toString(),
            installation.jar().toString(),
            installation.archive().toString(),
            secrets));
  }

  /** Has a function of the launcher start the command, and wait for it. */
  private String staying(String function, List<String> settings) {
    List<String> lines = lines(false);
    List<String> arguments = new ArrayList<>(settings);
    arguments.add(SH.block(lines.subList(1, lines.size())));
    List<String> outer = new ArrayList<>(List.of(lines.getFirst()));
    if (files != null) {
      outer.add(files.forCommand());
    }
    outer.add(SH.call(function, arguments) + " \"$@\"");
    return new Scripts(SH).reply(outer);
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
    if (kept != KeptProfile.UNTOUCHED) {
      lines.add(
          kept == KeptProfile.BENEATH
              ? SH.call("run_over_kept", replaced())
              : SH.call("drop_kept"));
    }
    lines.add(SH.call("finish_run"));
    if (!profile.name().isEmpty()) {
      lines.add(SH.spell(new Change.Export(Active.PROFILE, profile.name())));
    }
    if (files != null) {
      lines.add(SH.spell(new Change.Export(Active.FILES, files.folder().toString())));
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
        if (isList || !variable.mayBeSecret()) {
          present.append(" ${").append(name).append('+').append(name).append('}');
        }
      }
    }
    return SH.call("begin_run", names.toString()) + present;
  }

  /** The names that the profile sets or unsets, whatever they were. */
  private List<String> replaced() {
    List<String> names = new ArrayList<>();
    for (Variable variable : profile.variables().values()) {
      if (variable.effect() == Variable.Effect.SET || variable.effect() == Variable.Effect.UNSET) {
        names.add(variable.name());
      }
    }
    return names;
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
