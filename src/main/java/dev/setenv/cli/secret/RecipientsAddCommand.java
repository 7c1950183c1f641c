package dev.setenv.cli.secret;

import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.Sharing;
import java.util.List;

/** Lets more keys read the secrets. For a key that is listed already it only encrypts again. */
public final class RecipientsAddCommand extends RecipientsCommand {
  @Override
  public int run(Invocation invocation, List<String> words) {
    Sharing.Changed changed = sharing(invocation).add(words, yes);
    String format = "Added %s to %s";
    if (changed.keys() == 0) {
      format =
          changed.named().isEmpty()
              ? "Already a recipient of %2$s"
              : "Named " + String.join(", ", changed.named()) + ", already a recipient of %2$s";
    }
    return print(invocation, format, changed);
  }
}
