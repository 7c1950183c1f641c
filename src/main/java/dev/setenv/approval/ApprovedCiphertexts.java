package dev.setenv.approval;

import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.config.TomlSpelling;
import dev.setenv.git.GitCheckout;
import dev.setenv.home.Home;
import dev.setenv.home.StoredRows;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A project's encrypted values and locked files as they were last allowed, still encrypted. The
 * next review opens both versions to tell a new value from one that was only encrypted again. A
 * hash of the plain text would do too, but anyone who found it could test guesses against it.
 */
public final class ApprovedCiphertexts {
  private static final String FORMAT = "setenv ciphertexts 1";

  private ApprovedCiphertexts() {}

  /** Each in base64, by a locked file's name or a value's dotted path. */
  public static Map<String, String> present(Project project, Snapshot snapshot) {
    Map<String, String> found = new HashMap<>();
    for (Path file : project.envFiles().all()) {
      if (EnvFiles.isLocked(file)) {
        byte[] content = snapshot.read(file).orElseThrow();
        found.put(String.valueOf(file.getFileName()), Base64.getEncoder().encodeToString(content));
      }
    }
    if (project.config().isPresent()) {
      TomlDocument document = project.config().get().document();
      for (List<String> path : document.encryptedValues()) {
        TomlNode age = document.find(path).orElseThrow();
        found.put(TomlSpelling.path(path), age.string());
      }
    }
    return found;
  }

  /** The same at the last approval; none if that was not recorded. */
  public static Map<String, String> approved(Home home, Path root) {
    Path file = fileOf(home, root);
    Map<String, String> found = new HashMap<>();
    try {
      for (List<String> row : StoredRows.parse(file, FORMAT, Disk.read(file)).of("secret", 2)) {
        found.put(row.get(0), row.get(1));
      }
    } catch (Failure expected) {
      // The review then says only that the ciphertexts differ.
    }
    return found;
  }

  static void keep(Home home, Project project, Snapshot snapshot) {
    Path file = fileOf(home, project.root());
    StoredRows rows = new StoredRows(file, FORMAT);
    Map<String, String> present;
    try {
      present = present(project, snapshot);
    } catch (Failure unreadable) {
      present = Map.of();
    }
    present.forEach((name, base64) -> rows.add("secret", name, base64));
    if (!present.isEmpty()) {
      Disk.createPrivateDirectories(Disk.parent(file));
      AtomicFile.replacePrivate(file, rows.bytes());
    } else if (Files.exists(file)) {
      Disk.delete(file);
    }
  }

  static Path fileOf(Home home, Path root) {
    return Approvals.fileOf(home, GitCheckout.shared(root, new Snapshot()), ".ciphertexts");
  }
}
