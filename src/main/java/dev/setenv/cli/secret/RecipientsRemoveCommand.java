package dev.setenv.cli.secret;

import dev.setenv.cli.call.Invocation;
import java.util.List;

/** Encrypts the secrets again without some keys. */
public final class RecipientsRemoveCommand extends RecipientsCommand {
  @Override
  public int run(Invocation invocation, List<String> words) {
    return print(invocation, "Removed %s from %s", sharing(invocation).remove(words, yes));
  }
}
