package dev.setenv.project;

import dev.setenv.git.Git;
import dev.setenv.io.Disk;
import dev.setenv.text.Lines;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Searches a tree for projects. That is too slow for the hook, which only ever looks upward. */
public final class ProjectSearch {
  private static final int DEPTH = 6;
  private static final int MOST_DIRECTORIES = 50_000;
  private static final Set<String> DEPENDENCIES = Set.of("node_modules", "vendor", "venv");

  private ProjectSearch() {}

  /** The directories with a {@code .setenv.toml} that git does not ignore, outermost first. */
  public static List<Path> in(Path top, Map<String, String> environment) {
    String pattern = ":(glob)**/" + Project.CONFIG;
    return Git.in(top, environment)
        .output("ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", pattern)
        .map(names ->
            new TreeSet<>(
                Lines.words(names, '\0').stream()
                    .map(name -> Disk.parent(top.resolve(name)))
                    .toList()))
        .orElseGet(() -> new TreeSet<>(directories(top)))
        .stream()
        .filter(
            each -> Files.isRegularFile(each.resolve(Project.CONFIG), LinkOption.NOFOLLOW_LINKS))
        .toList();
  }

  /**
   * A directory and those below it, nearest first. Links, hidden directories, dependencies and
   * other repositories are left out.
   */
  public static List<Path> directories(Path top) {
    List<Path> found = new ArrayList<>(List.of(top));
    for (int i = 0; i < found.size() && found.size() < MOST_DIRECTORIES; i++) {
      Path parent = found.get(i);
      boolean deepest = parent.getNameCount() - top.getNameCount() == DEPTH;
      for (String name : deepest ? List.<String>of() : Disk.list(parent)) {
        if (!name.startsWith(".") && !DEPENDENCIES.contains(name) && isOwn(parent, name)) {
          found.add(parent.resolve(name));
        }
      }
    }
    return found;
  }

  private static boolean isOwn(Path parent, String name) {
    // File is asked first, since Path refuses a name that the locale cannot encode.
    return new File(parent.toFile(), name).isDirectory()
        && !Files.isSymbolicLink(parent.resolve(name))
        && !Files.exists(parent.resolve(name).resolve(".git"));
  }
}
