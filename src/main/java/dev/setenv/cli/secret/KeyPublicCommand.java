package dev.setenv.cli.secret;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import java.util.List;

/** Prints the user's public key. */
public final class KeyPublicCommand implements Command {
  @Override
  public int run(Invocation invocation, List<String> words) {
    invocation.out().line(invocation.engine().ownKeys().publicKey());
    return 0;
  }
}
