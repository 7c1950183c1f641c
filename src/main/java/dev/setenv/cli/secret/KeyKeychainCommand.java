package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.OwnKeys;
import java.util.List;

/** Moves the user's key into the system's keychain, or back into its file. */
public final class KeyKeychainCommand implements Command {
  @Parameter(names = "--undo", description = "Move the key back into its file")
  private boolean undo;

  @Override
  public int run(Invocation invocation, List<String> words) {
    OwnKeys keys = invocation.engine().ownKeys();
    OwnKeys.Moved moved = undo ? keys.moveToFile() : keys.moveToKeychain();
    invocation
        .out()
        .line("Your key is " + (moved.changed() ? "now" : "already") + " in " + moved.place());
    if (moved.changed() && !undo) {
      invocation.note(
          "A backup of your files no longer includes it. Keep the output of\n"
              + "'setenv secret key export' in a safe place.");
    }
    return 0;
  }
}
