package dev.setenv.files;

import static java.util.Objects.requireNonNull;

import dev.setenv.home.Home;
import dev.setenv.io.Disk;
import dev.setenv.io.Drafts;
import dev.setenv.io.Sha256;
import dev.setenv.text.Failure;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Changes several files, so that all change or none does. It runs under the lock for edits. */
final class Transaction {
  static final String PRIVATE = "rw-------";

  private final Home home;
  private final Checkpoint checkpoint;
  private final List<Journal.Entry> entries = new ArrayList<>();
  private final Map<Path, byte[]> contents = new HashMap<>();
  private final Map<Path, String> modes = new HashMap<>();
  private final Set<Path> newDirectories = new LinkedHashSet<>();
  private final String id = Long.toHexString(System.nanoTime());

  Transaction(Home home, Checkpoint checkpoint) {
    this.home = home;
    this.checkpoint = checkpoint;
  }

  /** Without a mode, a file keeps its own and a new one is private. */
  void write(Path file, byte[] content, @Nullable String mode) {
    contents.put(file, content);
    modes.put(file, mode != null ? mode : Files.exists(file) ? modeOf(file) : PRIVATE);
    addMissing(Disk.parent(file));
    add(file, Sha256.of(content));
  }

  void delete(Path file) {
    if (Files.exists(file)) {
      add(file, "");
    }
  }

  static String modeOf(Path file) {
    try {
      return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    } catch (IOException e) {
      throw Disk.failure("read", file, e);
    }
  }

  void commit() {
    if (entries.isEmpty()) {
      return;
    }
    Journal journal = new Journal(home, entries, List.copyOf(newDirectories), checkpoint);
    Path at = home.pending();
    try {
      journal.write();
      for (Path directory : newDirectories) {
        at = directory;
        checkpoint.reach();
        create(directory);
      }
      for (Journal.Entry entry : entries) {
        at = entry.file();
        prepare(entry);
      }
      at = home.pending();
      journal.arm();
      for (Journal.Entry entry : entries) {
        at = entry.file();
        replace(entry);
      }
      at = home.pending();
      journal.disarm();
    } catch (IOException e) {
      throw abandon(journal, Disk.failure("write", at, e));
    } catch (Failure failure) {
      throw abandon(journal, failure);
    }
    try {
      journal.tidy();
    } catch (IOException | Failure expected) {
      // All files are new, and the next command removes what is left.
    }
  }

  private void add(Path file, String hash) {
    boolean exists = Files.exists(file);
    if (exists && !Files.isWritable(file)) {
      throw Disk.failure("write", file, new AccessDeniedException(file.toString()))
          .advise("No file was changed.");
    }
    Path drafts = file.resolveSibling(".setenv-" + id + "-" + entries.size());
    entries.add(
        new Journal.Entry(file, drafts.resolve("new"), drafts.resolve("old"), exists, hash));
  }

  private void addMissing(Path directory) {
    if (!Files.exists(directory)) {
      addMissing(Disk.parent(directory));
      newDirectories.add(directory);
    }
  }

  private void create(Path directory) throws IOException {
    if (directory.startsWith(home.directory())) {
      Disk.createPrivateDirectories(directory);
    } else {
      Files.createDirectory(directory);
    }
  }

  /** All that needs room on the disk happens here, before any file is replaced. */
  private void prepare(Journal.Entry entry) throws IOException {
    Drafts.create(Disk.parent(entry.draft()));
    if (entry.existed()) {
      checkpoint.reach();
      keepOld(entry);
    }
    byte[] content = contents.get(entry.file());
    if (content == null) {
      return;
    }
    checkpoint.reach();
    Path draft = entry.draft();
    if (entry.existed()) {
      // A copy has the file's owner and group, which a server that reads it may depend on.
      Files.copy(entry.file(), draft, StandardCopyOption.COPY_ATTRIBUTES);
      Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString(PRIVATE));
    } else {
      Files.createFile(
          draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(PRIVATE)));
    }
    checkpoint.reach();
    Files.write(draft, content, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
    Files.setPosixFilePermissions(
        draft, PosixFilePermissions.fromString(requireNonNull(modes.get(entry.file()))));
  }

  private static void keepOld(Journal.Entry entry) throws IOException {
    try {
      Files.createLink(entry.old(), entry.file());
    } catch (IOException noLinks) {
      Files.copy(entry.file(), entry.old(), StandardCopyOption.COPY_ATTRIBUTES);
    }
  }

  private void replace(Journal.Entry entry) throws IOException {
    checkpoint.reach();
    if (entry.hash().isEmpty()) {
      Files.delete(entry.file());
    } else {
      Files.move(entry.draft(), entry.file(), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static Failure abandon(Journal journal, Failure failure) {
    try {
      if (journal.isArmed()) {
        journal.undo();
      }
      journal.tidy();
      return failure.advise("No file was changed.");
    } catch (IOException | Failure e) {
      return failure.advise("The next setenv command puts back whatever was changed.");
    }
  }
}
