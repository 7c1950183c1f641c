package dev.setenv.approval;

import dev.setenv.home.StoredRows;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What {@link UserAuthoredFiles} has learnt about one directory's files. A stored script checks
 * this file in place of git's state.
 */
final class OwnFileRecord {
  private static final String FORMAT = "setenv own files 2";
  private static final String FIRST_FORMAT = "setenv own files 1";

  /** By name, the hash of the text that was last the user's, so that git is asked once an edit. */
  final Map<String, String> texts = new TreeMap<>();

  /**
   * For a checkout, its newest {@link CheckoutHistory} entry at the last approval. For a file, the
   * one when it was last found to be the user's.
   */
  final Map<String, String> checked = new TreeMap<>();

  /** The files that were found to be git's since the last approval. */
  final Set<String> brought = new TreeSet<>();

  private final Path file;
  private final Snapshot snapshot;

  /** A damaged record is an empty one, with which git is asked about more. */
  OwnFileRecord(Path file, Snapshot snapshot) {
    this.file = file;
    this.snapshot = snapshot;
    try {
      byte[] content = snapshot.read(file).orElse(new byte[0]);
      boolean first = Utf8.decode(content).startsWith(FIRST_FORMAT + "\n");
      StoredRows rows = StoredRows.parse(file, first ? FIRST_FORMAT : FORMAT, content);
      for (List<String> row : rows.of("file", 2)) {
        texts.put(row.get(0), row.get(1));
      }
      for (List<String> row : rows.of("checked", 2)) {
        checked.put(row.get(0), row.get(1));
      }
      for (List<String> row : rows.of("brought", 1)) {
        brought.add(row.get(0));
      }
    } catch (Failure expected) {
      // Most directories have none until their first approval.
    }
  }

  /** Writes it if it has changed. */
  void save(Path root) {
    texts.keySet().removeIf(name -> !Files.exists(root.resolve(name)));
    StoredRows rows = new StoredRows(file, FORMAT);
    texts.forEach((name, hash) -> rows.add("file", name, hash));
    checked.forEach((path, entry) -> rows.add("checked", path, entry));
    brought.forEach(path -> rows.add("brought", path));
    try {
      byte[] before = snapshot.read(file).orElse(new StoredRows(file, FORMAT).bytes());
      if (!Arrays.equals(before, rows.bytes())) {
        Disk.createPrivateDirectories(Disk.parent(file));
        if (brought.isEmpty()) {
          // Losing the rest to a power cut only has git asked about more.
          AtomicFile.writeDisposable(file, rows.bytes(), null);
        } else {
          AtomicFile.replace(file, rows.bytes());
        }
        snapshot.reread(file);
      }
    } catch (Failure expected) {
      // With a home that cannot be written, git is asked each time.
    }
  }
}
