package dev.setenv.cli.secret;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.io.Disk;
import dev.setenv.profile.Secret;
import dev.setenv.secret.Identities;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Makes a private key the user's current one, and keeps those that were there. */
public final class KeyImportCommand implements Command {
  private static final String INPUT = "standard input";

  @Override
  public int run(Invocation invocation, List<String> words) {
    Identities keys = read(invocation, words.isEmpty() ? "-" : words.get(0));
    invocation.engine().ownKeys().adopt(keys);
    invocation.out().line("Your key is now " + keys.publicKey());
    return 0;
  }

  private static Identities read(Invocation invocation, String name) {
    if (name.toUpperCase(Locale.ROOT).contains("AGE-SECRET-KEY-")) {
      throw Failure.wrongCall("A private key does not belong on a command line")
          .advise("Give its file, pipe it in, or give nothing and paste it when asked.");
    } else if (!name.equals("-")) {
      Path file = invocation.file(name);
      return Identities.read(file, Disk.read(file));
    } else if (invocation.console().inIsTerminal()) {
      String line = invocation.prompts().askHidden("Private key (AGE-SECRET-KEY-1…): ");
      return new Identities(new Secret(line), "what you typed");
    }
    return Identities.read(Path.of(INPUT), Disk.read(invocation.console().in(), Path.of(INPUT)));
  }
}
