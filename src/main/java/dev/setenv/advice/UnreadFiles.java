package dev.setenv.advice;

import dev.setenv.framework.Framework;
import dev.setenv.framework.FrameworkDetector;
import dev.setenv.project.Project;
import dev.setenv.workspace.Workspace;
import java.util.List;
import java.util.Optional;

/** Finds the files that setenv leaves to the declared framework, and that the real one ignores. */
public final class UnreadFiles {
  private UnreadFiles() {}

  public static Optional<ProjectAdvice.Advice> advice(Workspace workspace) {
    Framework declared = workspace.framework().orElse(null);
    if (declared == null) {
      return Optional.empty();
    }
    Project project = workspace.project().orElseThrow();
    FrameworkDetector.Found found = FrameworkDetector.in(project.root()).orElse(null);
    // Earlier releases wrote these two on little evidence. Any other was meant.
    if (found == null && declared != Framework.DOTENV && declared != Framework.COMPOSE) {
      return Optional.empty();
    }
    List<String> unread =
        project.envFiles().all().stream()
            .filter(project::frameworkReads)
            .map(file -> String.valueOf(file.getFileName()))
            .filter(name -> found == null || !found.framework().reads(name))
            .toList();
    if (unread.isEmpty()) {
      return Optional.empty();
    }
    String them = unread.size() == 1 ? "it" : "them";
    String text =
        "%s %s nobody: framework = \"%s\" keeps cd from exporting %s, and %s"
            .formatted(
                String.join(", ", unread),
                unread.size() == 1 ? "reaches" : "reach",
                declared.key(),
                them,
                found == null
                    ? "no manifest shows a program that loads .env files"
                    : found.framework().title() + " does not load " + them);
    String change =
        found == null
            ? "remove framework from"
            : "set framework = \"" + found.framework().key() + "\" in";
    String fix = change + " " + Project.CONFIG + ", unless your own code loads the files";
    return Optional.of(new ProjectAdvice.Advice("framework", text, fix, false));
  }
}
