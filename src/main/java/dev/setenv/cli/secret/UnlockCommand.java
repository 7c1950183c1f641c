package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.ProfileLock;
import dev.setenv.profile.Choice;
import java.util.List;

/** Turns a profile's locked file back into plain text. */
public final class UnlockCommand implements Command {
  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask before unlocking a file that was copied from another profile")
  private boolean yes;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Choice choice = invocation.engine().select(words).choice();
    List<ProfileLock.Turned> files = invocation.engine().profileLock(choice).unlock(yes);
    if (files.isEmpty()) {
      invocation.out().line("Profile '" + choice + "' is not locked");
    }
    for (ProfileLock.Turned file : files) {
      invocation.out().line("Unlocked " + invocation.shown(file.plain()));
      file.notes().forEach(invocation::tell);
    }
    return 0;
  }
}
