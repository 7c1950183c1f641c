package dev.setenv.cli.secret;

import dev.setenv.cli.call.Invocation;
import java.util.List;

/** Replaces a list of recipients. */
public final class RecipientsSetCommand extends RecipientsCommand {
  @Override
  public int run(Invocation invocation, List<String> words) {
    return print(
        invocation, "Set the recipients of %2$s to %1$s", sharing(invocation).set(words, yes));
  }
}
