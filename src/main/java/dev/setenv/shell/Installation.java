package dev.setenv.shell;

import java.nio.file.Path;

/**
 * Where this copy of setenv is.
 *
 * @param shellDirectory holds the launcher and the wrappers
 * @param jar the core, whose change makes every compiled script stale
 * @param archive the class-data archive that the launcher offered to Java
 */
public record Installation(Path shellDirectory, Path jar, String version, Path java, Path archive) {
  /** The version of what wrappers and the core say to each other. */
  public static final String PROTOCOL = "3";

  public Path launcher() {
    return shellDirectory.resolve("setenv");
  }

  public Path wrapper(Syntax shell) {
    return shellDirectory.resolve(shell.wrapperFile());
  }
}
