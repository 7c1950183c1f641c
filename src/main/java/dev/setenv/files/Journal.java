package dev.setenv.files;

import dev.setenv.home.Home;
import dev.setenv.home.StoredRows;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Drafts;
import dev.setenv.io.Sha256;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The note that lets a later command clear up after a transaction. Its name is its state: under
 * {@code undo} files are being replaced and must be put back, under {@code tidy} they are all old
 * or all new, and only our working copies are left.
 */
final class Journal {
  private static final String FORMAT = "setenv pending 1";
  private static final String TIDY = "tidy";
  private static final String UNDO = "undo";

  /**
   * One file of a transaction.
   *
   * @param draft the new content, until it takes the file's place
   * @param old the earlier content, if the file existed
   * @param hash of the new content; empty if the file is to be deleted
   */
  record Entry(Path file, Path draft, Path old, boolean existed, String hash) {}

  private final Home home;
  private final List<Entry> entries;
  private final List<Path> newDirectories;
  private final Checkpoint checkpoint;

  Journal(Home home, List<Entry> entries, List<Path> newDirectories, Checkpoint checkpoint) {
    this.home = home;
    this.entries = entries;
    this.newDirectories = newDirectories;
    this.checkpoint = checkpoint;
  }

  static Journal read(Home home, Checkpoint checkpoint) {
    List<Entry> entries = new ArrayList<>();
    List<Path> directories = new ArrayList<>();
    for (String state : List.of(TIDY, UNDO)) {
      Path file = home.pending().resolve(state);
      if (Files.exists(file)) {
        StoredRows rows = StoredRows.parse(file, FORMAT, Disk.read(file));
        for (List<String> row : rows.of("file", 5)) {
          entries.add(
              new Entry(
                  Path.of(row.get(0)),
                  Path.of(row.get(1)),
                  Path.of(row.get(2)),
                  Boolean.parseBoolean(row.get(3)),
                  row.get(4)));
        }
        rows.of("directory", 1).forEach(row -> directories.add(Path.of(row.get(0))));
      }
    }
    return new Journal(home, entries, directories, checkpoint);
  }

  void write() throws IOException {
    Path file = home.pending().resolve(TIDY);
    StoredRows rows = new StoredRows(file, FORMAT);
    for (Entry entry : entries) {
      rows.add("file", entry.file(), entry.draft(), entry.old(), entry.existed(), entry.hash());
    }
    newDirectories.forEach(directory -> rows.add("directory", directory));
    checkpoint.reach();
    Disk.createPrivateDirectories(home.pending());
    checkpoint.reach();
    AtomicFile.replace(file, rows.bytes());
  }

  /** From here on, whoever finds the journal puts the old files back. */
  void arm() throws IOException {
    rename(TIDY, UNDO);
  }

  /** From here on, the files stay as they are. */
  void disarm() throws IOException {
    rename(UNDO, TIDY);
  }

  boolean isArmed() {
    return Files.exists(home.pending().resolve(UNDO));
  }

  /** Puts back every old file, and says where edits that were made meanwhile went. */
  List<String> undo() throws IOException {
    List<String> notes = new ArrayList<>();
    for (int i = entries.size() - 1; i >= 0; i--) {
      Entry entry = entries.get(i);
      boolean replaced = !Files.exists(entry.hash().isEmpty() ? entry.file() : entry.draft());
      if (replaced && Files.exists(entry.existed() ? entry.old() : entry.file())) {
        rescue(entry).ifPresent(notes::add);
        checkpoint.reach();
        if (entry.existed()) {
          Files.move(entry.old(), entry.file(), StandardCopyOption.ATOMIC_MOVE);
        } else {
          Files.delete(entry.file());
        }
      }
    }
    disarm();
    return notes;
  }

  void tidy() throws IOException {
    for (Entry entry : entries) {
      for (Path copy : List.of(entry.draft(), entry.old())) {
        if (Files.exists(copy)) {
          checkpoint.reach();
          Files.delete(copy);
        }
      }
      // A journal of an earlier release has its working copies right beside the file.
      if (!Disk.parent(entry.draft()).equals(Disk.parent(entry.file()))) {
        Drafts.remove(Disk.parent(entry.draft()));
      }
    }
    for (int i = newDirectories.size() - 1; i >= 0; i--) {
      if (Files.isDirectory(newDirectories.get(i)) && Disk.list(newDirectories.get(i)).isEmpty()) {
        Files.delete(newDirectories.get(i));
      }
    }
    checkpoint.reach();
    Disk.deleteTree(home.pending());
  }

  private Optional<String> rescue(Entry entry) {
    byte[] content = Files.exists(entry.file()) ? Disk.read(entry.file()) : null;
    if (content == null || Sha256.of(content).equals(entry.hash())) {
      return Optional.empty();
    }
    Path folder = home.directory().resolve("backups/rescued").resolve(Sha256.of(content));
    Path copy = folder.resolve(entry.file().getFileName());
    Disk.createPrivateDirectories(folder);
    AtomicFile.replace(copy, content);
    return Optional.of(entry.file() + " had been edited since; that version is now " + copy);
  }

  /** The order of renames in different directories must outlive a power cut. */
  private void rename(String from, String to) throws IOException {
    Set<Path> directories = new LinkedHashSet<>();
    for (Entry entry : entries) {
      directories.addAll(List.of(Disk.parent(entry.draft()), Disk.parent(entry.file())));
    }
    directories.forEach(Journal::flush);
    checkpoint.reach();
    Files.move(
        home.pending().resolve(from), home.pending().resolve(to), StandardCopyOption.ATOMIC_MOVE);
    flush(home.pending());
  }

  private static void flush(Path directory) {
    try (FileChannel channel = FileChannel.open(directory)) {
      channel.force(true);
    } catch (IOException expected) {
      // Some file systems cannot flush a directory.
    }
  }
}
