package dev.setenv.project;

import dev.setenv.io.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The apps of a monorepo: the directories that a project lists under {@code apps}. A project that
 * only has {@code inherit = true} is not one, and its layers mix with those above.
 */
public final class Apps {
  private Apps() {}

  /** Whether one of some projects lists a directory. */
  public static boolean isListed(Path directory, List<Project> projects) {
    for (Project project : projects) {
      if (matches(project.settings().apps(), project.root(), directory)) {
        return true;
      }
    }
    return false;
  }

  static boolean matches(List<String> patterns, Path root, Path directory) {
    for (String pattern : patterns) {
      if (new DirectoryPattern(pattern).matches(root, directory)) {
        return true;
      }
    }
    return false;
  }

  /** The listed directories below the last of some projects, whether or not they are projects. */
  public static List<Path> below(List<Project> projects, Snapshot snapshot) {
    Set<Path> found = new TreeSet<>();
    for (Project project : projects) {
      for (String pattern : project.settings().apps()) {
        for (Path app : new DirectoryPattern(pattern).expand(project.root(), snapshot)) {
          Path here = projects.getLast().root();
          if (app.startsWith(here) && !app.equals(here)) {
            found.add(app);
          }
        }
      }
    }
    return new ArrayList<>(found);
  }
}
