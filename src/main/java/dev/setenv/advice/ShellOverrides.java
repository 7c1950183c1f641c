package dev.setenv.advice;

import dev.setenv.profile.Choice;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.Project;
import dev.setenv.shell.Active;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the variables that the user exported, and that a framework therefore takes instead of what
 * its files say. setenv leaves those files to the framework, so it does not replace them.
 */
public final class ShellOverrides {
  private ShellOverrides() {}

  /** Whether the shell has the name at all, so that its value may decide. */
  public static boolean isExported(Workspace workspace, Variable variable) {
    Project project = workspace.fault().isEmpty() ? workspace.project().orElse(null) : null;
    return project != null
        && project.frameworkReads(variable.location().file())
        && workspace.scope().environment().containsKey(variable.name());
  }

  public static boolean beats(Workspace workspace, Active active, Variable variable) {
    Map<String, String> outside = workspace.scope().environment();
    return isExported(workspace, variable)
        && !active.names().contains(variable.name())
        && !variable.value().equals(outside.get(variable.name()));
  }

  /** The names for which that is so in the directory's profile, or in another mode. */
  public static List<String> names(Workspace workspace, Active active) {
    Project project = workspace.framework().isEmpty() ? null : workspace.project().orElse(null);
    if (project == null) {
      return List.of();
    }
    List<Choice> choices =
        new ArrayList<>(project.order().modes().stream().map(Choice::of).toList());
    Set<String> names = new TreeSet<>();
    try {
      new ChoiceRules(workspace).wanted().ifPresent(choices::addFirst);
      for (Choice choice : choices) {
        Resolved profile = workspace.reader().inspect(choice);
        for (Variable variable : profile.variables().values()) {
          if (beats(workspace, active, variable)) {
            names.add(variable.name());
          }
        }
      }
    } catch (Failure reportedOnUse) {
      // What was found so far still holds.
    }
    return List.copyOf(names);
  }

  public static Optional<ProjectAdvice.Advice> advice(Workspace workspace, Active active) {
    List<String> names = names(workspace, active);
    if (names.isEmpty()) {
      return Optional.empty();
    }
    String text =
        "your shell exports %s, and %s takes that instead of what its files say"
            .formatted(String.join(", ", names), workspace.framework().orElseThrow().title());
    String fix = "unset " + String.join(", ", names) + ", also in any start-up file that sets it";
    return Optional.of(new ProjectAdvice.Advice("framework", text, fix, false));
  }
}
