package dev.setenv.cli.check;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.engine.check.Diff;
import dev.setenv.engine.check.Overview;
import dev.setenv.engine.check.ProfileChanges;
import dev.setenv.engine.check.RevisionDiff;
import dev.setenv.engine.files.TargetReport;
import dev.setenv.profile.Comparison;
import dev.setenv.text.Failure;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares two profiles, each with the active one, or the project with a git revision. */
public final class DiffCommand extends Report {
  @Parameter(
      names = "--rev",
      description = "REVISION: Show which values and readers have changed since this git revision")
  private @Nullable String revision;

  @Parameter(names = "--show-values", description = "Do not mask values")
  private boolean reveal;

  @Parameter(names = "--all", description = "Also show the variables that are the same")
  private boolean all;

  @Parameter(
      names = "--resolve",
      description = "Decrypt secrets; without --rev, also run commands and read stores")
  private boolean resolve;

  @Parameter(names = "--exit-code", description = "Exit with 1 if there is a difference")
  private boolean exitCode;

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (revision != null) {
      return printSince(invocation, revision, words);
    } else if (words.size() > 2) {
      throw Failure.wrongCall("Too many arguments for 'setenv diff'")
          .advise("It compares two profiles. Only with --rev does it take more.");
    }
    Diff diff = invocation.engine().diff(resolve);
    return words.isEmpty()
        ? print(invocation, diff.overview())
        : print(
            invocation,
            diff.between(words.size() == 2 ? words.get(0) : null, words.get(words.size() - 1)));
  }

  private int printSince(Invocation invocation, String name, List<String> words) {
    RevisionDiff diff = invocation.engine().diffSince(name, resolve, reveal);
    List<ProfileChanges> profiles = diff.of(words);
    RevisionView view = new RevisionView(name, profiles, reveal, all);
    if (json) {
      invocation.report(view.report(diff.commit()));
    } else {
      invocation.out().exact(view.text(FittedTable.available(invocation.console())));
      if (resolve) {
        view.obstacles().forEach(invocation::note);
      } else if (view.has(ProfileChanges.State.UNKNOWN)) {
        invocation.note(
            "Pass --resolve to tell a new secret from one that was only encrypted again.");
      }
    }
    diff.mismatches()
        .forEach(each -> invocation.warn(invocation.shown(each.location()) + ": " + each.text()));
    boolean faulty = profiles.stream().anyMatch(profile -> !profile.problem().isEmpty());
    return faulty || (exitCode && !view.isSame()) ? 1 : 0;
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
