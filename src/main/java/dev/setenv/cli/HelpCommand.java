package dev.setenv.cli;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import java.util.List;

/** Shows help. */
public final class HelpCommand implements Command {
  @Override
  public int run(Invocation invocation, List<String> words) {
    invocation.out().exact(Help.about(String.join(" ", words)));
    return 0;
  }
}
