package dev.setenv.cli.look;

import dev.setenv.cli.call.CommandSpec;
import java.util.List;

/** The commands that report on profiles. */
public final class LookCommands {
  private LookCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec("list", "", "List the profiles", ListCommand.class),
        new CommandSpec("current", "", "Name the active profile", CurrentCommand.class),
        new CommandSpec(
            "status",
            "",
            "Say what is active and why, and how the project stands",
            StatusCommand.class),
        new CommandSpec(
            "show",
            "[PROFILE...]",
            "Show the variables and where each comes from",
            ShowCommand.class),
        new CommandSpec("get", "[PROFILE] KEY", "Print one value", GetCommand.class),
        new CommandSpec(
            "why", "[PROFILE] KEY", "Show every layer that sets a variable", WhyCommand.class));
  }
}
