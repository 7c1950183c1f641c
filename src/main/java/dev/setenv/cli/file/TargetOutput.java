package dev.setenv.cli.file;

import dev.setenv.cli.call.Invocation;
import dev.setenv.export.Json;
import dev.setenv.files.Outcome;
import dev.setenv.files.TargetDirectory;
import dev.setenv.profile.Choice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How the commands that write targets say what they did. */
final class TargetOutput {
  private TargetOutput() {}

  /** Under a wildcard, a directory with no files of its own is not to stand for the one above. */
  static boolean skips(Invocation invocation, TargetDirectory here, boolean json) {
    boolean skips = invocation.hasWildcard() && !here.root().equals(invocation.directory());
    if (skips && !json) {
      invocation.out().line("Skipped: it has no env files of its own");
    }
    return skips;
  }

  static void show(Invocation invocation, Outcome outcome, boolean dryRun) {
    List<List<String>> rows = new ArrayList<>();
    for (Outcome.Change change : outcome.changes()) {
      String action =
          switch (change.action()) {
            case CREATED -> dryRun ? "would create" : "created";
            case REPLACED -> dryRun ? "would update" : "updated";
            case REMOVED -> dryRun ? "would remove" : "removed";
            case UNCHANGED -> "unchanged";
          };
      rows.add(List.of("  " + action, invocation.shown(change.file()), change.detail()));
    }
    invocation.out().table(rows);
    outcome.notes().forEach(invocation::tell);
  }

  /** As {@link #show}, in JSON. */
  static void report(
      Invocation invocation, @Nullable Choice choice, Outcome outcome, boolean dryRun) {
    List<Object> files = new ArrayList<>();
    for (Outcome.Change change : outcome.changes()) {
      String action =
          change.action() == Outcome.Action.REPLACED
              ? "updated"
              : change.action().name().toLowerCase(Locale.ROOT);
      files.add(Json.object("file", change.file(), "action", action, "detail", change.detail()));
    }
    invocation.report(Json.object("profile", choice, "dryRun", dryRun, "files", files));
    outcome.notes().forEach(invocation::tell);
  }
}
