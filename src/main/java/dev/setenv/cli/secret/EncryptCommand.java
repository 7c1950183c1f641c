package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.PlainSecrets;
import dev.setenv.engine.secret.UnsharedValues;
import dev.setenv.profile.Definition;
import dev.setenv.project.Project;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.List;

/** Encrypts plain values where they are. */
public final class EncryptCommand implements Command {
  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask before encrypting the values that look secret")
  private boolean yes;

  @Parameter(names = "--dry-run", description = "Show what would be encrypted, and change nothing")
  private boolean dryRun;

  @Parameter(
      names = "--share",
      description =
          "Also move the other values from a file that git ignores to .setenv.toml, unencrypted")
  private boolean share;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    PlainSecrets secrets = invocation.engine().plainSecrets(words);
    List<Definition> chosen = secrets.chosen();
    UnsharedValues unshared = secrets.unshared();
    List<Definition> moving = new ArrayList<>(share ? unshared.movable() : List.of());
    moving.removeIf(each -> chosen.stream().anyMatch(secret -> secret.name().equals(each.name())));
    String profile = "profile '" + secrets.profile() + "'";
    String count = Printable.count(chosen.size(), "value") + " of " + profile;
    String moved =
        Printable.count(moving.size(), "value") + " to " + Project.CONFIG + ", unencrypted";
    boolean asks = !moving.isEmpty() || (!chosen.isEmpty() && !secrets.areNamed());
    if (dryRun || asks) {
      List<List<String>> rows = new ArrayList<>();
      chosen.forEach(each -> rows.add(List.of(each.name(), invocation.shown(each.location()))));
      moving.forEach(
          each -> rows.add(List.of(each.name(), invocation.shown(each.location()), "stays plain")));
      invocation.out().table(rows);
    }
    if (asks && !dryRun && !yes) {
      String encrypts = chosen.isEmpty() ? "" : "encrypts " + count;
      String moves = moving.isEmpty() ? "" : (chosen.isEmpty() ? "" : " and ") + "moves " + moved;
      invocation.confirm("This " + encrypts + moves, "--yes");
    }

    if (chosen.isEmpty()) {
      String why = secrets.areNamed() ? "already encrypted in " : "no plain value looks secret in ";
      invocation.out().line("Nothing to encrypt: " + why + profile);
    } else {
      List<String> notes = dryRun ? List.of() : secrets.encrypt(chosen, yes);
      invocation.out().line((dryRun ? "Would encrypt " : "Encrypted ") + count);
      notes.forEach(invocation::tell);
    }
    if (share && !dryRun) {
      unshared.move(moving);
    }
    if (!moving.isEmpty()) {
      invocation.out().line((dryRun ? "Would move " : "Moved ") + moved);
    }
    if (!dryRun) {
      unshared.notes().forEach(invocation::tell);
    }
    return 0;
  }
}
