package dev.setenv.edit;

import dev.setenv.advice.ModeLeakCheck;
import dev.setenv.advice.MonorepoAdvice;
import dev.setenv.advice.ProjectAdvice;
import dev.setenv.framework.Framework;
import dev.setenv.git.Git;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectExample;
import dev.setenv.schema.Exposure;
import dev.setenv.schema.Rule;
import dev.setenv.schema.Schema;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What setting one variable does to its profile, beyond what the user asked for. */
public final class EditWarnings {
  private final String profile;
  private final String name;
  private final Set<String> knownProblems = new LinkedHashSet<>();
  private final boolean hadValue;

  /** Looks at the profile before the change. */
  public EditWarnings(Workspace before, String profile, String name) {
    this.profile = profile;
    this.name = name;
    boolean had;
    try {
      Resolved resolved = inspect(before);
      knownProblems.addAll(problems(before, resolved));
      had = resolved.variable(name).filter(old -> !old.value().isEmpty()).isPresent();
    } catch (Failure broken) {
      had = true;
    }
    hadValue = had;
  }

  /** Whether the variable had a value that is not empty, from any layer, or may have had. */
  public boolean hadValue() {
    return hadValue;
  }

  /**
   * The warnings for the profile as it is now.
   *
   * @param file where the value went
   * @param encrypted the new value, if it cannot be read from the files
   */
  public List<Notice> in(Workspace after, Path file, @Nullable String encrypted) {
    List<Notice> notices = new ArrayList<>();
    try {
      Resolved resolved = inspect(after);
      Variable variable = resolved.variable(name).orElse(null);
      boolean hidden = variable != null && isHidden(variable, file);
      if (variable != null && hidden) {
        notices.add(shown ->
            "Warning: %s:%s also sets %s, and wins"
                .formatted(
                    shown.apply(variable.location().file()), variable.location().line(), name));
      }
      schemaWarning(after, resolved, hidden ? null : encrypted).ifPresent(notices::add);
      Schema schema = after.planner().schema(resolved.plan());
      List<Schema.Problem> exposed = new ArrayList<>(Exposure.leaks(schema, resolved));
      exposed.addAll(Exposure.doubts(schema, resolved));
      for (Schema.Problem problem : exposed) {
        if (problem.name().equals(name)) {
          notices.add(shown -> "Warning: " + name + " " + problem.message());
        }
      }
      Framework framework = after.framework().orElse(null);
      if (framework != null && variable != null && variable.secret() && framework.bundles(name)) {
        notices.add(shown ->
            "Warning: %s is a secret, but %s puts a variable of that name into the browser's code, in a production build too"
                .formatted(name, framework.title()));
      }
      for (ProjectAdvice.Advice advice : ModeLeakCheck.beaten(after, name::equals)) {
        notices.add(shown -> "Warning: " + advice);
      }
      MonorepoAdvice.afterSetting(after, name, file).forEach(text -> notices.add(_ -> text));
      if (!hadValue) {
        missingFromExample(after, file).ifPresent(notices::add);
      }
    } catch (Failure failure) {
      notices.add(
          shown -> "Warning: '" + profile + "' cannot be used yet: " + failure.getMessage());
    }
    return notices;
  }

  /** Teammates learn of a new variable from the example, as they never see an ignored file. */
  private Optional<Notice> missingFromExample(Workspace after, Path file) {
    Project project = after.project().orElse(null);
    if (project == null || !project.envFiles().all().contains(file)) {
      return Optional.empty();
    }
    List<ProjectExample> examples;
    try {
      examples = ProjectExample.of(project);
    } catch (Failure reportedByValidate) {
      return Optional.empty();
    }
    if (examples.isEmpty()
        || examples.stream().anyMatch(example -> example.entries().containsKey(name))
        || !Git.in(Disk.parent(file), after.scope().environment())
            .ignores(String.valueOf(file.getFileName()))) {
      return Optional.empty();
    }
    return Optional.of(shown ->
        "Git ignores %s. If your team needs %s too, add it to %s."
            .formatted(shown.apply(file), name, shown.apply(examples.getLast().file())));
  }

  private static boolean isHidden(Variable variable, Path file) {
    Path winner = variable.location().file();
    return !winner.equals(file)
        && (winner.toString().endsWith(".local") || file.endsWith(Project.LOCAL_CONFIG));
  }

  /** What was wrong with other variables before is no news. */
  private Optional<Notice> schemaWarning(
      Workspace after, Resolved resolved, @Nullable String encrypted) {
    Set<String> problems = problems(after, resolved);
    problems.removeIf(each -> knownProblems.contains(each) && !each.startsWith(name + " "));
    Rule rule = after.planner().schema(resolved.plan()).rules().get(name);
    if (rule != null && encrypted != null) {
      rule.violations(encrypted).forEach(violation -> problems.add(name + " " + violation));
    }
    String text = "Warning: '" + profile + "' now fails its schema: " + String.join("; ", problems);
    return problems.isEmpty() ? Optional.empty() : Optional.of(shown -> text);
  }

  private Resolved inspect(Workspace workspace) {
    return workspace.reader().inspect(Choice.of(profile));
  }

  private static Set<String> problems(Workspace workspace, Resolved resolved) {
    Set<String> problems = new LinkedHashSet<>();
    for (Schema.Problem problem :
        workspace
            .planner()
            .schema(resolved.plan())
            .check(resolved, workspace.scope().environment())) {
      problems.add(problem.name() + " " + problem.message());
    }
    return problems;
  }
}
