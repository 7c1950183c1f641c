package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.Sharing;
import java.util.List;

/** Encrypts the secrets again without some keys. */
public final class RecipientsRemoveCommand implements Command {
  @Parameter(names = "--user", description = SharingReport.USER_OPTION)
  private boolean user;

  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask before removing your own key")
  private boolean yes;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Sharing.Changed changed = invocation.engine().sharing(user).remove(words, yes);
    SharingReport.print(invocation, "Removed %s from %s", changed);
    if (!changed.moved().isEmpty()) {
      invocation.note(
          "A removed key still opens the older versions in git. Change those secrets too.");
    }
    return 0;
  }
}
