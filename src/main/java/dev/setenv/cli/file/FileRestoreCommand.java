package dev.setenv.cli.file;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.engine.files.TargetFiles;
import dev.setenv.export.Json;
import dev.setenv.files.Backup;
import dev.setenv.files.Options;
import dev.setenv.files.Outcome;
import dev.setenv.text.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Lists the backups of the targets here, or brings one back. */
public final class FileRestoreCommand extends Report {
  @Parameter(names = "--list", description = "List the backups, newest first")
  private boolean list;

  @Parameter(
      names = "--edits",
      description = "Throw away your edits since the last 'file use', after a backup")
  private boolean edits;

  @Parameter(names = "--force", description = "Overwrite unsaved changes, after a backup")
  private boolean force;

  @Parameter(names = "--dry-run", description = "Say what would change")
  private boolean dryRun;

  @Override
  public int run(Invocation invocation, List<String> words) {
    if ((list || json) && !words.isEmpty()) {
      throw Failure.wrongCall("--list and --json list all backups, and take no BACKUP");
    } else if (edits && (list || json || !words.isEmpty())) {
      throw Failure.wrongCall("--edits takes no BACKUP, --list or --json");
    }
    TargetFiles files = invocation.engine().targetFiles(false);
    Options options =
        new Options(force || edits, true, dryRun, false, invocation.console().clock());
    if (json) {
      invocation.report(files.backups().stream().map(FileRestoreCommand::json).toList());
    } else if (TargetOutput.skips(invocation, files.directory(), false)) {
      return 0;
    } else if (list) {
      list(invocation, files.backups());
    } else if (edits) {
      showDiscarded(invocation, files.discardEdits(options));
    } else {
      Backup backup = files.backup(words.isEmpty() ? "1" : words.get(0));
      Outcome outcome = files.restore(backup, options);
      invocation.out().line((dryRun ? "Would restore" : "Restored") + " the backup " + backup.id());
      TargetOutput.show(invocation, outcome, dryRun);
    }
    return 0;
  }

  private void showDiscarded(Invocation invocation, Outcome outcome) {
    if (outcome.changes().isEmpty()) {
      invocation.out().line("No edits to discard");
      return;
    }
    invocation.out().line((dryRun ? "Would discard" : "Discarded") + " the edits");
    TargetOutput.show(invocation, outcome, dryRun);
    if (!dryRun
        && outcome.changes().stream().anyMatch(each -> each.action() == Outcome.Action.REPLACED)) {
      invocation.note("They are in a backup; see 'setenv file restore --list'.");
    }
  }

  private static void list(Invocation invocation, List<Backup> backups) {
    List<List<String>> rows = new ArrayList<>();
    for (Backup backup : backups) {
      StringJoiner files = new StringJoiner(", ");
      for (Backup.Item item : backup.items()) {
        String profile = item.target() == null ? "" : item.target().profile() + ", ";
        files.add(item.name() + " (" + profile + item.kind().word() + ")");
      }
      rows.add(List.of(Integer.toString(rows.size() + 1), backup.id(), files.toString()));
    }
    if (rows.isEmpty()) {
      invocation.note("There is no backup of the files here.");
    }
    invocation.out().table(rows);
  }

  private static Object json(Backup backup) {
    List<Object> files = new ArrayList<>();
    for (Backup.Item item : backup.items()) {
      String profile = item.target() == null ? null : item.target().profile();
      files.add(Json.object("name", item.name(), "profile", profile, "state", item.kind().word()));
    }
    return Json.object("id", backup.id(), "directory", backup.folder(), "files", files);
  }
}
