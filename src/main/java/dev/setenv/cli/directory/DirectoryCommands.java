package dev.setenv.cli.directory;

import dev.setenv.cli.call.CommandSpec;
import java.util.List;

/** The commands that tie directories to profiles. */
public final class DirectoryCommands {
  private DirectoryCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec(
            "init", "", "Make this directory a project, from the files in it", InitCommand.class),
        new CommandSpec("allow", "", "Trust this project's current files", AllowCommand.class),
        new CommandSpec(
            "deny", "", "Stop trusting this project, in all its worktrees", DenyCommand.class),
        new CommandSpec(
            "bind",
            "[PROFILE...]",
            "Load a profile whenever you are in this directory; with none named, make one",
            BindCommand.class),
        new CommandSpec("unbind", "", "Remove this directory's binding", UnbindCommand.class));
  }
}
