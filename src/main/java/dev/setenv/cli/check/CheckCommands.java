package dev.setenv.cli.check;

import dev.setenv.cli.call.CommandSpec;
import java.util.List;

/** The commands that check, compare and convert profiles. */
public final class CheckCommands {
  private CheckCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec(
            "validate",
            "[PROFILE...]",
            "Find missing and malformed values, by the schema, the example and other profiles",
            ValidateCommand.class),
        new CommandSpec(
            "diff",
            "[PROFILE...]",
            "Compare two profiles, or others with the active one, or a git revision with now",
            DiffCommand.class),
        new CommandSpec(
            "export",
            "[PROFILE...]",
            "Print a profile as dotenv, JSON, YAML or another format",
            ExportCommand.class));
  }
}
