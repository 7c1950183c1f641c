package dev.setenv.cli.directory;

import dev.setenv.cli.call.CommandSpec;
import java.util.List;

/** The commands that tie directories to profiles. */
public final class DirectoryCommands {
  private DirectoryCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec(
            "init",
            "",
            "Get this directory ready: copy its example file, generate secrets, ask for the rest",
            InitCommand.class),
        new CommandSpec(
            "allow",
            "",
            "Trust the current files of this project and its apps",
            AllowCommand.class),
        new CommandSpec(
            "deny", "", "Stop trusting this project, in all its worktrees", DenyCommand.class),
        new CommandSpec(
            "bind",
            "[PROFILE...]",
            "Have cd load a profile in this directory. Without a name, create a new one",
            BindCommand.class),
        new CommandSpec("unbind", "", "Undo 'bind' for this directory", UnbindCommand.class));
  }
}
