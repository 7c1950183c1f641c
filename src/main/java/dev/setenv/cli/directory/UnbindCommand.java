package dev.setenv.cli.directory;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.directory.DirectoryBinding;
import java.util.List;

/** Removes the binding that the working directory is under. */
public final class UnbindCommand implements Command {
  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    DirectoryBinding gone = invocation.engine().unbind();
    invocation.out().line("Unbound " + gone.directory() + " from '" + gone.profile() + "'");
    return 0;
  }
}
