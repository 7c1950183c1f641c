package dev.setenv.project;

import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The readers of a profile.
 *
 * @param entries the names and keys, as they are written
 * @param keys the public keys that those stand for, in order, not yet checked
 * @param owner the profile whose {@code _.recipients} this is; empty for a project's list
 * @param location null if no file has a list
 */
public record ReaderList(
    List<String> entries, List<String> keys, String owner, @Nullable Location location) {
  static final ReaderList NONE = new ReaderList(List.of(), List.of(), "", null);

  /** Whether it replaces the project's list. */
  public boolean isRestricted() {
    return !owner.isEmpty();
  }

  public boolean isEmpty() {
    return keys.isEmpty();
  }

  /** Whether a given file is the one that lists them. */
  public boolean isIn(Path file) {
    return location != null && location.file().equals(file);
  }
}
