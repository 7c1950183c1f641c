package dev.setenv.cli.store;

import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.store.Changes;
import dev.setenv.engine.store.Pull;
import dev.setenv.secret.store.Remote;
import java.util.List;

/** Copies a store's entries into a profile, encrypted. */
public final class PullCommand extends TransferCommand {
  @Override
  public int run(Invocation invocation, List<String> words) {
    Remote.check(words.get(0));
    Pull pull = invocation.engine().pull(words.get(0), words.subList(1, words.size()), wanted());
    Changes changes = showPlan(invocation, pull);
    if (changes.size() > 0 && !dryRun) {
      apply(invocation, pull, changes, "Encrypted");
    }
    conclude(invocation, pull, changes, "pull", "Pulled");
    return 0;
  }
}
