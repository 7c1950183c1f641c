package dev.setenv.cli.look;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.engine.files.TargetReport;
import dev.setenv.engine.look.ProfileList;
import dev.setenv.engine.look.ProfileList.Summary;
import dev.setenv.export.Json;
import dev.setenv.profile.Choice;
import dev.setenv.shell.WrapperCall;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.List;

/** Lists the profiles within reach. */
public final class ListCommand extends Report {
  @Parameter(
      names = {"--long", "-l"},
      description = "Also show each profile's number of variables, files and description")
  private boolean detailed;

  @Parameter(names = "--root", description = "In a git worktree, read the main checkout's files")
  private boolean root;

  @Override
  public boolean isRepeatable() {
    return !json && !detailed && !root;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    ProfileList profiles = invocation.engine().profiles(root);
    profiles
        .fault()
        .ifPresent(fault -> invocation.warn("the project here is left out: " + fault.getMessage()));
    List<String> active = Choice.of(invocation.active().inForce().orElse("")).profiles();
    List<List<String>> rows = new ArrayList<>();
    List<Object> report = new ArrayList<>();
    TargetReport targets = json || detailed ? invocation.engine().targetReport() : null;
    for (String name : profiles.names()) {
      List<String> row = new ArrayList<>(List.of((active.contains(name) ? "  * " : "    ") + name));
      if (targets != null) {
        Summary summary = profiles.summary(name);
        row.addAll(cells(invocation, summary, targets.linesOf(name)));
        report.add(
            Json.object(
                "name",
                name,
                "active",
                active.contains(name),
                "variables",
                summary.variables(),
                "files",
                summary.files(),
                "description",
                summary.description(),
                "protected",
                summary.protect(),
                "targets",
                targets.jsonOf(name),
                "error",
                summary.error()));
      }
      rows.add(row);
    }
    if (json) {
      invocation.report(report);
    } else {
      invocation.out().line("Available profiles:");
      invocation.out().table(rows);
    }
    WrapperCall wrapper = invocation.wrapper().orElse(null);
    if (wrapper != null && !root) {
      profiles.compile(wrapper.dialect());
    }
    return 0;
  }

  private static List<String> cells(Invocation invocation, Summary summary, List<String> targets) {
    if (summary.variables() == null) {
      return List.of("broken", String.valueOf(summary.error()));
    }
    return List.of(
        Printable.count(summary.variables(), "variable"),
        String.join(", ", summary.files().stream().map(invocation::shown).toList()),
        (targets.isEmpty() ? "" : "in " + String.join(", ", targets) + "  ")
            + (summary.protect() ? "(protected) " : "")
            + summary.description());
  }
}
