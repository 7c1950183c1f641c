package dev.setenv.project;

import dev.setenv.io.Snapshot;
import dev.setenv.text.Lines;
import dev.setenv.text.Wildcard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A relative path in which {@code *} stands for any text within a name, as in {@code apps/*}. */
public final class DirectoryPattern {
  private final List<String> steps;

  public DirectoryPattern(String text) {
    steps = new ArrayList<>(Lines.words(text, '/'));
    steps.removeAll(List.of("."));
  }

  /** Whether it stands for a directory. A step {@code **} stands for any number of names. */
  public boolean matches(Path root, Path directory) {
    return directory.startsWith(root)
        && matches(0, Lines.words(root.relativize(directory).toString(), '/'));
  }

  private boolean matches(int at, List<String> names) {
    if (at == steps.size()) {
      return names.isEmpty();
    }
    String step = steps.get(at);
    if (step.equals("**") && matches(at + 1, names)) {
      return true;
    }
    // As in a shell, a wildcard skips hidden directories.
    return !names.isEmpty()
        && names.getFirst().startsWith(".") == step.startsWith(".")
        && Wildcard.matches(step, names.getFirst())
        && matches(step.equals("**") ? at : at + 1, names.subList(1, names.size()));
  }

  /** The existing directories that it stands for, if it has no {@code **}. */
  List<Path> expand(Path root, Snapshot snapshot) {
    List<Path> found = List.of(root);
    for (String step : steps) {
      List<Path> next = new ArrayList<>();
      for (Path parent : found) {
        for (String name : step.contains("*") ? snapshot.list(parent, step) : List.of(step)) {
          if (snapshot.isDirectory(parent.resolve(name))) {
            next.add(parent.resolve(name));
          }
        }
      }
      found = next;
    }
    return found;
  }
}
