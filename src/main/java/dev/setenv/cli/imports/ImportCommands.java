package dev.setenv.cli.imports;

import dev.setenv.cli.call.CommandSpec;
import java.util.List;

/** The commands that bring in other files and other tools' set-ups. */
public final class ImportCommands {
  private ImportCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec(
            "import",
            "FILE",
            "Import a dotenv, JSON or YAML file, or another tool's set-up",
            ImportCommand.class));
  }
}
