package dev.setenv.project;

import dev.setenv.config.ConfigFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Limits;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/**
 * Bounds a project as a whole, while it is opened. Entering a directory reads its files before
 * anyone has allowed them, and a link costs its author nothing.
 */
final class ProjectSize {
  private static final int MOST_FILES = 2_000;
  private static final int MOST_BYTES = 2 * Disk.MAX_FILE_BYTES;

  private final Snapshot snapshot;
  private final Set<Path> counted = new HashSet<>();
  private long bytes;
  private int files;
  private int lines;
  private int values;

  ProjectSize(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Counts a file before anything else reads it. */
  void add(Path file) {
    if (!snapshot.exists(file) || !addBytes(file)) {
      return;
    } else if (++files > MOST_FILES) {
      throw advised(
          Failure.at(
              new Location(file, 0),
              "with this file the project has more than the limit of 2,000 files"));
    }
    lines += EnvFiles.isLocked(file) ? 0 : linesOf(file);
    if (lines > Limits.LINES) {
      throw advised(Limits.tooManyLines("with this file the project", new Location(file, 0)));
    }
  }

  /** Counts a configuration, and the sizes of the files that it names, which stay unopened. */
  void add(ConfigFile config) {
    add(config.path());
    values += config.document().size();
    if (values > Limits.LINES) {
      throw advised(
          Limits.tooManyValues("with this file the project", new Location(config.path(), 0)));
    }
    for (Path file : config.namedFiles()) {
      addBytes(file);
    }
  }

  /** Says whether the file is new. No more of one is ever read than the limit for a file. */
  private boolean addBytes(Path file) {
    if (!counted.add(file)) {
      return false;
    }
    bytes += Math.min(file.toFile().length(), Disk.MAX_FILE_BYTES);
    if (bytes > MOST_BYTES) {
      // The refusal is cached, and is to end when any of them shrinks.
      counted.forEach(snapshot::exists);
      throw advised(
          Failure.at(
              new Location(file, 0),
              "with this file the project is larger than the limit of 16 MiB"));
    }
    return true;
  }

  private int linesOf(Path file) {
    try {
      byte[] content = snapshot.read(file).orElse(new byte[0]);
      // Every encoding that is read has these characters' ASCII bytes; UTF-16 a zero beside each.
      return Limits.lines(new String(content, StandardCharsets.ISO_8859_1).replace("\0", ""));
    } catch (Failure unreadable) {
      // Only the profiles that use the file are to fail.
      return 0;
    }
  }

  private static Failure advised(Failure failure) {
    return failure.advise(
        "Move the files that are no profiles, or list them in exclude under [project].");
  }
}
