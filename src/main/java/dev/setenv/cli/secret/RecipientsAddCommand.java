package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.Sharing;
import java.util.List;

/** Lets more keys read the secrets. For a key that is listed already it only encrypts again. */
public final class RecipientsAddCommand implements Command {
  @Parameter(names = "--user", description = SharingReport.USER_OPTION)
  private boolean user;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Sharing.Changed changed = invocation.engine().sharing(user).add(words);
    SharingReport.print(invocation, "Added %s to %s", changed);
    return 0;
  }
}
