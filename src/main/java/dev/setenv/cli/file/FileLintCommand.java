package dev.setenv.cli.file;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.dotenv.LintProblem;
import dev.setenv.export.Json;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reports the faults of dotenv files, and the lines that their readers disagree on. */
public final class FileLintCommand extends Report {
  @Parameter(
      names = "--ignore",
      description = "CHECK: Turn off these checks, such as reference,duplicate")
  private List<String> ignored = new ArrayList<>();

  @Override
  public int run(Invocation invocation, List<String> words) {
    List<String> checks =
        Stream.of(LintProblem.Check.values()).map(LintProblem.Check::word).toList();
    for (String check : ignored) {
      if (!checks.contains(check)) {
        throw Failure.wrongCall("Unknown check '" + check + "'")
            .advise("The checks: " + String.join(", ", checks) + ".");
      }
    }
    List<Object> report = new ArrayList<>();
    for (Supplier<DotenvInput> each : DotenvInput.orProjects(invocation, words)) {
      DotenvInput input = each.get();
      for (LintProblem problem : invocation.engine().dotenvFiles().lint(input.dotenv())) {
        String check = problem.check().word();
        if (ignored.contains(check)) {
          continue;
        }
        report.add(
            Json.object(
                "file",
                input.path(),
                "line",
                problem.line(),
                "check",
                check,
                "message",
                problem.message()));
        if (!json) {
          invocation
              .out()
              .line(
                  input.shown()
                      + ":"
                      + problem.line()
                      + ": "
                      + problem.message()
                      + " ["
                      + check
                      + "]");
        }
      }
    }
    if (json) {
      invocation.report(report);
    } else {
      invocation.note(report.isEmpty() ? "No problems" : Printable.count(report.size(), "problem"));
    }
    return report.isEmpty() ? 0 : 1;
  }
}
