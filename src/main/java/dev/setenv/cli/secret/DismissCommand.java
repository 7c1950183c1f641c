package dev.setenv.cli.secret;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.Sharing;
import dev.setenv.secret.Reencryption;
import java.util.List;

/** Ends the warning that a removed key could read a secret. */
public final class DismissCommand implements Command {
  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Sharing.Dismissed dismissed = invocation.engine().sharing(false, null).dismiss(words);
    Reencryption done = dismissed.work();
    if (!dismissed.names().isEmpty()) {
      invocation.out().line("Dismissed the warning about " + String.join(", ", dismissed.names()));
    } else if (done.left().isEmpty()) {
      invocation.out().line("There is no warning to dismiss");
    }
    SharingReport.printLeft(invocation, done);
    return done.left().isEmpty() ? 0 : 1;
  }
}
