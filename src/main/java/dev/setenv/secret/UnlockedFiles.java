package dev.setenv.secret;

import dev.setenv.home.Home;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Keeps the ciphertext of each file while it is unlocked. Locking the same text then gives the same
 * bytes, and locking another still knows which of its values a removed key could read.
 */
public final class UnlockedFiles {
  private UnlockedFiles() {}

  static Optional<byte[]> of(Home home, Path locked) {
    Path copy = copyOf(home, locked);
    return Files.isRegularFile(copy) ? Optional.of(Disk.read(copy)) : Optional.empty();
  }

  static void keep(Home home, Path locked, byte[] content) {
    if (home.isWritable()) {
      Disk.createPrivateDirectories(Disk.parent(copyOf(home, locked)));
      AtomicFile.replacePrivate(copyOf(home, locked), content);
    }
  }

  public static void forget(Home home, Path locked) {
    Disk.delete(copyOf(home, locked));
  }

  private static Path copyOf(Home home, Path locked) {
    return home.directory().resolve("unlocked").resolve(Sha256.of(locked.toString()));
  }
}
