package dev.setenv.cli.directory;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.directory.DirectoryBinding;
import java.util.List;

/** Ties a directory to a profile, without writing anything into it. */
public final class BindCommand implements Command {
  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    DirectoryBinding bound = invocation.engine().bind(words);
    if (bound.created()) {
      invocation.out().line("Created new profile '" + bound.profile() + "'");
    }
    invocation.out().line("Bound " + bound.directory() + " to '" + bound.profile() + "'");
    bound.obstacle().ifPresent(invocation::tell);
    return 0;
  }
}
