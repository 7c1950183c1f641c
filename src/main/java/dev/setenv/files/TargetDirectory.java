package dev.setenv.files;

import dev.setenv.git.GitCheckout;
import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** The directory whose files are switched, and the bounds that its targets and sources keep to. */
public final class TargetDirectory {
  static final String DEFAULT_TARGET = ".env";

  private final Workspace workspace;
  private final Project project;
  private final boolean nested;

  private TargetDirectory(Workspace workspace, Project project, boolean nested) {
    this.workspace = workspace;
    this.project = project;
    this.nested = nested;
  }

  /**
   * The project's root, or a nearer directory with {@code .env.P} files of its own, as the apps of
   * a monorepo have. Without a project it is the directory itself.
   */
  public static TargetDirectory of(Workspace workspace) {
    Scope scope = workspace.scope();
    Path directory = scope.requireDirectory();
    Project project = workspace.project().orElse(null);
    if (project == null) {
      return new TargetDirectory(
          workspace, Project.at(workspace.place().orElse(directory), scope), false);
    }
    Path envDirectory = project.root().resolve(Objects.toString(project.settings().dir(), ""));
    for (Path each = directory;
        each.startsWith(project.root()) && !each.equals(project.root());
        each = Disk.parent(each)) {
      if (!each.equals(envDirectory.normalize())) {
        Project own = Project.at(each, scope);
        if (own.namesProfiles()) {
          return new TargetDirectory(workspace, own, true);
        }
      }
    }
    return new TargetDirectory(workspace, project, false);
  }

  public Workspace workspace() {
    return workspace;
  }

  public Path root() {
    return project.root();
  }

  Project project() {
    return project;
  }

  Home home() {
    return workspace.scope().home();
  }

  /** Whether this is a directory inside a project, whose files are no layers of that project. */
  public boolean isNested() {
    return nested;
  }

  /** The profiles that could be used here. */
  public SortedSet<String> profiles() {
    SortedSet<String> names =
        new TreeSet<>(nested ? project.profiles() : workspace.catalog().names());
    for (String target : project.settings().files()) {
      for (Path source : sourcesOf(nameOf(target))) {
        String label = String.valueOf(source.getFileName());
        names.add(
            label
                .substring(root().resolve(target).toFile().getName().length() + 1)
                .replace('.', ':'));
      }
    }
    return names;
  }

  /** A target's path from the root, in its one spelling. */
  String nameOf(String typed) {
    if (typed.isEmpty() || !Printable.line(typed).equals(typed)) {
      throw Failure.of("'" + typed + "' cannot be the name of a target");
    }
    Path file = root().resolve(typed).normalize();
    if (!file.startsWith(root()) || file.equals(root())) {
      throw outside("target", typed);
    }
    return root().relativize(file).toString();
  }

  /** The real file that a target's name leads to, provided that it may be written. */
  public Path target(String name) {
    Path file = root().resolve(nameOf(name));
    Path real = Disk.real(AtomicFile.destination(file));
    if (!real.startsWith(root())) {
      throw outside("target", name);
    } else if (isReserved(root(), real) || real.endsWith(".gitignore")) {
      throw Failure.of(name + " cannot be a target: it belongs to git or to setenv");
    } else if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !Files.isRegularFile(file)) {
      throw Failure.of("Cannot write " + file + ": it is not a regular file")
          .advise("Move it out of the way.");
    } else if (!real.equals(file) && Files.isSymbolicLink(file) && isSource(real, name)) {
      throw Failure.of(name + " is a link to " + real + ", which a switch would overwrite")
          .advise("Remove the link; the file that it leads to stays.");
    }
    return real;
  }

  /** A file to copy from or save to, provided that it lies in the project. */
  Path source(Path file) {
    return source(file, root());
  }

  Path source(Path file, Path top) {
    Path real = Disk.real(AtomicFile.destination(file));
    Path main = mainOf(top).orElse(top);
    Path bound = file.startsWith(top) ? top : main;
    if (!real.startsWith(bound) || isReserved(bound, real)) {
      throw outside("source", file.toString());
    }
    return file;
  }

  /** {@code TARGET.PROFILE}, in a worktree also that of the main checkout. */
  Optional<Path> sourceOf(String target, String profile) {
    for (Path top : sourceRoots()) {
      Path file = top.resolve(target + "." + profile.replace(':', '.'));
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        return Optional.of(source(file));
      }
    }
    List<Path> own = project.envFiles().of(profile);
    return target.equals(DEFAULT_TARGET) && own.size() == 1 && !EnvFiles.isLocked(own.get(0))
        ? Optional.of(source(own.get(0)))
        : Optional.empty();
  }

  /** The files of all profiles for one target. */
  List<Path> sourcesOf(String target) {
    List<Path> sources = new ArrayList<>();
    for (Path top : sourceRoots()) {
      Path file = top.resolve(target);
      String prefix = file.getFileName() + ".";
      for (String name : Disk.list(Disk.parent(file))) {
        if (name.startsWith(prefix)
            && EnvFiles.canDefine(name.substring(prefix.length()).replace('.', ':'))
            && Files.isRegularFile(file.resolveSibling(name))) {
          sources.add(file.resolveSibling(name));
        }
      }
    }
    return sources;
  }

  /** Whether a file here gives values to profiles. */
  boolean isLayer(String name) {
    return project.envFiles().all().contains(root().resolve(name));
  }

  private List<Path> sourceRoots() {
    Path main =
        project.envFiles().directory().startsWith(root()) ? null : mainOf(root()).orElse(null);
    if (main == null) {
      return List.of(root());
    }
    return workspace.scope().mainCheckout() ? List.of(main) : List.of(root(), main);
  }

  private static Optional<Path> mainOf(Path directory) {
    return GitCheckout.around(directory).flatMap(git -> git.inMainCheckout(directory));
  }

  private boolean isSource(Path real, String target) {
    return project.files().contains(real) || sourcesOf(target).contains(real);
  }

  private boolean isReserved(Path top, Path real) {
    for (Path part : top.relativize(real)) {
      // Without regard to case, as on the file systems of macOS.
      if (part.toString().equalsIgnoreCase(".git")
          || part.toString().equalsIgnoreCase(Project.CONFIG)
          || part.toString().equalsIgnoreCase(Project.LOCAL_CONFIG)) {
        return true;
      }
    }
    return real.startsWith(Disk.real(home().directory()))
        || GitCheckout.around(top).filter(git -> real.startsWith(git.gitDirectory())).isPresent();
  }

  private Failure outside(String role, String name) {
    return Failure.of("The " + role + " " + name + " leads outside the project " + root())
        .advise("Targets and their sources must be files inside it, also after following links.");
  }
}
