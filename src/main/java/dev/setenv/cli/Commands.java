package dev.setenv.cli;

import dev.setenv.cli.browse.BrowseCommands;
import dev.setenv.cli.call.CommandSpec;
import dev.setenv.cli.change.ChangeCommands;
import dev.setenv.cli.check.CheckCommands;
import dev.setenv.cli.directory.DirectoryCommands;
import dev.setenv.cli.file.FileCommands;
import dev.setenv.cli.imports.ImportCommands;
import dev.setenv.cli.look.LookCommands;
import dev.setenv.cli.secret.SecretCommands;
import dev.setenv.cli.store.StoreCommands;
import dev.setenv.cli.use.UseCommands;
import dev.setenv.profile.Names;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Suggestion;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The table of all commands. */
public final class Commands {
  /** What other tools call things. */
  private static final Map<String, String> HABITS =
      Map.of(
          "set",
          "add",
          "unset",
          "rm",
          "remove",
          "rm",
          "delete",
          "rm",
          "ls",
          "list",
          "exec",
          "run",
          "version",
          "--version",
          "install",
          "self install",
          "uninstall",
          "self uninstall");

  private Commands() {}

  /** Adds to "no such profile" the command that the first word may have been meant as. */
  static Failure hint(Failure unknownProfile, List<String> words) {
    String word = words.get(0);
    String habit = HABITS.get(word);
    if (word.equals("use")) {
      String rest =
          words.size() == 1 ? "PROFILE" : String.join(" ", words.subList(1, words.size()));
      return unknownProfile
          .advise("To switch this shell: setenv " + rest)
          .advise("To switch the files on disk: setenv file use " + rest);
    } else if (habit != null) {
      return unknownProfile.advise("The command for that is 'setenv " + habit + "'.");
    }
    return unknownProfile.describe().contains("\n")
        ? unknownProfile
        : unknownProfile.advise(
            Suggestion.of(word, Names.COMMANDS).replace("'?", "', the command?"));
  }

  public static List<CommandSpec.Group> groups() {
    return List.of(
        new CommandSpec.Group("Use a profile", UseCommands.all()),
        new CommandSpec.Group("Inspect profiles", both(LookCommands.all(), BrowseCommands.all())),
        new CommandSpec.Group("Change profiles", ChangeCommands.all()),
        new CommandSpec.Group("Projects", DirectoryCommands.all()),
        new CommandSpec.Group("Check and convert", both(CheckCommands.all(), ImportCommands.all())),
        new CommandSpec.Group("Files on disk", FileCommands.all()),
        new CommandSpec.Group("Secrets", both(SecretCommands.all(), StoreCommands.all())),
        new CommandSpec.Group("Set up", SetupCommands.all()));
  }

  private static List<CommandSpec> both(List<CommandSpec> first, List<CommandSpec> second) {
    List<CommandSpec> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  public static List<CommandSpec> all() {
    List<CommandSpec> all = new ArrayList<>();
    for (CommandSpec.Group group : groups()) {
      all.addAll(group.commands());
    }
    return all;
  }

  public static Optional<CommandSpec> named(String name) {
    for (CommandSpec spec : all()) {
      if (spec.name().equals(name)) {
        return Optional.of(spec);
      }
    }
    return Optional.empty();
  }

  /** The commands whose names begin with some words, such as {@code file}. */
  public static List<CommandSpec> under(String prefix) {
    List<CommandSpec> under = new ArrayList<>();
    for (CommandSpec spec : all()) {
      if (spec.name().startsWith(prefix + " ")) {
        under.add(spec);
      }
    }
    return under;
  }

  /** The words that can follow some words of a command's name. */
  public static List<String> nextWords(String prefix) {
    Set<String> next = new LinkedHashSet<>();
    for (CommandSpec spec : under(prefix)) {
      next.add(Lines.words(spec.name().substring(prefix.length()), ' ').get(0));
    }
    return List.copyOf(next);
  }
}
