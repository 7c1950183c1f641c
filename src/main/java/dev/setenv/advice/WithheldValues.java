package dev.setenv.advice;

import dev.setenv.advice.ProjectAdvice.Advice;
import dev.setenv.framework.Framework;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Monorepo;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * A monorepo's root exports no variable that any app's files set. This finds the apps and modes
 * that relied on the root's value, and so have none.
 */
final class WithheldValues {
  private final Workspace root;
  private final Path top;
  private final List<Workspace> apps = new ArrayList<>();

  private WithheldValues(Workspace workspace) {
    top = workspace.projects().getFirst().root();
    root = new Workspace(workspace.scope().in(top), workspace.snapshot());
  }

  /**
   * One piece of advice for each app and set of modes. Its paths start at the root, so that it
   * reads the same from every project.
   *
   * @param within only the apps in this directory count
   */
  static List<Advice> of(Workspace workspace, Path within, Predicate<String> wanted) {
    List<Project> projects = workspace.projects();
    if (projects.isEmpty() || projects.getFirst().settings().apps().isEmpty()) {
      return List.of();
    }
    return new WithheldValues(workspace).find(within, wanted);
  }

  private List<Advice> find(Path within, Predicate<String> wanted) {
    Monorepo.apps(root).stream().filter(app -> app.fault().isEmpty()).forEach(apps::add);
    List<Advice> advice = new ArrayList<>();
    for (Workspace app : apps) {
      Project project = app.projects().getLast();
      if (project.root().startsWith(within)) {
        Map<List<String>, List<String>> namesByModes = new LinkedHashMap<>();
        modesWithout(app, wanted)
            .forEach((name, modes) ->
                namesByModes.computeIfAbsent(modes, _ -> new ArrayList<>()).add(name));
        namesByModes.forEach((modes, names) -> advice.add(advice(project, modes, names)));
      }
    }
    return advice;
  }

  /** For each variable, the modes of an app that have only the root's value for it. */
  private Map<String, List<String>> modesWithout(Workspace app, Predicate<String> wanted) {
    Project project = app.projects().getLast();
    Map<String, List<String>> gaps = new TreeMap<>();
    try {
      List<String> modes = project.order().modes();
      for (String mode : modes.isEmpty() ? List.of(Needs.of(app).orElseThrow().profile()) : modes) {
        for (String name : onlyInherited(app, mode)) {
          if (root.apps().setBelow().containsKey(name) && wanted.test(name) && isFor(app, name)) {
            gaps.computeIfAbsent(name, _ -> new ArrayList<>()).add(mode);
          }
        }
      }
    } catch (Failure reportedOnUse) {
      // An app that cannot be read has a bigger problem.
    }
    return gaps;
  }

  /** Secrets must not be copied into plain files, and have advice of their own. */
  private Set<String> onlyInherited(Workspace app, String mode) {
    Path directory = app.projects().getLast().root();
    Set<String> inherited = new TreeSet<>();
    Set<String> own = new HashSet<>();
    for (Layer layer : app.planner().plan(Choice.of(mode)).layers()) {
      for (Definition definition : layer.definitions()) {
        if (layer.file().startsWith(directory)) {
          own.add(definition.name());
        } else if (!layer.file().equals(app.user().path())
            && Needs.isFilled(definition)
            && !definition.isConfidential()) {
          inherited.add(definition.name());
        }
      }
    }
    inherited.removeAll(own);
    return inherited;
  }

  /** A server does not miss a variable whose prefix shows that it is meant for a site. */
  private boolean isFor(Workspace app, String name) {
    return bundles(app, name) || apps.stream().noneMatch(other -> bundles(other, name));
  }

  private static boolean bundles(Workspace app, String name) {
    Framework framework = app.projects().getLast().settings().framework();
    return framework != null && framework.bundles(name);
  }

  private Advice advice(Project app, List<String> modes, List<String> names) {
    boolean hasModes = !app.order().modes().isEmpty();
    Path file =
        hasModes && modes.size() == 1
            ? app.envFiles().fileFor(modes.getFirst())
            : app.envFiles().directory().resolve(EnvFiles.PLAIN);
    List<String> setters =
        names.stream()
            .map(name -> top.relativize(root.apps().setBelow().getOrDefault(name, top)).toString())
            .distinct()
            .toList();
    String text =
        "%s gets no %s%s when it is started from the root. The root does not export what is set in %s"
            .formatted(
                top.relativize(app.root()),
                String.join(", ", names),
                hasModes ? " in " + String.join(" or ", modes) : "",
                String.join(" or ", setters));
    String fix =
        "copy the root's %s to %s"
            .formatted(names.size() == 1 ? "value" : "values", top.relativize(file));
    return new Advice(MonorepoAdvice.ABOUT, text, fix, false);
  }
}
