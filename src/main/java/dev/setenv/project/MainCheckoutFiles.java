package dev.setenv.project;

import dev.setenv.profile.Layer;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.List;

/**
 * A worktree with no dotenv files reads the main checkout's. This keeps that from costing either of
 * them a value unnoticed.
 */
public final class MainCheckoutFiles {
  private MainCheckoutFiles() {}

  public static boolean includes(List<Project> projects, Path file) {
    boolean borrowed = false;
    for (Project project : projects) {
      borrowed |= project.borrows(file);
    }
    return borrowed;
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
