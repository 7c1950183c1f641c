package dev.setenv.shell;

import dev.setenv.io.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.jar.JarFile;

/**
 * Where this copy of setenv is.
 *
 * @param shellDirectory holds the launcher and the wrappers
 * @param jar the core, whose change makes every compiled script stale
 * @param archive the class-data archive that the launcher offered to Java
 */
public record Installation(Path shellDirectory, Path jar, Path java, Path archive) {
  /** The version of what wrappers and the core say to each other. */
  public static final String PROTOCOL = "3";

  public Path launcher() {
    return shellDirectory.resolve("setenv");
  }

  public Path wrapper(Syntax shell) {
    return shellDirectory.resolve(shell.wrapperFile());
  }

  /** From the jar's manifest, which is too slow to read at every start. */
  public String version() {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.getManifest().getMainAttributes().getValue("Implementation-Version");
    } catch (IOException e) {
      throw Disk.failure("read", jar, e);
    }
  }
}
