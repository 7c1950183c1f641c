package dev.setenv.cli.change;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.config.OptionsTable;
import dev.setenv.engine.edit.NewProfile;
import dev.setenv.engine.look.ProfileList;
import dev.setenv.text.Failure;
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

  @Parameter(names = "--protect", description = "Ask before each use, and never load it on cd")
  private boolean protect;

  @Parameter(names = "--ttl", description = "TIME: Leave it after this time, such as 30m or 8h")
  private @Nullable String ttl;

  @Parameter(names = "--keep", description = "Keep it when you enter a project")
  private boolean keep;

  @Override
  public int run(Invocation invocation, List<String> words) {
    String name = words.get(0);
    if (ttl != null && OptionsTable.duration(ttl).isEmpty()) {
      throw Failure.wrongCall("--ttl takes " + OptionsTable.A_TIME);
    }
    NewProfile.Options options = new NewProfile.Options(protect, ttl, keep);
    Path file = invocation.engine().newProfile(name, inProject, from, empty, options);
    invocation.out().line("Created new profile '" + name + "'");
    ProfileList profiles = invocation.engine().profiles();
    if (file.equals(profiles.userConfig()) && profiles.projectRoot().isPresent() && !keep) {
      invocation.note(
          "It is your own profile, without this project's variables. To create one in the project, add --project.");
    }
    return 0;
  }
}
