package dev.setenv.cli.store;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.store.Changes;
import dev.setenv.engine.store.Transfer;
import dev.setenv.secret.store.Wanted;
import java.util.ArrayList;
import java.util.List;

/** The options of {@code pull} and {@code push}, and how both show their plan. */
abstract class TransferCommand implements Command {
  @Parameter(
      names = "--include",
      description = "NAMES: Copy only these variables, such as 'DB_*,PORT'")
  private List<String> include = new ArrayList<>();

  @Parameter(names = "--exclude", description = "NAMES: Do not copy these variables")
  private List<String> exclude = new ArrayList<>();

  @Parameter(names = "--dry-run", description = "Show what would be copied, and change nothing")
  boolean dryRun;

  /** With no {@code --include}, the user is to hear of each entry that is left out. */
  Wanted wanted() {
    return new Wanted(stripped(include), stripped(exclude), include.isEmpty());
  }

  static Changes showPlan(Invocation invocation, Transfer transfer) {
    Changes changes;
    try (Progress progress = new Progress(invocation.console(), "Read", 0)) {
      changes = transfer.plan(progress);
    }
    invocation.out().table(changes.rows());
    transfer.check(changes);
    return changes;
  }

  static void apply(Invocation invocation, Transfer transfer, Changes changes, String verb) {
    try (Progress progress = new Progress(invocation.console(), verb, changes.size())) {
      transfer.apply(changes, progress);
    }
  }

  /** The last line, for a verb such as "pull" and its past, "Pulled". */
  void conclude(
      Invocation invocation, Transfer transfer, Changes changes, String verb, String past) {
    String start =
        changes.size() == 0 ? "Nothing to " + verb + " from" : dryRun ? "Would " + verb : past;
    invocation.out().line(start + " " + transfer.route() + ": " + changes.summary());
  }

  private static List<String> stripped(List<String> patterns) {
    return patterns.stream().map(String::strip).toList();
  }
}
