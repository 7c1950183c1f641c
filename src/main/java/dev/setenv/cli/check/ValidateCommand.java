package dev.setenv.cli.check;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.config.TomlSpelling;
import dev.setenv.engine.check.Finding;
import dev.setenv.engine.check.Validation;
import dev.setenv.export.Json;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Printable;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Checks profiles against the schema and each other, and tells every problem at once. */
public final class ValidateCommand extends Report {
  private static final int MOST_NAMED = 6;

  @Parameter(names = "--strict", description = "Report an empty value as an error")
  private boolean strict;

  @Parameter(
      names = "--complete",
      description = "Report each missing or unfilled variable of the example as an error")
  private boolean complete;

  @Parameter(names = "--resolve", description = "Also fetch the secrets, and check them")
  private boolean resolve;

  @Override
  public int run(Invocation invocation, List<String> words) {
    Validation validation = invocation.engine().validation(strict, resolve);
    boolean elsewhere =
        invocation.hasWildcard()
            || !Objects.equals(invocation.scope().directory(), invocation.console().directory());
    if (elsewhere && !validation.hasProject()) {
      requireSomeProject(invocation);
    } else {
      validation.check(words, complete);
    }
    List<Finding> findings = validation.findings();
    boolean valid = validation.count(Finding.Level.ERROR) == 0;
    if (json) {
      invocation.report(
          Json.object(
              "valid", valid,
              "profiles", validation.checked(),
              "findings", findings.stream().map(each -> report(each, validation)).toList()));
    } else {
      print(invocation, validation, findings);
    }
    return valid ? 0 : 1;
  }

  /** A workspace may have directories with nothing to check, but a check of nothing is no pass. */
  private static void requireSomeProject(Invocation invocation) {
    if (invocation.each().stream()
        .noneMatch(each -> each.engine().validation(false, false).hasProject())) {
      throw Failure.of("No directory that --path matches has a project");
    }
  }

  private static Object report(Finding finding, Validation validation) {
    Location location = finding.location();
    return Json.object(
        "level", finding.level().word(),
        "check", finding.check(),
        "variable", finding.variable(),
        "message", finding.message(),
        "file", location == null ? null : location.file(),
        "line", location == null ? null : location.line(),
        "profiles", validation.profilesWith(finding));
  }

  private static void print(Invocation invocation, Validation validation, List<Finding> findings) {
    StringBuilder text = new StringBuilder();
    for (Finding finding : findings) {
      Location location = finding.location();
      String place = location == null ? "" : invocation.shown(location) + ": ";
      String profiles = names(validation.profilesWith(finding));
      String message =
          profiles.isEmpty()
              ? finding.message()
              : isGap(finding)
                  ? finding.variable() + " is set here, but not in " + profiles
                  : finding.message() + " (in " + profiles + ")";
      text.append(Printable.line(place + finding.level().word() + ": " + message));
      text.append('\n');
    }
    invocation.out().exact(text.toString());
    invocation.out().line(summary(invocation, validation, findings));
    List<Finding> gaps = findings.stream().filter(ValidateCommand::isGap).toList();
    if (!gaps.isEmpty()) {
      String line =
          TomlSpelling.path(List.of("schema", String.valueOf(gaps.getFirst().variable())));
      invocation.note(
          "If only some profiles need %s, add the line [%s] to %s%s."
              .formatted(
                  gaps.getFirst().variable(),
                  line,
                  validation.hasProject()
                      ? Project.CONFIG
                      : invocation.shown(invocation.engine().profiles().userConfig()),
                  gaps.size() > 1 ? ", and likewise for the others" : ""));
    }
    if (findings.stream().anyMatch(finding -> finding.check().equals(Validation.EXAMPLE))) {
      invocation.note("To fill in what the example asks for, run: setenv init");
    }
  }

  private static String names(Set<String> profiles) {
    List<String> named = profiles.stream().limit(MOST_NAMED).toList();
    int more = profiles.size() - named.size();
    return String.join(", ", named) + (more > 0 ? " and " + more + " more" : "");
  }

  private static boolean isGap(Finding finding) {
    return finding.check().equals("missing");
  }

  private static String summary(
      Invocation invocation, Validation validation, List<Finding> findings) {
    if (validation.checked().isEmpty() && findings.isEmpty()) {
      return "No project here";
    }
    int errors = validation.count(Finding.Level.ERROR);
    int warnings = validation.count(Finding.Level.WARNING);
    int unchecked = validation.count(Finding.Level.UNCHECKED);

    // In CI this tells of a wrong directory, where only the first run's examples were checked.
    String origin =
        validation.hasProject()
            ? ""
            : " of " + invocation.shown(invocation.engine().profiles().userConfig());
    return "Checked "
        + Printable.count(validation.checked().size(), "profile")
        + origin
        + ": "
        + (errors == 0 ? "no errors" : Printable.count(errors, "error"))
        + (warnings == 0 ? "" : ", " + Printable.count(warnings, "warning"))
        + (unchecked == 0 ? "" : ", " + unchecked + " unchecked");
  }
}
