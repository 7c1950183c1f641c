package dev.setenv.cli.secret;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.ProfileLock;
import dev.setenv.profile.Choice;
import java.util.List;

/** Replaces a profile's dotenv file with an encrypted one. */
public final class LockCommand implements Command {
  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Choice choice = invocation.engine().select(words).choice();
    List<ProfileLock.Turned> files = invocation.engine().profileLock(choice).lock();
    if (files.isEmpty()) {
      invocation.out().line("Profile '" + choice + "' is already locked");
    }
    for (ProfileLock.Turned file : files) {
      invocation.out().line("Locked " + invocation.shown(file.plain()));
      file.notes().forEach(invocation::tell);
    }
    return 0;
  }
}
