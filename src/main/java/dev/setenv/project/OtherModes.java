package dev.setenv.project;

import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds where the directory's profile gets into a framework's other modes. What the hook delivers
 * beats their files, so the tests could take the development database.
 */
public final class OtherModes {
  private OtherModes() {}

  /**
   * One piece of advice for each mode whose own files are beaten.
   *
   * @param concerns which variables to look at
   */
  static List<ProjectAdvice.Advice> beaten(Workspace workspace, Predicate<String> concerns) {
    return among(
        workspace,
        plan -> {
          Set<String> delivered = names(plan.layers());
          delivered.removeIf(name -> plan.left().contains(name) || !concerns.test(name));
          return delivered;
        });
  }

  /** The same for a file that is about to be locked, after which the hook delivers its values. */
  public static List<ProjectAdvice.Advice> beatenOnceLocked(Workspace workspace, Path file) {
    return among(
        workspace,
        plan -> {
          Set<String> winning = new TreeSet<>();
          for (Layer layer : plan.layers()) {
            if (layer.file().equals(file)) {
              winning.addAll(names(List.of(layer)));
            } else {
              winning.removeIf(layer::defines);
            }
          }
          return winning;
        });
  }

  private static List<ProjectAdvice.Advice> among(
      Workspace workspace, Function<Plan, Set<String>> deliveredOf) {
    Project project = workspace.project().orElse(null);
    Choice chosen = new Chooser(workspace).wanted().orElse(null);
    if (project == null || chosen == null || workspace.framework().isEmpty()) {
      return List.of();
    }
    List<ProjectAdvice.Advice> advice = new ArrayList<>();
    try {
      Plan plan = workspace.unnamed(workspace.plan(chosen));
      Set<String> delivered = deliveredOf.apply(plan);
      Set<Path> used = plan.layers().stream().map(Layer::file).collect(Collectors.toSet());
      for (String mode : delivered.isEmpty() ? Set.<String>of() : project.profiles()) {
        List<Layer> files = new ArrayList<>(project.layers(mode));
        files.addAll(project.local(mode));
        files.removeIf(layer -> !project.isFrameworks(layer) || used.contains(layer.file()));
        Set<String> lost = names(files);
        lost.retainAll(delivered);
        if (!lost.isEmpty()) {
          advice.add(advice(chosen, mode, lost));
        }
      }
    } catch (Failure reportedOnUse) {
      // A profile that cannot be read delivers nothing.
    }
    return advice;
  }

  private static Set<String> names(List<Layer> layers) {
    Set<String> names = new TreeSet<>();
    layers.forEach(layer -> layer.definitions().forEach(each -> names.add(each.name())));
    return names;
  }

  private static ProjectAdvice.Advice advice(Choice chosen, String mode, Set<String> names) {
    return new ProjectAdvice.Advice(
        "framework",
        "cd exports %s of '%s', so the mode '%s' gets that instead of what its own file says"
            .formatted(String.join(", ", names), chosen, mode),
        "start that mode with 'setenv run %s -- COMMAND', or leave such names to the .env files"
            .formatted(mode),
        false);
  }
}
