package dev.setenv.cli.secret;

import dev.setenv.cli.call.Invocation;
import java.util.List;

/** Lets more keys read the secrets. For a key that is listed already it only encrypts again. */
public final class RecipientsAddCommand extends RecipientsCommand {
  @Override
  public int run(Invocation invocation, List<String> words) {
    return print(invocation, "Added %s to %s", sharing(invocation).add(words, yes));
  }
}
