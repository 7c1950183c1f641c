package dev.setenv.engine.check;

import dev.setenv.advice.ExampleWarnings;
import dev.setenv.advice.Need;
import dev.setenv.advice.Needs;
import dev.setenv.engine.check.Finding.Level;
import dev.setenv.profile.Choice;
import dev.setenv.project.ExampleFiles;
import dev.setenv.text.Failure;
import dev.setenv.text.Warning;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Compares profiles with their project's example, for {@link Validation}. */
final class ExampleCheck {
  private final Workspace workspace;
  private final BiConsumer<Finding, String> findings;

  /** Each finding comes with its profile, which is empty if it is about the whole project. */
  ExampleCheck(Workspace workspace, BiConsumer<Finding, String> findings) {
    this.workspace = workspace;
    this.findings = findings;
  }

  /**
   * An example is for everyday work, so other profiles are compared only on request.
   *
   * @param profiles those of the project that are checked
   * @param named whether the user named them
   */
  void run(List<String> profiles, boolean named, boolean complete) {
    for (String profile : named || complete ? profiles : List.<String>of()) {
      compare(() -> Needs.of(workspace, Choice.of(profile)), profile, complete);
    }
    if (!named && (!complete || profiles.isEmpty())) {
      compare(() -> Needs.of(workspace), "", complete);
    }
  }

  private void compare(Supplier<Optional<Needs>> source, String profile, boolean complete) {
    try {
      source.get().ifPresent(needs -> report(needs, profile, complete));
    } catch (Failure failure) {
      // Any other file's fault is a finding of its profile.
      if (failure.location().filter(place -> isExample(place.file())).isPresent()) {
        String message = "its names are not compared: " + failure.problem();
        Level level = complete ? Level.ERROR : Level.WARNING;
        findings.accept(new Finding(level, "read", failure.location().get(), null, message), "");
      }
    }
  }

  private static boolean isExample(Path file) {
    return ExampleFiles.isExampleName(String.valueOf(file.getFileName()));
  }

  private void report(Needs needs, String profile, boolean complete) {
    // The schema's own check reports a variable that it requires.
    List<Need> open =
        needs.all().stream()
            .filter(need -> !need.isOptional())
            .filter(
                need -> need.current() != null || !(need.isPersonal() || needs.isRequired(need)))
            .toList();
    if (complete) {
      open.forEach(need -> add(Level.ERROR, need, profile));
      return;
    }
    ExampleWarnings.unfilled(needs).forEach(need -> add(Level.WARNING, need, profile));
    if (profile.isEmpty()) {
      for (Warning each : ExampleWarnings.missing(needs)) {
        findings.accept(
            new Finding(Level.WARNING, Validation.EXAMPLE, each.location(), null, each.problem()),
            "");
      }
      return;
    }
    for (Need need : open) {
      if (need.current() == null && need.rule() == null) {
        findings.accept(
            Gaps.finding(Level.WARNING, need.entry().orElseThrow().definition()), profile);
      }
    }
  }

  private void add(Level level, Need need, String profile) {
    String message = need.name() + " " + need.state();
    findings.accept(
        new Finding(level, Validation.EXAMPLE, need.location(), need.name(), message), profile);
  }
}
