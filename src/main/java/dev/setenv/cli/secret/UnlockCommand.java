package dev.setenv.cli.secret;

import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.profile.Choice;
import dev.setenv.secret.Locking;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Turns a profile's locked file back into plain text. */
public final class UnlockCommand implements Command {
  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Choice choice = invocation.select(words).choice();
    SecretEdit secrets = new SecretEdit(invocation);
    Map<Path, String> files =
        secrets.apply(
            choice.profiles(),
            edit -> {
              Map<Path, String> locked = ProfileFiles.of(edit.workspace(), choice, true);
              locked.keySet().forEach(new Locking(edit, secrets.keyring())::unlock);
              return locked;
            });
    if (files.isEmpty()) {
      invocation.out().line("Profile '" + choice + "' is not locked");
    }
    files.forEach(
        (locked, profile) -> {
          Path plain = Locking.counterpart(locked);
          secrets.audit("unlock", profile, locked, List.of(plain.getFileName().toString()));
          invocation.out().line("Unlocked " + invocation.shown(plain));
          if (ProfileFiles.gitBeside(plain, invocation.scope())
              .wouldAdd(plain.getFileName().toString())) {
            invocation.warn(
                "git does not ignore "
                    + invocation.shown(plain)
                    + "; lock it again before you commit");
          }
        });
    return 0;
  }
}
