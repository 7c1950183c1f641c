package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.OwnKeys;
import java.util.List;

/** Replaces the user's key. */
public final class KeyRotateCommand implements Command {
  @Parameter(
      names = "--resume",
      description = "Make no new key; encrypt this project's secrets for your current one")
  private boolean resume;

  @Override
  public int run(Invocation invocation, List<String> words) {
    OwnKeys.Rotated rotated = invocation.engine().ownKeys().rotate(resume);
    invocation.out().line((resume ? "Your key is " : "Your key is now ") + rotated.key());
    SharingReport.print(invocation, rotated.moved());
    if (!resume) {
      invocation.note(
          "The old key is kept. Back up the new one, and in each of your other projects run\n"
              + "'setenv secret key rotate --resume'.");
    }
    return 0;
  }
}
