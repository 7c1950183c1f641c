package dev.setenv.cli.directory;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.directory.Permission;
import java.nio.file.Path;
import java.util.List;

/** Withdraws a project's approval. */
public final class DenyCommand implements Command {
  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Permission.Denied denied = invocation.engine().deny();
    Path root = denied.root();
    invocation.out().line(denied.wasAllowed() ? "Denied " + root : root + " was not allowed");
    return 0;
  }
}
