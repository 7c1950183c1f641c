package dev.setenv.workspace;

import dev.setenv.io.Disk;
import dev.setenv.project.Apps;
import dev.setenv.project.Discovery;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectSearch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Opens the projects below a workspace, for the commands that cover a whole monorepo. They share
 * its snapshot, so all see the same text of the root's files. One that cannot be read is among
 * them, with its {@link Workspace#fault}.
 */
public final class Monorepo {
  private Monorepo() {}

  /** The projects below that are listed under {@code apps} and inherit from this one. */
  public static List<Workspace> apps(Workspace root) {
    return open(root, Apps.below(root.readableProjects(), root.snapshot()));
  }

  /** The same, and those that inherit without being listed. This searches the whole tree. */
  public static List<Workspace> inheritors(Workspace root) {
    List<Project> projects = root.readableProjects();
    Set<Path> directories = new TreeSet<>(Apps.below(projects, root.snapshot()));
    if (!projects.isEmpty() && !projects.getLast().configs().isEmpty()) {
      directories.addAll(ProjectSearch.in(projects.getLast().root(), root.scope().environment()));
      directories.remove(projects.getLast().root());
    }
    return open(root, directories);
  }

  private static List<Workspace> open(Workspace root, Collection<Path> directories) {
    List<Workspace> found = new ArrayList<>();
    for (Path directory : directories) {
      // A link may lead out of the repository, to a project that has nothing to do with it.
      if (Discovery.hasConfig(directory, root.snapshot())
          && Disk.real(directory).equals(directory)) {
        Workspace app = new Workspace(root.scope().in(directory), root.snapshot());
        if (app.fault().isPresent() || inherits(app, root.projects().getLast().root())) {
          found.add(app);
        }
      }
    }
    return found;
  }

  private static boolean inherits(Workspace app, Path root) {
    return app.projects().stream().anyMatch(project -> project.root().equals(root));
  }
}
