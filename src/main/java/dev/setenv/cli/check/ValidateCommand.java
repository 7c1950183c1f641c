package dev.setenv.cli.check;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.Report;
import dev.setenv.export.Json;
import dev.setenv.profile.Resolved;
import dev.setenv.project.Discovery;
import dev.setenv.project.Home;
import dev.setenv.project.Workspace;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Printable;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Checks profiles against the schema and each other, and tells every problem at once. */
public final class ValidateCommand extends Report {
  private static final int MOST_NAMED = 6;
  private static final Location NOWHERE = new Location(Path.of(""), 0);

  @Parameter(names = "--strict", description = "Also fail empty values")
  private boolean strict;

  @Parameter(names = "--resolve", description = "Also fetch the secrets, and check them")
  private boolean resolve;

  @Override
  public int run(Invocation invocation, List<String> words) {
    Workspace workspace = invocation.workspace();
    Validation validation =
        new Validation(
            workspace,
            LocalDate.now(invocation.console().clock()),
            strict,
            inspected -> resolve ? fetch(invocation, inspected) : inspected);
    boolean elsewhere =
        invocation.hasWildcard()
            || !Objects.equals(invocation.scope().directory(), invocation.console().directory());
    if (elsewhere && workspace.place().isEmpty()) {
      requireSomeProject(invocation);
    } else {
      validation.check(
          words.stream().map(word -> invocation.select(List.of(word)).choice()).toList());
      if (validation.checked().isEmpty() && validation.findings().isEmpty()) {
        throw Failure.of("There is no profile to check")
            .advise("Name one, or make one with 'setenv new NAME'.");
      }
    }
    List<Finding> findings = new ArrayList<>(validation.findings().keySet());
    findings.sort(ValidateCommand::compare);
    boolean valid = count(findings, Finding.Level.ERROR) == 0;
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

  private static Resolved fetch(Invocation invocation, Resolved inspected) {
    Workspace workspace = invocation.workspace();
    return invocation.engine().secrets(workspace, inspected.plan().choice()).resolve(inspected);
  }

  /** By level, file and line. Comparator.comparing would make its classes anew at each start. */
  private static int compare(Finding one, Finding other) {
    Location here = Objects.requireNonNullElse(one.location(), NOWHERE);
    Location there = Objects.requireNonNullElse(other.location(), NOWHERE);
    int order = one.level().compareTo(other.level());
    order = order != 0 ? order : here.file().toString().compareTo(there.file().toString());
    return order != 0 ? order : Integer.compare(here.line(), there.line());
  }

  /** A workspace may have directories with nothing to check, but a check of nothing is no pass. */
  private static void requireSomeProject(Invocation invocation) {
    Home home = invocation.scope().home();
    if (invocation.each().stream()
        .allMatch(each -> Discovery.place(each.directory(), home).isEmpty())) {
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
        "profiles", validation.findings().get(finding));
  }

  private static void print(Invocation invocation, Validation validation, List<Finding> findings) {
    StringBuilder text = new StringBuilder();
    for (Finding finding : findings) {
      Location location = finding.location();
      String place = location == null ? "" : invocation.shown(location) + ": ";
      String profiles = names(validation.findings().getOrDefault(finding, Set.of()));
      text.append(
          Printable.line(place + finding.level().word() + ": " + finding.message() + profiles));
      text.append('\n');
    }
    invocation.out().exact(text.toString());
    invocation.out().line(summary(invocation, validation, findings));
    if (findings.stream().anyMatch(finding -> finding.check().equals("missing"))) {
      invocation.note(
          "If only some profiles need a name, add a line [schema.NAME] to their TOML file.");
    }
  }

  private static String names(Set<String> profiles) {
    List<String> named = profiles.stream().limit(MOST_NAMED).toList();
    int more = profiles.size() - named.size();
    return named.isEmpty()
        ? ""
        : " (in " + String.join(", ", named) + (more > 0 ? " and " + more + " more)" : ")");
  }

  private static String summary(
      Invocation invocation, Validation validation, List<Finding> findings) {
    if (validation.checked().isEmpty() && findings.isEmpty()) {
      return "No project here";
    }
    int errors = count(findings, Finding.Level.ERROR);
    int warnings = count(findings, Finding.Level.WARNING);
    int unchecked = count(findings, Finding.Level.UNCHECKED);
    Workspace workspace = invocation.workspace();
    // In CI this tells of a wrong directory, where only the first run's examples were checked.
    String origin =
        workspace.place().isEmpty() ? " of " + invocation.shown(workspace.user().path()) : "";
    return "Checked "
        + Printable.count(validation.checked().size(), "profile")
        + origin
        + ": "
        + (errors == 0 ? "no errors" : Printable.count(errors, "error"))
        + (warnings == 0 ? "" : ", " + Printable.count(warnings, "warning"))
        + (unchecked == 0 ? "" : ", " + unchecked + " unchecked");
  }

  private static int count(List<Finding> findings, Finding.Level level) {
    return (int) findings.stream().filter(finding -> finding.level() == level).count();
  }
}
