package dev.setenv.engine.directory;

import dev.setenv.advice.Need;
import dev.setenv.advice.Needs;
import dev.setenv.framework.Framework;
import dev.setenv.git.Git;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Definition;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectExample;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses the dotenv file for one user's values: one that the app reads and git does not track. */
final class PersonalFiles {
  private final Scope scope;
  private final Needs needs;
  private final Project project;
  private final EnvFiles files;
  private final @Nullable Framework framework;

  PersonalFiles(Scope scope, Needs needs) {
    this.scope = scope;
    this.needs = needs;
    project = needs.project();
    files = project.envFiles();
    framework = project.settings().framework();
  }

  /** The file to copy an example to; none if no file will do. */
  Optional<Path> copyOf(@Nullable ProjectExample example) {
    Path named = example == null ? null : example.namedCopy(project).orElse(null);
    List<Path> ofOthers =
        needs.examples().stream()
            .filter(other -> named == null)
            .flatMap(other -> other.namedCopy(project).stream())
            .toList();
    List<Path> possible =
        (named == null ? usual(example) : List.of(named, localOf(named)))
            .stream().filter(this::isUsable).toList();
    List<Path> read =
        possible.stream()
            .filter(file -> framework == null || framework.reads(nameOf(file)))
            .filter(file -> !ofOthers.contains(file))
            .toList();
    // Where both .env and .env.local are read, the ignore rules show which is meant to be personal.
    return read.stream()
        .filter(Files::exists)
        .findFirst()
        .or(() -> read.stream().filter(this::isIgnoredAmongStacked).findFirst())
        .or(() -> possible.stream().findFirst());
  }

  /** The file in which a value takes effect; none if that is {@code .setenv.local.toml}. */
  Optional<Path> fileFor(Need need) {
    Definition current = need.current();
    Path file = current == null ? null : current.location().file();
    if (file != null && files.all().contains(file) && isUsable(file)) {
      return Optional.of(file);
    } else if (file != null && files.of(needs.profile()).contains(file)) {
      return Optional.of(localOf(file)).filter(this::isUsable);
    }
    return need.example() != null || !needs.isProfileDefined()
        ? copyOf(need.example())
        : Optional.empty();
  }

  private List<Path> usual(@Nullable ProjectExample example) {
    Path env = files.directory().resolve(EnvFiles.PLAIN);
    String profile = needs.profile();
    Path own = files.fileFor(profile);
    if (profile.equals(Project.IMPLIED) || !EnvFiles.canName(profile)) {
      return List.of(env, localOf(env));
    } else if (!needs.isProfileDefined()) {
      return List.of(own);
    } else if (framework != null) {
      return framework.stacksFiles() ? List.of(env, localOf(env)) : List.of(env, own, localOf(own));
    }
    // Every profile starts from .env, so production would get what was meant for development.
    List<String> others = new ArrayList<>(project.profiles());
    others.removeAll(List.of(profile, Project.IMPLIED));
    return others.isEmpty() && (example == null || !example.file().equals(own))
        ? List.of(env, own, localOf(own))
        : List.of(own, localOf(own), env);
  }

  private Path localOf(Path file) {
    return nameOf(file).endsWith(".local") || project.order().readsOneFile()
        ? file
        : file.resolveSibling(nameOf(file) + ".local");
  }

  /** A link may have come with the project, and lead to any file of the user's. */
  private boolean isUsable(Path file) {
    boolean absent = Files.notExists(file, LinkOption.NOFOLLOW_LINKS);
    Path directory = Disk.parent(file);
    return Files.isDirectory(directory)
        && (project.borrows(file) || Disk.real(directory).startsWith(project.root()))
        && (absent || Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
        && !GeneratedFiles.contains(file, project.root(), scope.home(), new Snapshot())
        && !git(file).tracks(nameOf(file));
  }

  private boolean isIgnoredAmongStacked(Path file) {
    return framework != null && framework.stacksFiles() && git(file).ignores(nameOf(file));
  }

  private Git git(Path file) {
    return Git.in(Disk.parent(file), scope.environment());
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
