package dev.setenv.cli.file;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Output;
import dev.setenv.cli.call.WholeValue;
import dev.setenv.engine.files.TargetFiles;
import dev.setenv.files.Differences;
import dev.setenv.files.Options;
import dev.setenv.files.Save;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.List;

/** Writes the edits in targets back to their sources. */
public final class FileSaveCommand implements Command {
  @Parameter(
      names = "--target",
      splitter = WholeValue.class,
      description = "FILE: Save only this file; may be repeated")
  private List<String> targets = new ArrayList<>();

  @Parameter(
      names = "--override",
      description = "Save new and inherited variables in the profile's own file")
  private boolean override;

  @Parameter(
      names = "--force",
      description = "Overwrite the profile's file even if it changed too, after a backup")
  private boolean force;

  @Parameter(names = "--dry-run", description = "Say what would change")
  private boolean dryRun;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    TargetFiles files = invocation.engine().targetFiles(false);
    if (TargetOutput.skips(invocation, files.directory(), false)) {
      return 0;
    }
    Options options = new Options(force, true, dryRun, false, invocation.console().clock());
    List<Save.Saved> all = files.save(targets, override, options);
    all.forEach(saved -> show(invocation, saved));
    if (all.isEmpty()) {
      invocation.out().line("Nothing to save");
    }
    return 0;
  }

  private void show(Invocation invocation, Save.Saved saved) {
    Differences differences = saved.differences();
    String target = invocation.shown(saved.target());
    String what =
        differences.count() == 0
            ? target
            : Printable.count(differences.count(), "change") + " in " + target;
    String sources = String.join(", ", saved.sources().stream().map(invocation::shown).toList());
    Output out = invocation.out();
    if (sources.isEmpty()) {
      out.line(target + " has no value that its profile lacks");
    } else {
      out.line((dryRun ? "Would save " : "Saved ") + what + " to " + sources);
      differences.added().forEach(name -> out.line("  + " + name));
      differences.changed().forEach(name -> out.line("  ~ " + name));
      differences.removed().forEach(name -> out.line("  - " + name));
    }
    saved.notes().forEach(invocation.console().err()::line);
  }
}
