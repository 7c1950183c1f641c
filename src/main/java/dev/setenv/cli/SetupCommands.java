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
            "Print the line that loads setenv into a shell; json prints the changes for this directory",
            HookCommand.class),
        new CommandSpec(
            "self install",
            "",
            "Add setenv to your shell's start-up file, and link it into ~/.local/bin",
            InstallCommand.class),
        new CommandSpec(
            "self uninstall",
            "",
            "Remove setenv from your shells' start-up files, and remove the link",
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
            "Count and time your commands in a local file; off by default",
            TelemetryCommand.class),
        new CommandSpec(
            "completions",
            "bash|zsh|fish|powershell",
            "Print a completion script; not needed after 'self install'",
            CompletionsCommand.class),
        new CommandSpec(
            "doctor",
            "",
            "Check the installation and this project, and say how to fix each problem",
            DoctorCommand.class),
        new CommandSpec("help", "[COMMAND...]", "Show help", HelpCommand.class));
  }
}
