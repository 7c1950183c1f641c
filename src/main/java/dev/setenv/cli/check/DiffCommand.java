package dev.setenv.cli.check;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.Report;
import dev.setenv.engine.Selection;
import dev.setenv.engine.files.TargetReport;
import dev.setenv.profile.Comparison;
import dev.setenv.profile.Resolved;
import dev.setenv.project.Chooser;
import dev.setenv.text.Failure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares two profiles, or sums up how each differs from the active one. */
public final class DiffCommand extends Report {
  @Parameter(names = "--show-values", description = "Do not mask values")
  private boolean reveal;

  @Parameter(names = "--all", description = "Also show the variables that are the same")
  private boolean all;

  @Parameter(
      names = "--resolve",
      description = "Decrypt values, run their commands and ask their stores")
  private boolean resolve;

  @Parameter(names = "--exit-code", description = "Exit with 1 unless the profiles are the same")
  private boolean exitCode;

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (words.isEmpty()) {
      return overview(invocation);
    }
    Resolved right = read(invocation.select(words.subList(words.size() - 1, words.size())));
    Selection left =
        words.size() == 2
            ? invocation.select(words.subList(0, 1))
            : current(invocation).orElseThrow(() -> nothingActive(words.get(0)));
    Comparison comparison = Comparison.of(read(left), right);
    DiffView view = new DiffView(comparison, reveal);
    TargetReport targets = TargetReport.of(invocation.engine());
    if (json) {
      Map<String, @Nullable Object> report = view.report(all);
      report.put("targets", targets.json());
      invocation.report(report);
    } else {
      int width = FittedTable.available(invocation.console());
      invocation.out().exact(view.table(all, width, invocation.usesColour()));
      invocation.out().line(view.summary());
      printFiles(invocation, targets);
      if (comparison.count(Comparison.State.UNKNOWN) > 0 || !comparison.locked().isEmpty()) {
        invocation.note("Pass --resolve to fetch and compare the rest.");
      }
    }
    return exitCode && !comparison.isSame() ? 1 : 0;
  }

  private int overview(Invocation invocation) {
    Overview overview = new Overview(current(invocation).map(this::read).orElse(null));
    for (String name : Validation.profilesOf(invocation.workspace())) {
      overview.add(name, () -> read(invocation.select(List.of(name))));
    }
    TargetReport targets = TargetReport.of(invocation.engine());
    if (json) {
      Map<String, @Nullable Object> report = overview.report();
      report.put("targets", targets.json());
      invocation.report(report);
    } else {
      invocation.out().exact(overview.text());
      printFiles(invocation, targets);
    }
    return overview.hasFaults() || (exitCode && overview.differs()) ? 1 : 0;
  }

  private static void printFiles(Invocation invocation, TargetReport targets) {
    if (!targets.lines().isEmpty()) {
      invocation.out().line("Files: " + String.join(", ", targets.lines()));
    }
  }

  /** The active profile, else the one that the directory chooses. */
  private static Optional<Selection> current(Invocation invocation) {
    boolean chosen = new Chooser(invocation.workspace()).choose(invocation.domain()).isPresent();
    return chosen ? Optional.of(invocation.select(List.of())) : invocation.engine().selectActive();
  }

  private Resolved read(Selection selection) {
    return resolve ? selection.resolve() : selection.inspect();
  }

  private static Failure nothingActive(String name) {
    return Failure.of("No profile is active to compare '" + name + "' with")
        .advise("Name both: setenv diff OTHER " + name);
  }
}
