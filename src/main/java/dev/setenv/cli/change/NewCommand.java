package dev.setenv.cli.change;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.look.ProfileList;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creates a profile. */
public final class NewCommand implements Command {
  @Parameter(names = "--from", description = "PROFILE: Start as a copy of this profile")
  private @Nullable String from;

  @Parameter(names = "--empty", description = "With --from, copy the names and no values")
  private boolean empty;

  @Parameter(
      names = "--project",
      description = "Create it in this project instead of your config.toml")
  private boolean inProject;

  @Override
  public int run(Invocation invocation, List<String> words) {
    String name = words.get(0);
    Path file = invocation.engine().newProfile(name, inProject, from, empty);
    invocation.out().line("Created new profile '" + name + "'");
    ProfileList profiles = invocation.engine().profiles();
    if (file.equals(profiles.userConfig()) && profiles.projectRoot().isPresent()) {
      invocation.note(
          "It is your own, and has nothing of this project. --project makes it here instead.");
    }
    return 0;
  }
}
