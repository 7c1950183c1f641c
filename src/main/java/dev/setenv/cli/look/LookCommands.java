package dev.setenv.cli.look;

import dev.setenv.cli.call.CommandSpec;
import java.util.List;

/** The commands that report on profiles. */
public final class LookCommands {
  private LookCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec("list", "", "List the profiles", ListCommand.class),
        new CommandSpec(
            "current", "", "Print the name of the active profile", CurrentCommand.class),
        new CommandSpec(
            "status",
            "",
            "Show the active profile, why it is active, and whether the project is allowed",
            StatusCommand.class),
        new CommandSpec(
            "show",
            "[PROFILE...]",
            "Show the variables and where each comes from",
            ShowCommand.class),
        new CommandSpec("get", "[PROFILE] KEY", "Print one value", GetCommand.class),
        new CommandSpec(
            "why",
            "[PROFILE] KEY",
            "Show every line that sets a variable, and which one wins",
            WhyCommand.class));
  }
}
