package dev.setenv.cli.change;

import dev.setenv.cli.call.CommandSpec;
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
}
