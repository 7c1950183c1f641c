package dev.setenv.io;

import static java.util.Objects.requireNonNull;

import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;

/** Small file operations whose errors are written for the user. */
public final class Disk {
  public static final int MAX_FILE_BYTES = 8 << 20;

  private Disk() {}

  /** The bytes of a file or pipe, up to the limit for a file. */
  public static byte[] read(Path file) {
    try (InputStream in = open(file)) {
      return read(in, file);
    } catch (IOException e) {
      throw failure("read", file, e);
    }
  }

  /** The old stream is much quicker to start, but only the new one says why it cannot. */
  private static InputStream open(Path file) throws IOException {
    try {
      return new FileInputStream(file.toFile());
    } catch (FileNotFoundException e) {
      return Files.newInputStream(file);
    }
  }

  /** The bytes of a stream, up to the limit for a file; errors call it by the given name. */
  public static byte[] read(InputStream in, Path name) {
    byte[] bytes;
    try {
      bytes = in.readNBytes(MAX_FILE_BYTES + 1);
    } catch (IOException e) {
      throw failure("read", name, e);
    }
    if (bytes.length > MAX_FILE_BYTES) {
      throw Failure.at(new Location(name, 1), "the file is larger than the limit of 8 MiB")
          .advise("Split it, or move large values to files of their own.");
    }
    return bytes;
  }

  /** The sorted names in a directory; none if it is missing or cannot be listed. */
  public static List<String> list(Path directory) {
    String[] names = directory.toFile().list();
    if (names == null) {
      return List.of();
    }
    Arrays.sort(names);
    return List.of(names);
  }

  /** How many names {@link #list} would give, without the cost of sorting them. */
  public static int count(Path directory) {
    String[] names = directory.toFile().list();
    return names == null ? 0 : names.length;
  }

  /** Creates a directory and its parents, for the owner only. */
  public static void createPrivateDirectories(Path directory) {
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(
            directory,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      }
    } catch (IOException e) {
      throw failure("create", directory, e);
    }
  }

  public static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw failure("delete", file, e);
    }
  }

  /** Deletes a directory and all in it, following no link. */
  public static void deleteTree(Path root) {
    if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
      for (String name : list(root)) {
        deleteTree(root.resolve(name));
      }
    }
    delete(root);
  }

  /** The path with links resolved, as far as it exists. */
  public static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(absolute.getFileName()).normalize();
    }
  }

  /** The directory that holds a file. */
  public static Path parent(Path file) {
    return requireNonNull(file.toAbsolutePath().getParent());
  }

  /** "Cannot ACTION FILE: why". */
  public static Failure failure(String action, Path file, IOException cause) {
    return Failure.of("Cannot " + action + " " + file + ": " + reason(cause)).causedBy(cause);
  }

  private static String reason(IOException cause) {
    return switch (cause) {
      case NoSuchFileException _ -> "no such file or directory";
      case AccessDeniedException _ -> "permission denied";
      case FileAlreadyExistsException _ -> "a file is in the way";
      case FileSystemException system when system.getReason() != null -> system.getReason();
      default -> String.valueOf(cause.getMessage());
    };
  }
}
