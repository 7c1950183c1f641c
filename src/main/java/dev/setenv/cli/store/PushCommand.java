package dev.setenv.cli.store;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.store.Changes;
import dev.setenv.engine.store.Push;
import dev.setenv.secret.store.Remote;
import java.util.List;

/** Writes a profile's variables to a store, after showing what that would change. */
public final class PushCommand extends TransferCommand {
  @Parameter(
      names = "--prune",
      description = "Also delete the store's entries that the profile does not have")
  private boolean prune;

  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask before writing to the store")
  private boolean yes;

  @Override
  public int run(Invocation invocation, List<String> words) {
    Remote.check(words.get(0));
    List<String> names = words.subList(1, words.size());
    Push push = invocation.engine().push(words.get(0), names, wanted(), prune);
    Changes changes = showPlan(invocation, push);
    if (changes.size() > 0 && (dryRun || !yes)) {
      push.rehearse(changes);
    }
    if (changes.size() > 0 && !dryRun) {
      if (!yes) {
        invocation.confirm("This pushes " + push.route() + ": " + changes.summary(), "--yes");
      }
      apply(invocation, push, changes, "Written");
    }
    conclude(invocation, push, changes, "push", "Pushed");
    return 0;
  }
}
