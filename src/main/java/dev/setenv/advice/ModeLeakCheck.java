package dev.setenv.advice;

import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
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
public final class ModeLeakCheck {
  private ModeLeakCheck() {}

  /**
   * Advice on the modes whose files are beaten.
   *
   * @param concerns which variables to look at
   */
  public static List<ProjectAdvice.Advice> beaten(Workspace workspace, Predicate<String> concerns) {
    return among(
        workspace,
        plan -> {
          Map<String, Layer> delivered = winners(plan);
          delivered.keySet().removeIf(name -> plan.left().contains(name) || !concerns.test(name));
          return delivered;
        });
  }

  /** The same for a file that is about to be locked, after which the hook delivers its values. */
  public static List<ProjectAdvice.Advice> beatenOnceLocked(Workspace workspace, Path file) {
    return among(
        workspace,
        plan -> {
          Map<String, Layer> delivered = winners(plan);
          delivered.values().removeIf(layer -> !layer.file().equals(file));
          return delivered;
        });
  }

  private static List<ProjectAdvice.Advice> among(
      Workspace workspace, Function<Plan, Map<String, Layer>> deliveredOf) {
    Project project = workspace.project().orElse(null);
    Choice chosen = new ChoiceRules(workspace).wanted().orElse(null);
    if (project == null || chosen == null || workspace.framework().isEmpty()) {
      return List.of();
    }
    Map<Set<String>, List<String>> modesByLoss = new LinkedHashMap<>();
    try {
      Map<String, Layer> delivered =
          deliveredOf.apply(workspace.planner().unnamed(workspace.planner().plan(chosen)));
      for (String mode : delivered.isEmpty() ? Set.<String>of() : project.profiles()) {
        Set<String> lost = lostBy(mode, delivered, workspace, project);
        if (!lost.isEmpty()) {
          modesByLoss.computeIfAbsent(lost, key -> new ArrayList<>()).add(mode);
        }
      }
    } catch (Failure reportedOnUse) {
      // A profile that cannot be read delivers nothing.
    }
    List<ProjectAdvice.Advice> advice = new ArrayList<>();
    modesByLoss.forEach((lost, modes) -> advice.add(advice(chosen, modes, lost)));
    return List.copyOf(advice);
  }

  /** The delivered names that the framework would take from another dotenv file in a mode. */
  private static Set<String> lostBy(
      String mode, Map<String, Layer> delivered, Workspace workspace, Project project) {
    if (!project.order().modes().contains(mode) && !project.hasFile(mode)) {
      return Set.of();
    }
    Map<String, Layer> own;
    try {
      own = winners(workspace.planner().plan(Choice.of(mode)));
    } catch (Failure reportedOnUse) {
      // The other modes are still worth a look.
      return Set.of();
    }
    Set<String> lost = new TreeSet<>();
    for (Map.Entry<String, Layer> each : delivered.entrySet()) {
      Layer beaten = own.get(each.getKey());
      if (beaten != null
          && project.isFrameworksFile(beaten)
          && !beaten.file().equals(each.getValue().file())) {
        lost.add(each.getKey());
      }
    }
    return Collections.unmodifiableSet(lost);
  }

  private static Map<String, Layer> winners(Plan plan) {
    Map<String, Layer> winners = new HashMap<>();
    for (Layer layer : plan.layers()) {
      layer.definitions().forEach(each -> winners.put(each.name(), layer));
    }
    return winners;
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
        "start such a mode with 'setenv run %s -- COMMAND', or set these variables only in the .env files"
            .formatted(one ? modes.get(0) : "MODE"),
        false);
  }
}
