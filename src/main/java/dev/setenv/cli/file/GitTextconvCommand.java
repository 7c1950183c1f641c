package dev.setenv.cli.file;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import java.util.List;

/** The diff view that {@code git install merge} sets up. */
public final class GitTextconvCommand implements Command {
  @Override
  public int run(Invocation invocation, List<String> words) {
    invocation.out().bytes(invocation.engine().gitMerge().view(invocation.file(words.getFirst())));
    return 0;
  }
}
