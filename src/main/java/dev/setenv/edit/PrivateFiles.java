package dev.setenv.edit;

import dev.setenv.framework.Framework;
import dev.setenv.git.Git;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Has git ignore a new project's env files, but none that it tracks or the framework commits. */
public final class PrivateFiles {
  private static final List<String> ALL = List.of(".env", ".env.*", "!.env.example", "!.env.*.age");
  private static final List<String> LOCAL = List.of(".env.local", ".env.*.local");

  /** Laravel's projects commit .env.testing, and what its own command encrypts. */
  private static final List<String> LARAVEL =
      List.of(".env", ".env.local", ".env.production", ".env.backup");

  private PrivateFiles() {}

  /**
   * Adds to the project's {@code .gitignore}, and says whether there was anything to add.
   *
   * @param created further files that will hold values
   */
  public static boolean ignore(
      Project project, List<Path> created, Map<String, String> environment) {
    Path root = project.root();
    Git git = Git.in(root, environment);
    List<String> lines = lines(project, created);
    lines.removeIf(line ->
        !line.startsWith("!")
            && !line.contains("*")
            && git.tracks(line.substring(line.startsWith("/") ? 1 : 0)));
    if (project.settings().inherit()) {
      // The rules of the project above often cover this one too.
      lines.removeIf(line -> !line.startsWith("!") && git.ignores(line.replace("*", "dev")));
      lines.removeIf(line -> line.startsWith("!") && !lines.contains(".env.*"));
    }
    Set<String> before = trackedButIgnored(git);
    List<String> exceptions = GitIgnore.exceptions(root);
    List<String> added = GitIgnore.add(root, lines);
    List<String> kept = new ArrayList<>();
    if (!Collections.disjoint(added, List.of(".env", ".env.*", "/.env", "/.env.*"))) {
      // A later line wins, so the exceptions that the user had made must follow ours.
      exceptions.stream().filter(line -> line.contains(".env")).forEach(kept::add);
    }
    GitIgnore.repeat(root, kept);
    GitIgnore.repeat(
        root,
        trackedButIgnored(git).stream()
            .filter(name -> !before.contains(name))
            .map(name -> "!" + GitIgnore.lineFor(name))
            .toList());
    return !added.isEmpty();
  }

  private static List<String> lines(Project project, List<Path> created) {
    Framework framework = project.settings().framework();
    boolean laravel = framework == Framework.LARAVEL;
    boolean commits = framework != null && framework.commitsItsFiles();
    List<String> lines = new ArrayList<>(laravel ? LARAVEL : commits ? LOCAL : ALL);
    if (!commits && !project.settings().apps().isEmpty()) {
      // An app's framework may commit the files that the root keeps private.
      lines.replaceAll(line -> line.startsWith("!") || LOCAL.contains(line) ? line : "/" + line);
      LOCAL.stream().filter(line -> !lines.contains(line)).forEach(lines::add);
    }
    lines.add(Project.LOCAL_CONFIG);
    Set<Path> files = new LinkedHashSet<>(commits ? List.of() : project.envFiles().all());
    files.addAll(created);
    for (Path file : files) {
      String name = String.valueOf(file.getFileName());
      boolean covered =
          laravel
              ? LARAVEL.contains(name) || name.equals(".env.testing")
              : name.equals(".env") || name.startsWith(".env.");
      if (!covered
          && !EnvFiles.isLocked(file)
          && file.startsWith(project.root())
          && !name.equals(Project.CONFIG)) {
        lines.add(GitIgnore.lineFor(project.root().relativize(file).toString()));
      }
    }
    return lines;
  }

  private static Set<String> trackedButIgnored(Git git) {
    String names =
        git.output("ls-files", "-z", "--cached", "--ignored", "--exclude-standard").orElse("");
    return new TreeSet<>(Lines.words(names, '\0'));
  }
}
