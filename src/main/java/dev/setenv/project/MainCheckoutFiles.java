package dev.setenv.project;

import dev.setenv.profile.Framework;
import dev.setenv.profile.Layer;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A worktree with no dotenv files reads the main checkout's. This keeps that from costing either of
 * them a value unnoticed.
 */
final class MainCheckoutFiles {
  private MainCheckoutFiles() {}

  static boolean includes(Workspace workspace, Path file) {
    boolean borrowed = false;
    for (Project project : workspace.readableProjects()) {
      borrowed |= project.borrows(file);
    }
    return borrowed;
  }

  /** The hook leaves these files to a framework, which looks for them in the worktree alone. */
  static Optional<ProjectAdvice.Advice> unseenByFramework(Project project) {
    Framework framework = project.settings().framework();
    if (framework == null || project.envFiles().all().stream().noneMatch(project::borrows)) {
      return Optional.empty();
    }
    String text = "this worktree has no .env files for " + framework.title() + " to load";
    String fix = "copy those of " + project.envFiles().directory();
    return Optional.of(new ProjectAdvice.Advice("profile", text, fix, false));
  }

  /**
   * A layer with only a warning, if a personal file is all that keeps a worktree from borrowing.
   */
  static List<Layer> endedBy(EnvFiles own, EnvFiles mains) {
    if (mains.shared().isEmpty()) {
      return List.of();
    }
    String problem =
        "with this file the worktree no longer reads the .env files in "
            + mains.directory()
            + ". Copy them here";
    Warning warning = new Warning(new Location(own.all().get(0), 0), problem);
    return List.of(new Layer(own.directory(), List.of(), List.of(warning), null));
  }
}
