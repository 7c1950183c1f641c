package dev.setenv.approval;

import java.nio.file.Path;
import java.util.Locale;

/** A file that keeps a project from being allowed. */
public record Unapproved(Path file, Kind kind) {
  /** How it differs from what was allowed. */
  public enum Kind {
    NEW,
    CHANGED,
    REMOVED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Such as "new: .env.dev", with the name as seen from a directory. */
  String describe(Path from) {
    return kind.word() + ": " + (file.startsWith(from) ? from.relativize(file) : file);
  }
}
