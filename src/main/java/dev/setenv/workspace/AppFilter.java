package dev.setenv.workspace;

import static java.util.Objects.requireNonNull;

import dev.setenv.home.Home;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.project.AppVariables;
import dev.setenv.project.Apps;
import dev.setenv.project.Project;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a monorepo's root from overriding the files of its apps. A workspace runner starts every
 * app with the root's environment, so the root exports no variable that any app sets for itself.
 * Inside an app with a framework, the same holds for the values that it inherits.
 */
public final class AppFilter {
  private final List<Project> projects;
  private final Home home;
  private final Snapshot snapshot;
  private @Nullable Map<String, Path> below;

  AppFilter(List<Project> projects, Home home, Snapshot snapshot) {
    this.projects = projects;
    this.home = home;
    this.snapshot = snapshot;
  }

  /** The variables that are left to the apps below, each with a file that sets it. */
  public Map<String, Path> setBelow() {
    if (below == null) {
      below = new LinkedHashMap<>();
      for (Path app : Apps.below(projects, snapshot)) {
        for (Map.Entry<String, Path> each : setBy(app).entrySet()) {
          below.putIfAbsent(each.getKey(), each.getValue());
        }
      }
    }
    return below;
  }

  /** The variables that an app sets for itself, except those that are listed under shell. */
  public Map<String, Path> setBy(Path app) {
    Map<String, Path> variables = AppVariables.of(app, home, snapshot);
    for (String name : List.copyOf(variables.keySet())) {
      if (FrameworkFilter.matches(projects.getLast().settings().shell(), name)) {
        variables.remove(name);
      }
    }
    return variables;
  }

  /** The variables of some layers that are left to the apps below. */
  Set<String> among(List<Layer> layers) {
    Set<String> names = new TreeSet<>();
    for (Layer layer : setBelow().isEmpty() ? List.<Layer>of() : layers) {
      for (Definition definition : layer.definitions()) {
        if (setBelow().containsKey(definition.name())) {
          names.add(definition.name());
        }
      }
    }
    return names;
  }

  /** Says why one of {@link #setBelow} is not exported, and how to have it exported. */
  public String whyLeft(String name) {
    Path file = projects.getLast().root().relativize(requireNonNull(setBelow().get(name)));
    return "the root does not export %s, because %s sets it too. To share the root's value, delete that line, even if it is blank"
        .formatted(name, file);
  }

  /** For a shell or a command, whether or not the profile was named. */
  Plan leavingAppsBelow(Plan plan) {
    return plan.usesProject() ? leaving(plan, setBelow().keySet()) : plan;
  }

  /** For an app's own profile, if nobody named it. */
  Plan leavingInherited(Plan plan) {
    Project app = projects.getLast();
    if (!app.isApp() || app.settings().framework() == null) {
      return plan;
    }
    Set<String> own = setBy(app.root()).keySet();
    Set<String> names = new HashSet<>(own);
    for (Layer layer : plan.layers()) {
      for (Definition definition : layer.definitions()) {
        if (layer.file().startsWith(app.root())) {
          // Where the app's own value wins, the framework's filter has decided.
          names.remove(definition.name());
        } else if (own.contains(definition.name())) {
          names.add(definition.name());
        }
      }
    }
    return leaving(plan, names);
  }

  private static Plan leaving(Plan plan, Set<String> names) {
    Set<String> left = new HashSet<>(plan.left());
    return left.addAll(names) ? plan.leaving(left) : plan;
  }
}
