package dev.setenv.cli.change;

import dev.setenv.cli.CommandSpec;
import dev.setenv.cli.Commands;
import dev.setenv.profile.Names;
import dev.setenv.text.Failure;
import java.util.List;

/** The commands that edit profiles. */
public final class ChangeCommands {
  private ChangeCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec("new", "PROFILE", "Create a profile", NewCommand.class),
        new CommandSpec(
            "add",
            "PROFILE KEY [VALUE]",
            "Set a variable; with no VALUE, read standard input or ask",
            AddCommand.class),
        new CommandSpec(
            "rm",
            "PROFILE [KEY...]",
            "Remove variables, or the whole profile",
            RemoveCommand.class),
        new CommandSpec(
            "edit",
            "[PROFILE|FILE]",
            "Open a profile's file, or one such as .env.local, in your editor, and check it",
            EditCommand.class));
  }

  /** Refuses a name that a new profile cannot have. */
  public static void checkNewName(String name) {
    if (!Names.isProfile(name) || name.startsWith("-")) {
      throw Failure.of(Names.notAProfile(name) + ", and no - first");
    } else if (Commands.WORDS.contains(name)) {
      throw Failure.of("'" + name + "' is a command, so a profile cannot have that name");
    }
  }
}
