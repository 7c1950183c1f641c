package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.PlainSecrets;
import dev.setenv.profile.Definition;
import dev.setenv.text.Printable;
import java.util.List;

/** Encrypts plain values where they are. */
public final class EncryptCommand implements Command {
  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask before encrypting the values that look secret")
  private boolean yes;

  @Parameter(names = "--dry-run", description = "Show what would be encrypted, and change nothing")
  private boolean dryRun;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    PlainSecrets secrets = invocation.engine().plainSecrets(words);
    List<Definition> chosen = secrets.chosen();
    String profile = "profile '" + secrets.profile() + "'";
    if (chosen.isEmpty()) {
      String why = secrets.areNamed() ? "already encrypted in " : "no plain value looks secret in ";
      invocation.out().line("Nothing to encrypt: " + why + profile);
      return 0;
    }
    String count = Printable.count(chosen.size(), "value") + " of " + profile;
    if (dryRun || !secrets.areNamed()) {
      invocation
          .out()
          .table(
              chosen.stream()
                  .map(each -> List.of(each.name(), invocation.shown(each.location())))
                  .toList());
    }
    if (dryRun) {
      invocation.out().line("Would encrypt " + count);
      return 0;
    } else if (!secrets.areNamed() && !yes) {
      invocation.confirm("This encrypts " + count, "--yes");
    }
    List<String> notes = secrets.encrypt(chosen, yes);
    invocation.out().line("Encrypted " + count);
    notes.forEach(invocation::tell);
    return 0;
  }
}
