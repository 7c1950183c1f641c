package dev.setenv.cli.secret;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import java.util.List;

/** Prints the user's private keys as a file that age reads. */
public final class KeyExportCommand implements Command {
  @Override
  public int run(Invocation invocation, List<String> words) {
    invocation.out().lines(invocation.engine().ownKeys().export().reveal().stripTrailing());
    return 0;
  }
}
