package dev.setenv.cli.doctor;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.export.Json;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.List;

/** Looks for what keeps setenv from working well, and gives each its fix. */
public final class DoctorCommand implements Command {
  @Parameter(names = "--json", description = "Print JSON")
  private boolean json;

  @Override
  public int run(Invocation invocation, List<String> words) {
    List<Finding> findings = new ArrayList<>(new InstallChecks(invocation).all());
    findings.addAll(new DataChecks(invocation).all());
    findings.addAll(GitHookChecks.of(invocation.directory(), invocation.scope().environment()));
    List<List<String>> rows = new ArrayList<>();
    List<Object> report = new ArrayList<>();
    int problems = 0;
    for (Finding finding : findings) {
      rows.add(List.of(finding.verdict(), finding.check(), finding.text()));
      if (finding.fix() != null) {
        rows.add(List.of("", "", "Fix: " + finding.fix()));
        problems += finding.fails() ? 1 : 0;
      }
      report.add(
          Json.object(
              "check",
              finding.check(),
              "ok",
              !finding.fails(),
              "text",
              finding.text(),
              "fix",
              finding.fix()));
    }
    if (json) {
      invocation.report(report);
    } else {
      invocation.out().table(rows);
      invocation
          .out()
          .line(
              problems == 0
                  ? "No problems found"
                  : Printable.count(problems, "problem") + " found");
    }
    return problems == 0 ? 0 : 1;
  }
}
