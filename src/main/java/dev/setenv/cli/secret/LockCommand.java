package dev.setenv.cli.secret;

import static java.util.Objects.requireNonNull;

import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.files.PlainCopies;
import dev.setenv.io.Git;
import dev.setenv.profile.Choice;
import dev.setenv.secret.Locking;
import dev.setenv.secret.RecipientList;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Replaces a profile's dotenv file with an encrypted one. */
public final class LockCommand implements Command {
  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Choice choice = invocation.select(words).choice();
    SecretEdit secrets = new SecretEdit(invocation);
    Map<Path, RecipientList> lists = new HashMap<>();
    Map<Path, PlainCopies> copies = new HashMap<>();
    Map<Path, String> files =
        secrets.apply(
            choice.profiles(),
            edit -> {
              Locking locking = new Locking(edit, secrets.keyring());
              Map<Path, String> plain = ProfileFiles.of(edit.workspace(), choice, false);
              for (Path file : plain.keySet()) {
                lists.put(file, locking.lock(file));
                copies.put(file, PlainCopies.of(edit.workspace(), file));
              }
              ProfileFiles.of(edit.workspace(), choice, true).keySet().forEach(Locking::tidy);
              return plain;
            });
    if (files.isEmpty()) {
      invocation.out().line("Profile '" + choice + "' is already locked");
    }
    files.forEach(
        (plain, profile) -> {
          Path locked = Locking.counterpart(plain);
          secrets.audit("lock", profile, locked, List.of(plain.getFileName().toString()));
          invocation.out().line("Locked " + invocation.shown(plain));
          secrets.tellReaders(requireNonNull(lists.get(plain)), locked);
          requireNonNull(copies.get(plain)).report().forEach(invocation::tell);
          warnOfGit(invocation, plain, locked);
        });
    return 0;
  }

  private static void warnOfGit(Invocation invocation, Path plain, Path locked) {
    Git git = ProfileFiles.gitBeside(plain, invocation.scope());
    if (git.tracks(plain.getFileName().toString())) {
      invocation.warn(
          "git still has " + invocation.shown(plain) + " in the clear; change its secrets");
    }
    String name = locked.getFileName().toString();
    if (git.ignores(name) && !git.tracks(name)) {
      invocation.warn(
          "git ignores "
              + invocation.shown(locked)
              + "; to commit it, add !"
              + locked.getFileName()
              + " to .gitignore");
    }
  }
}
