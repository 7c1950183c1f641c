package dev.setenv.cli.store;

import dev.setenv.cli.call.CommandSpec;
import java.util.List;

/** The commands that talk to secret stores and look for leaks. */
public final class StoreCommands {
  private StoreCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec(
            "secret pull",
            "URI [PROFILE]",
            "Copy a store's values into a profile, encrypted",
            PullCommand.class),
        new CommandSpec(
            "secret push",
            "URI [PROFILE]",
            "Write a profile's values to a store, after showing the changes",
            PushCommand.class),
        new CommandSpec(
            "secret scan",
            "[PATH...]",
            "Look for secrets in the files that git tracks",
            ScanCommand.class));
  }
}
