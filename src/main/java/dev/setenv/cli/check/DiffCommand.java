package dev.setenv.cli.check;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.engine.check.Diff;
import dev.setenv.engine.check.Overview;
import dev.setenv.engine.files.TargetReport;
import dev.setenv.profile.Comparison;
import java.util.List;
import java.util.Map;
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
    Diff diff = invocation.engine().diff(resolve);
    return words.isEmpty()
        ? print(invocation, diff.overview())
        : print(
            invocation,
            diff.between(words.size() == 2 ? words.get(0) : null, words.get(words.size() - 1)));
  }

  private int print(Invocation invocation, Comparison comparison) {
    DiffView view = new DiffView(comparison, reveal);
    TargetReport targets = invocation.engine().targetReport();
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

  private int print(Invocation invocation, Overview overview) {
    OverviewView view = new OverviewView(overview);
    TargetReport targets = invocation.engine().targetReport();
    if (json) {
      Map<String, @Nullable Object> report = view.report();
      report.put("targets", targets.json());
      invocation.report(report);
    } else {
      invocation.out().exact(view.text());
      printFiles(invocation, targets);
    }
    return overview.hasFaults() || (exitCode && overview.differs()) ? 1 : 0;
  }

  private static void printFiles(Invocation invocation, TargetReport targets) {
    if (!targets.lines().isEmpty()) {
      invocation.out().line("Files: " + String.join(", ", targets.lines()));
    }
  }
}
