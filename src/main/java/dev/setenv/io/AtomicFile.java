package dev.setenv.io;

import dev.setenv.text.Failure;
import dev.setenv.text.Fingerprint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes that leave the old file or the new one, whenever they are cut short. */
public final class AtomicFile {
  private static final Set<PosixFilePermission> PRIVATE =
      PosixFilePermissions.fromString("rw-------");
  private static final String NEW = "new";
  private static final int MAX_LINKS = 40;

  private AtomicFile() {}

  /**
   * Replaces a user's file, keeping its mode, its owner and any link that leads to it. A new file
   * is 0600.
   */
  public static void replace(Path file, byte[] content) {
    draft(file, content, null).publish();
  }

  /** As {@link #replace}, but the file is 0600 whatever it was. */
  public static void replacePrivate(Path file, byte[] content) {
    draft(file, content, "rw-------").publish();
  }

  /** As {@link #replace}, but a new file gets a mode such as {@code rw-r--r--}. */
  public static void replaceOrCreate(Path file, byte[] content, String mode) {
    draft(file, content, Files.exists(file) ? null : mode).publish();
  }

  /** Writes a 0600 file that can be made again, and so need not outlive a power cut. */
  public static void writeDisposable(Path file, byte[] content, @Nullable FileTime modified) {
    Path draft = draftOf(file);
    try {
      fill(draft, content, false);
      if (modified != null) {
        Files.setLastModifiedTime(draft, modified);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw abandon(draft, file, e);
    }
  }

  /** A file's next content, whole and on disk, which only has to be renamed. */
  record Draft(Path file, Path target, Path folder) {
    void publish() {
      try {
        Files.move(folder.resolve(NEW), target, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw abandon(folder, file, e);
      }
      removeDrafts(target);
    }

    void discard() {
      try {
        Drafts.remove(folder);
      } catch (Failure expected) {
        // The next write of the file removes it.
      }
    }
  }

  /** A null mode keeps the file's own, or is 0600 for a new one. */
  static Draft draft(Path file, byte[] content, @Nullable String modeText) {
    Set<PosixFilePermission> mode =
        modeText == null ? null : PosixFilePermissions.fromString(modeText);
    Path target = destination(file);
    boolean exists = Files.exists(target);
    if (exists && !Files.isRegularFile(target)) {
      throw Failure.of("Cannot write " + file + ": it is not a regular file");
    } else if (exists && !Files.isWritable(target)) {
      throw Disk.failure("write", file, new AccessDeniedException(file.toString()));
    }
    Path folder = draftOf(target);
    Path draft = folder.resolve(NEW);
    try {
      Drafts.create(folder);
      fill(draft, content, true);
      if (exists) {
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        keepOwner(old, draft);
        Files.setPosixFilePermissions(draft, mode == null ? old.permissions() : mode);
      } else if (mode != null) {
        Files.setPosixFilePermissions(draft, mode);
      }
    } catch (IOException e) {
      throw abandon(folder, file, e);
    }
    return new Draft(file, target, folder);
  }

  /** The file that a write would change, which need not exist. */
  public static Path destination(Path file) {
    Path target = file.toAbsolutePath();
    try {
      for (int i = 0; i < MAX_LINKS && Files.isSymbolicLink(target); i++) {
        target = target.resolveSibling(Files.readSymbolicLink(target));
      }
    } catch (IOException e) {
      throw Disk.failure("follow", file, e);
    }
    return target;
  }

  private static void fill(Path draft, byte[] content, boolean durable) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            draft,
            Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
            PosixFilePermissions.asFileAttribute(PRIVATE))) {
      ByteBuffer buffer = ByteBuffer.wrap(content);
      while (buffer.hasRemaining()) {
        channel.write(buffer);
      }
      if (durable) {
        channel.force(true);
      }
    }
  }

  private static void keepOwner(PosixFileAttributes old, Path draft) {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (IOException expected) {
      // Only root may give a file away; for anyone else the edit matters more.
    }
  }

  private static String draftPrefix(Path target) {
    return ".setenv-draft-" + new Fingerprint().add(String.valueOf(target.getFileName())) + "-";
  }

  private static Path draftOf(Path target) {
    return target.resolveSibling(draftPrefix(target) + Long.toHexString(System.nanoTime()));
  }

  /** A killed writer leaves its draft, which may hold a value that is being removed. */
  public static void removeDrafts(Path target) {
    String prefix = draftPrefix(target);
    for (String name : Disk.list(Disk.parent(target))) {
      if (name.startsWith(prefix)) {
        Drafts.remove(target.resolveSibling(name));
      }
    }
  }

  private static Failure abandon(Path draft, Path file, IOException cause) {
    try {
      Drafts.remove(draft);
    } catch (Failure e) {
      cause.addSuppressed(e);
    }
    return Disk.failure("write", file, cause).advise("The file is as it was.");
  }
}
