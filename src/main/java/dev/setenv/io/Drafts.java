package dev.setenv.io;

import dev.setenv.text.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * A folder for the working copies of one file. It must lie beside that file for a rename to be
 * atomic, so it tells git to ignore it: a killed writer leaves it behind, perhaps with a secret.
 */
public final class Drafts {
  private static final String IGNORE = ".gitignore";

  private Drafts() {}

  public static void create(Path folder) throws IOException {
    Files.createDirectory(
        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    Files.write(folder.resolve(IGNORE), Utf8.encode("*\n"));
  }

  /** The rule for git goes last, as this may be cut short too. */
  public static void remove(Path folder) {
    if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      for (String name : Disk.list(folder)) {
        if (!name.equals(IGNORE)) {
          Disk.delete(folder.resolve(name));
        }
      }
    }
    Disk.deleteTree(folder);
  }
}
