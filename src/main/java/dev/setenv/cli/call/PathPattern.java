package dev.setenv.cli.call;

import dev.setenv.io.Disk;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Wildcard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the directories that {@code --path} names. */
final class PathPattern {
  private PathPattern() {}

  static boolean isWildcard(String pattern, Path from) {
    return pattern.contains("*") && !Files.isDirectory(from.resolve(pattern));
  }

  /** {@code *} matches within one name, and {@code **} any number of directories. */
  static List<Path> directories(String pattern, Path from) {
    Set<Path> found = new LinkedHashSet<>();
    if (isWildcard(pattern, from)) {
      match(pattern.startsWith("/") ? Path.of("/") : from, Lines.words(pattern, '/'), found);
    } else {
      match(from.resolve(pattern), List.of(), found);
    }
    if (found.isEmpty()) {
      throw Failure.of("--path " + pattern + " names no directory");
    }
    return List.copyOf(found);
  }

  private static void match(Path directory, List<String> names, Set<Path> found) {
    if (!Files.isDirectory(directory)) {
      return;
    } else if (names.isEmpty()) {
      found.add(Disk.real(directory));
      return;
    }
    String first = names.get(0);
    List<String> rest = names.subList(1, names.size());
    boolean deep = first.equals("**");
    if (deep || !first.contains("*")) {
      match(deep ? directory : directory.resolve(first), rest, found);
    }
    for (String name : first.contains("*") ? Disk.list(directory) : List.<String>of()) {
      Path child = directory.resolve(name);
      boolean passed = deep && (name.equals("node_modules") || Files.isSymbolicLink(child));
      if (!passed
          && name.startsWith(".") == first.startsWith(".")
          && Wildcard.matches(first, name)) {
        match(child, deep ? names : rest, found);
      }
    }
  }
}
