package dev.setenv.advice;

import dev.setenv.dotenv.DotenvLint;
import dev.setenv.dotenv.LintProblem;
import dev.setenv.framework.Framework;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.Project;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import dev.setenv.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the values of a profile that its framework reads otherwise from the same line. */
public final class LoaderMismatches {
  private LoaderMismatches() {}

  public static List<Warning> in(Workspace workspace, Resolved profile) {
    Framework framework = workspace.framework().orElse(null);
    List<Warning> warnings = new ArrayList<>();
    if (framework == null) {
      return warnings;
    }
    Project project = workspace.project().orElseThrow();
    for (Layer layer : profile.plan().layers()) {
      if (project.isFrameworksFile(layer)) {
        Set<Integer> winning = winningLines(profile, layer);
        for (LintProblem problem : DotenvLint.ofLoader(project.dotenv(layer.file()), framework)) {
          if (winning.contains(problem.line())) {
            warnings.add(
                new Warning(new Location(layer.file(), problem.line()), problem.message()));
          }
        }
      }
    }
    return warnings;
  }

  private static Set<Integer> winningLines(Resolved profile, Layer layer) {
    Set<Integer> lines = new HashSet<>();
    for (Variable variable : profile.variables().values()) {
      if (variable.location().file().equals(layer.file())) {
        lines.add(variable.location().line());
      }
    }
    return lines;
  }
}
