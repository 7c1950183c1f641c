package dev.setenv.project;

import dev.setenv.home.Bindings;
import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.Snapshot;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the project of a directory. The wrappers find the same place, by the same rules. */
public final class Discovery {
  private Discovery() {}

  /** The nearest directory with one of the two TOML files or a binding: what the hook follows. */
  public static Optional<Path> marked(Path directory, Home home) {
    Bindings bindings = new Bindings(home);
    for (Path each = directory; each != null; each = each.getParent()) {
      if (Files.isRegularFile(each.resolve(Project.CONFIG))
          || Files.isRegularFile(each.resolve(Project.LOCAL_CONFIG))
          || Files.isRegularFile(bindings.fileOf(each))) {
        return Optional.of(each);
      }
    }
    return Optional.empty();
  }

  /**
   * The place under which a typed command is compiled. All directories of one place have the same
   * profiles; without a place there are only the user's.
   */
  public static Optional<Path> place(Path directory, Home home) {
    Optional<Path> marked = marked(directory, home);
    if (marked.isPresent()) {
      return marked;
    }
    // No stored script has to check this, since the wrapper repeats it at each call.
    Snapshot aside = new Snapshot();
    List<Path> candidates = upToGitRoot(directory, aside);
    for (Path each : candidates) {
      if (!aside.list(each, EnvFiles.HIDDEN).isEmpty()) {
        return Optional.of(each);
      }
    }
    boolean worktree = aside.exists(candidates.get(candidates.size() - 1).resolve(".git"));
    return worktree ? Optional.of(directory) : Optional.empty();
  }

  /** The project at a place after those that it inherits from; none if there is no project. */
  public static List<Project> projects(Path place, Scope scope, Snapshot snapshot) {
    List<Project> chain = new ArrayList<>();
    ProjectSize size = new ProjectSize(snapshot);
    boolean marked =
        hasConfig(place, snapshot) || snapshot.exists(new Bindings(scope.home()).fileOf(place));
    if (!marked) {
      for (Path each : upToGitRoot(place, snapshot)) {
        Project project = new Project(each, scope, snapshot, size);
        if (!project.profiles().isEmpty()) {
          return List.of(project);
        } else if (chain.isEmpty() && !project.envFiles().nonProfileFiles().isEmpty()) {
          // With nothing better above, a command can still name one of these.
          chain.add(project);
        }
      }
      return List.copyOf(chain);
    }
    chain.add(new Project(place, scope, snapshot, size));
    for (Path above = place.getParent();
        above != null && chain.get(0).settings().inherit();
        above = above.getParent()) {
      if (hasConfig(above, snapshot)) {
        chain.add(0, new Project(above, scope, snapshot, size));
      }
    }
    if (chain.get(0).settings().inherit()) {
      Path file = chain.get(0).configPath();
      throw Failure.of(file + " has inherit = true, but no directory above has a .setenv.toml")
          .advise("Run 'setenv init' in the directory to inherit from.");
    }
    dropImpliedProfiles(chain);
    for (Project project : chain) {
      if (Apps.isListed(project.root(), chain)) {
        project.markAsApp();
      }
    }
    return List.copyOf(chain);
  }

  /** The nearest directory above that a project could inherit from. */
  public static Optional<Path> configuredAbove(Path directory) {
    for (Path above = directory.getParent(); above != null; above = above.getParent()) {
      if (hasConfig(above)) {
        return Optional.of(above);
      }
    }
    return Optional.empty();
  }

  public static boolean hasConfig(Path directory) {
    return hasConfig(directory, new Snapshot());
  }

  public static boolean hasConfig(Path directory, Snapshot snapshot) {
    return snapshot.exists(directory.resolve(Project.CONFIG))
        || snapshot.exists(directory.resolve(Project.LOCAL_CONFIG));
  }

  /** Beside named profiles only base files make a {@code default}, and never a second one. */
  private static void dropImpliedProfiles(List<Project> chain) {
    boolean named = false;
    boolean taken = false;
    for (Project project : chain) {
      named |= project.namesProfiles();
      taken |= project.profiles().contains(Project.IMPLIED) && !project.implies(Project.IMPLIED);
    }
    for (Project project : chain) {
      if (taken || (named && !project.hasBaseFiles())) {
        project.dropImpliedProfile();
      }
    }
  }

  /** Outside a repository nothing says where a project would end, so only the directory counts. */
  private static List<Path> upToGitRoot(Path directory, Snapshot snapshot) {
    List<Path> directories = new ArrayList<>();
    for (Path each = directory; each != null; each = each.getParent()) {
      directories.add(each);
      if (snapshot.isPresent(each.resolve(".git"))) {
        return List.copyOf(directories);
      }
    }
    return List.of(directory);
  }
}
