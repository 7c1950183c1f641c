package dev.setenv.cli.use;

import dev.setenv.cli.call.CommandSpec;
import java.util.List;

/** The commands that deliver a profile to a shell or a program. */
public final class UseCommands {
  public static final CommandSpec SWITCH =
      new CommandSpec(
          "switch",
          "[PROFILE...]",
          "Switch this shell to a profile, to several at once, or with - to the previous one",
          SwitchCommand.class);
  public static final CommandSpec RUN =
      new CommandSpec(
          "run",
          "[PROFILE...] [-- COMMAND...]",
          "Start one command with a profile",
          RunCommand.class);

  private UseCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        SWITCH,
        new CommandSpec(
            "off",
            "",
            "Leave the active profile, and a kept one, and restore the earlier values",
            OffCommand.class),
        new CommandSpec(
            "reload",
            "",
            "Load the active profile again, and fetch its secrets again",
            ReloadCommand.class),
        RUN,
        new CommandSpec(
            "plugin",
            "[NAME] [ARGUMENT...]",
            "Run setenv-plugin-NAME with the profile's variables, or list the plugins",
            PluginCommand.class));
  }
}
