package dev.setenv.workspace;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.project.Project;
import dev.setenv.text.Wildcard;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Splits a plan between setenv and a framework, which lets the environment beat its files. */
final class FrameworkFilter {
  private FrameworkFilter() {}

  /**
   * The plan, leaving each name whose winning value the framework has by itself.
   *
   * @param shell wildcards for the names to deliver all the same
   */
  static Plan leftOut(Plan plan, List<Project> projects, List<String> shell) {
    Set<String> left = new HashSet<>();
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : plan.layers()) {
      boolean frameworks = false;
      for (Project project : projects) {
        frameworks |= project.isFrameworks(layer);
      }
      for (Definition definition : layer.definitions()) {
        if (frameworks && !matches(shell, definition.name())) {
          left.add(definition.name());
        } else {
          left.remove(definition.name());
        }
      }
      // What is odd in a file of which nothing is delivered is the framework's to say.
      boolean hush = frameworks && shell.isEmpty() && !layer.warnings().isEmpty();
      layers.add(hush ? Layer.of(layer.file(), layer.definitions()) : layer);
    }
    return plan.withLayers(layers).leaving(left);
  }

  static boolean matches(List<String> wildcards, String name) {
    for (String wildcard : wildcards) {
      if (Wildcard.matches(wildcard, name)) {
        return true;
      }
    }
    return false;
  }
}
