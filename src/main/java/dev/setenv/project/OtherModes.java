package dev.setenv.project;

import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Finds where the directory's profile gets into a framework's other modes. What the hook delivers
 * beats their files, so the tests could take the development database.
 */
public final class OtherModes {
  private OtherModes() {}

  /**
   * Advice on the modes whose files are beaten.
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
    Map<Set<String>, List<String>> modesByLoss = new LinkedHashMap<>();
    try {
      Plan plan = workspace.unnamed(workspace.plan(chosen));
      Set<String> delivered = deliveredOf.apply(plan);
      Map<String, Layer> exported = winners(plan);
      for (String mode : delivered.isEmpty() ? Set.<String>of() : project.profiles()) {
        Set<String> lost = new TreeSet<>();
        filesOf(workspace, project, mode)
            .forEach(
                (name, file) -> {
                  Layer winner = exported.get(name);
                  if (winner != null && delivered.contains(name) && !winner.file().equals(file)) {
                    lost.add(name);
                  }
                });
        if (!lost.isEmpty()) {
          modesByLoss.computeIfAbsent(lost, key -> new ArrayList<>()).add(mode);
        }
      }
    } catch (Failure reportedOnUse) {
      // A profile that cannot be read delivers nothing.
    }
    List<ProjectAdvice.Advice> advice = new ArrayList<>();
    modesByLoss.forEach((lost, modes) -> advice.add(advice(chosen, modes, lost)));
    return advice;
  }

  /** The dotenv file from which the framework would take each name in a mode. */
  private static Map<String, Path> filesOf(Workspace workspace, Project project, String mode) {
    Map<String, Path> files = new HashMap<>();
    if (!project.order().modes().contains(mode) && !project.hasFile(mode)) {
      return files;
    }
    try {
      winners(workspace.plan(Choice.of(mode)))
          .forEach(
              (name, layer) -> {
                if (project.isFrameworks(layer) && !Project.isConfig(layer.file())) {
                  files.put(name, layer.file());
                }
              });
    } catch (Failure reportedOnUse) {
      // The other modes are still worth a look.
    }
    return files;
  }

  private static Map<String, Layer> winners(Plan plan) {
    Map<String, Layer> winners = new HashMap<>();
    for (Layer layer : plan.layers()) {
      layer.definitions().forEach(each -> winners.put(each.name(), layer));
    }
    return winners;
  }

  private static Set<String> names(List<Layer> layers) {
    Set<String> names = new TreeSet<>();
    layers.forEach(layer -> layer.definitions().forEach(each -> names.add(each.name())));
    return names;
  }

  private static ProjectAdvice.Advice advice(Choice chosen, List<String> modes, Set<String> names) {
    boolean one = modes.size() == 1;
    String who =
        one
            ? "the mode '%s' gets that instead of what its files say"
            : "the modes '%s' get that instead of what their files say";
    return new ProjectAdvice.Advice(
        "framework",
        "cd exports %s of '%s', so %s"
            .formatted(String.join(", ", names), chosen, who.formatted(String.join("', '", modes))),
        "start such a mode with 'setenv run %s -- COMMAND', or leave such names to the .env files"
            .formatted(one ? modes.get(0) : "MODE"),
        false);
  }
}
