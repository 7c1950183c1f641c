package dev.setenv.cli.setup;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.doctor.Diagnosis;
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
    List<Diagnosis> diagnoses = new ArrayList<>(new InstallChecks(invocation).all());
    diagnoses.addAll(invocation.engine().doctor());
    List<List<String>> rows = new ArrayList<>();
    List<Object> report = new ArrayList<>();
    int problems = 0;
    int warnings = 0;
    for (Diagnosis diagnosis : diagnoses) {
      rows.add(List.of(diagnosis.verdict(), diagnosis.check(), diagnosis.text()));
      if (diagnosis.fix() != null) {
        rows.add(List.of("", "", "Fix: " + diagnosis.fix()));
        problems += diagnosis.fails() ? 1 : 0;
        warnings += diagnosis.fails() ? 0 : 1;
      }
      report.add(
          Json.object(
              "check",
              diagnosis.check(),
              "ok",
              !diagnosis.fails(),
              "text",
              diagnosis.text(),
              "fix",
              diagnosis.fix()));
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
                      + (warnings == 0 ? "" : ", but " + Printable.count(warnings, "warning"))
                  : Printable.count(problems, "problem") + " found");
    }
    return problems == 0 ? 0 : 1;
  }
}
