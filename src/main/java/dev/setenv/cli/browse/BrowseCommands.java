package dev.setenv.cli.browse;

import dev.setenv.cli.call.CommandSpec;
import java.util.List;

/** The commands that take over the screen. */
public final class BrowseCommands {
  private BrowseCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec(
            "ui", "", "Browse, compare and edit profiles, and switch to one", UiCommand.class));
  }
}
