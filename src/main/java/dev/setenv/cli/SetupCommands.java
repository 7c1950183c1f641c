package dev.setenv.cli;

import dev.setenv.cli.call.CommandSpec;
import dev.setenv.cli.setup.DoctorCommand;
import dev.setenv.cli.setup.HookCommand;
import dev.setenv.cli.setup.InstallCommand;
import dev.setenv.cli.setup.SchemaCommand;
import dev.setenv.cli.setup.TelemetryCommand;
import dev.setenv.cli.setup.UninstallCommand;
import java.util.List;

/** The commands that set setenv itself up. */
public final class SetupCommands {
  private SetupCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec(
            "hook",
            "bash|zsh|fish|nu|powershell|json",
            "Print the line that loads a wrapper, or this directory's change as JSON",
            HookCommand.class),
        new CommandSpec(
            "self install",
            "",
            "Load the wrapper from your rc file, and link setenv into ~/.local/bin",
            InstallCommand.class),
        new CommandSpec(
            "self uninstall",
            "",
            "Take the wrapper out of your rc files, and remove the link",
            UninstallCommand.class),
        new CommandSpec("self man", "", "Print the manual page", ManCommand.class),
        new CommandSpec(
            "self schema",
            "",
            "Print a JSON Schema of the configuration, for editors",
            SchemaCommand.class),
        new CommandSpec(
            "self telemetry",
            "enable|disable|status",
            "Keep counts and times in a local file; off by default",
            TelemetryCommand.class),
        new CommandSpec(
            "completions",
            "bash|zsh|fish|powershell",
            "Print a completion script; the wrappers load theirs by themselves",
            CompletionsCommand.class),
        new CommandSpec(
            "doctor",
            "",
            "Look for faults in the set-up, and say how to mend them",
            DoctorCommand.class),
        new CommandSpec("help", "[COMMAND...]", "Show help", HelpCommand.class));
  }
}
