package dev.setenv.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A private, temporary folder for the values that programs get as files.
 *
 * <p>It lasts for as long as it has an owner: a shell, the launcher of {@code run}, or a JVM. Each
 * owner has an empty file in {@code .owners}, named after its process id. Whoever manages to remove
 * that directory deletes the folder. Removing it fails while it has an entry, and adding an entry
 * fails once it is gone, so this needs no lock. {@code shell/lib/folder.sh} follows the same rule.
 */
public final class SecretFolder {
  private static final String PREFIX = "setenv-files-";
  private static final String OWNERS = ".owners";
  private static final String NO_NAMESPACE = "0";

  private final Path path;

  public SecretFolder(Path path) {
    this.path = path;
  }

  /** Makes an empty one, in memory if the system has such a place. */
  public static SecretFolder create(Map<String, String> environment, long owner) {
    Path base = bases(environment).getFirst();
    try {
      // Under another name until it has an owner, or a sweep would take it for abandoned.
      Path draft = Files.createTempDirectory(base, ".");
      Files.createFile(Files.createDirectory(draft.resolve(OWNERS)).resolve(Long.toString(owner)));
      String random = String.valueOf(draft.getFileName()).substring(1);
      Path folder = base.resolve(ownPrefix() + random);
      return new SecretFolder(Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE));
    } catch (IOException e) {
      throw Disk.failure("make a folder for files in", base, e)
          .advise("Set XDG_RUNTIME_DIR to a private directory that you can write to.");
    }
  }

  /** The folders that a process owns. */
  public static List<SecretFolder> ownedBy(long owner, Map<String, String> environment) {
    return all(environment).stream()
        .filter(folder -> Files.exists(folder.markOf(owner)) && folder.isOurs())
        .toList();
  }

  /** Deletes the folders whose owners were all killed. It never fails. */
  public static void sweep(Map<String, String> environment) {
    for (SecretFolder folder : all(environment)) {
      try {
        folder.dropDeadOwners();
      } catch (Failure expected) {
        // Another process is deleting it.
      }
    }
  }

  /** Whether some text has the path of a file in such a folder. */
  public static boolean occursIn(String text) {
    return text.contains(PREFIX)
        && Pattern.compile("/" + PREFIX + "[0-9]+-[0-9]+/").matcher(text).find();
  }

  public Path path() {
    return path;
  }

  /** Writes files by their names. */
  public void write(Map<String, String> contents) {
    for (Map.Entry<String, String> each : contents.entrySet()) {
      Path file = path.resolve(each.getKey());
      try {
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.write(file, Utf8.encode(each.getValue()));
      } catch (IOException e) {
        Disk.deleteTree(path);
        throw Disk.failure("write", file, e);
      }
    }
  }

  /** Whether it has just these files, with these contents. */
  public boolean has(Map<String, String> contents) {
    try {
      for (Map.Entry<String, String> each : contents.entrySet()) {
        if (!Arrays.equals(Disk.read(path.resolve(each.getKey())), Utf8.encode(each.getValue()))) {
          return false;
        }
      }
    } catch (Failure missing) {
      return false;
    }
    return Disk.count(path) == contents.size() + 1;
  }

  /** Adds an owner. False if the folder is gone, or is not one that this process can share. */
  public boolean join(long owner) {
    if (!String.valueOf(path.getFileName()).startsWith(ownPrefix()) || !isOurs()) {
      return false;
    }
    try {
      Files.write(markOf(owner), new byte[0]);
      return true;
    } catch (IOException gone) {
      return false;
    }
  }

  /** Takes an owner away, and deletes the folder if that was the last. */
  public void release(long owner) {
    Disk.delete(markOf(owner));
    deleteIfUnowned();
  }

  private void dropDeadOwners() {
    List<String> owners = Disk.list(path.resolve(OWNERS));
    List<String> dead = new ArrayList<>();
    for (String owner : owners) {
      if (owner.matches("[0-9]{1,10}") && ProcessHandle.of(Long.parseLong(owner)).isEmpty()) {
        dead.add(owner);
      }
    }
    if ((owners.isEmpty() || !dead.isEmpty()) && seesOtherProcesses() && isOurs()) {
      dead.forEach(owner -> Disk.delete(path.resolve(OWNERS).resolve(owner)));
      deleteIfUnowned();
    }
  }

  private void deleteIfUnowned() {
    Path owners = path.resolve(OWNERS);
    if (owners.toFile().delete() || Files.notExists(owners)) {
      Disk.deleteTree(path);
    }
  }

  private Path markOf(long owner) {
    return path.resolve(OWNERS).resolve(Long.toString(owner));
  }

  /** Anyone can make a folder of this name in /dev/shm. Only a new file tells Java who we are. */
  private boolean isOurs() {
    Path probe =
        path.resolveSibling(".setenv-" + ProcessHandle.current().pid() + System.nanoTime());
    try {
      Files.createFile(probe);
      return Files.isDirectory(path, NOFOLLOW_LINKS)
          && Files.getOwner(path, NOFOLLOW_LINKS).equals(Files.getOwner(probe));
    } catch (IOException e) {
      return false;
    } finally {
      probe.toFile().delete();
    }
  }

  private static List<SecretFolder> all(Map<String, String> environment) {
    List<SecretFolder> folders = new ArrayList<>();
    for (Path base : bases(environment)) {
      for (String name : Disk.list(base)) {
        if (name.startsWith(PREFIX) && name.startsWith(ownPrefix())) {
          folders.add(new SecretFolder(base.resolve(name)));
        }
      }
    }
    return folders;
  }

  /** Where folders may be, the best place first. */
  private static List<Path> bases(Map<String, String> environment) {
    List<Path> bases = new ArrayList<>();
    for (String name : List.of(environment.getOrDefault("XDG_RUNTIME_DIR", ""), "/dev/shm")) {
      if (isUsable(name)) {
        bases.add(Path.of(name));
      }
    }
    String temporary = environment.getOrDefault("TMPDIR", "");
    return bases.isEmpty() ? List.of(Path.of(isUsable(temporary) ? temporary : "/tmp")) : bases;
  }

  private static boolean isUsable(String name) {
    File directory = new File(name);
    return Utf8.isText(name)
        && directory.isAbsolute()
        && directory.isDirectory()
        && directory.canWrite();
  }

  /** A container may share the directory, and has process ids of its own. */
  private static String ownPrefix() {
    return PREFIX + pidNamespace() + "-";
  }

  private static String pidNamespace() {
    try {
      String link = Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString();
      return link.substring(link.indexOf('[') + 1, link.length() - 1);
    } catch (IOException notLinux) {
      return NO_NAMESPACE;
    }
  }

  /** A sandbox on macOS can hide all processes outside it, and every owner would seem dead. */
  private static boolean seesOtherProcesses() {
    return !pidNamespace().equals(NO_NAMESPACE) || ProcessHandle.of(1).isPresent();
  }
}
