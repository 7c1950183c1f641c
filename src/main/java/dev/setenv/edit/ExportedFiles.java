package dev.setenv.edit;

import dev.setenv.home.Home;
import dev.setenv.home.StoredRows;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Remembers the files that were exported, so that the next export need not keep a copy of one. */
public final class ExportedFiles {
  private static final String FORMAT = "setenv exported 1";

  private final Path folder;

  public ExportedFiles(Home home) {
    folder = home.directory().resolve("exported");
  }

  /** The real paths of all that were written, whatever has become of them. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (String name : Disk.list(folder)) {
      rows(folder.resolve(name)).forEach(row -> files.add(Path.of(row.get(0))));
    }
    return files;
  }

  boolean wrote(Path real, byte[] content) {
    return rows(recordOf(real)).contains(List.of(real.toString(), Sha256.of(content)));
  }

  void remember(Path real, byte[] content) {
    StoredRows rows = new StoredRows(recordOf(real), FORMAT);
    rows.add("file", real, Sha256.of(content));
    try {
      Disk.createPrivateDirectories(folder);
      AtomicFile.writeDisposable(recordOf(real), rows.bytes(), null);
    } catch (Failure expected) {
      // Without the record, the next export takes the file for the user's own.
    }
  }

  private Path recordOf(Path real) {
    return folder.resolve(Sha256.of(real.toString()));
  }

  private static List<List<String>> rows(Path record) {
    try {
      return Files.exists(record)
          ? StoredRows.parse(record, FORMAT, Disk.read(record)).of("file", 2)
          : List.of();
    } catch (Failure damaged) {
      return List.of();
    }
  }
}
