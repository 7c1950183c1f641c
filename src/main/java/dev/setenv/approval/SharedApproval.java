package dev.setenv.approval;

import dev.setenv.home.StoredRows;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The versions of a project's files that were allowed, in any worktree of its repository.
 *
 * @param root the project's directory, as {@code GitCheckout.shared} gives it
 * @param marks the repositories whose word on the user's own files counts; see {@link
 *     UserAuthoredFiles}
 * @param files by name from the root, those of the last approval first
 */
public record SharedApproval(Path root, Map<String, String> marks, Map<String, Versions> files) {
  public static final int VERSIONS_KEPT = 32;

  /** Of the files that the project no longer had at the last approval. */
  private static final int FORMER_FILES_KEPT = 64;

  /**
   * What was allowed of one file.
   *
   * @param optional whether the project is allowed without it too
   * @param bytes the hash of the last version's bytes, which spares parsing it
   * @param meanings a hash of each version, newest first; see {@link ContentHash}
   * @param entries a short hash of each variable and setting of the last version
   */
  record Versions(
      boolean optional, String bytes, List<String> meanings, Map<String, String> entries) {
    Versions orNone() {
      return new Versions(true, bytes, meanings, entries);
    }

    Versions after(Versions earlier) {
      List<String> all = new ArrayList<>(earlier.meanings);
      all.removeAll(meanings);
      all.addAll(0, meanings);
      List<String> kept = all.subList(0, Math.min(all.size(), VERSIONS_KEPT));
      return new Versions(optional || earlier.optional, bytes, kept, entries);
    }
  }

  /** This approval, with what an earlier one allowed. A file that either lacks may be missing. */
  SharedApproval after(SharedApproval earlier) {
    Map<String, Versions> all = new LinkedHashMap<>();
    files.forEach((name, now) -> {
      Versions before = earlier.files.get(name);
      all.put(name, before == null ? now.orNone() : now.after(before));
    });
    earlier.files.forEach((name, before) -> {
      if (all.size() < files.size() + FORMER_FILES_KEPT) {
        all.putIfAbsent(name, before.orNone());
      }
    });
    return new SharedApproval(root, marks, all);
  }

  byte[] bytes(Path file) {
    StoredRows rows = new StoredRows(file, Approval.FORMAT);
    rows.add("shared", root);
    marks.forEach((top, mark) -> rows.add("repository", top, mark));
    files.forEach((name, versions) -> {
      List<String> fields =
          new ArrayList<>(
              List.of(name, versions.optional ? "optional" : "required", versions.bytes));
      fields.addAll(versions.meanings);
      rows.add("file", fields.toArray());
      versions.entries.forEach((key, hash) -> rows.add("entry", name, key, hash));
    });
    return rows.bytes();
  }

  /**
   * A damaged record allows nothing.
   *
   * @param withEntries they are nearly all of the record, and only a review needs them
   */
  static Optional<SharedApproval> parse(Path root, Path file, byte[] content, boolean withEntries) {
    try {
      StoredRows rows =
          StoredRows.parse(file, Approval.FORMAT, content, withEntries ? "" : "entry");
      Map<String, String> marks = new LinkedHashMap<>();
      for (List<String> row : rows.of("repository", 2)) {
        marks.put(row.get(0), row.get(1));
      }
      Map<String, Versions> files = new LinkedHashMap<>();
      for (List<String> row : rows.of("file", 4)) {
        boolean optional = row.get(1).equals("optional");
        List<String> meanings = row.subList(3, row.size());
        files.put(row.get(0), new Versions(optional, row.get(2), meanings, new LinkedHashMap<>()));
      }
      for (List<String> row : rows.of("entry", 3)) {
        Versions versions = files.get(row.get(0));
        if (versions == null) {
          return Optional.empty();
        }
        versions.entries.put(row.get(1), row.get(2));
      }
      return rows.of("shared", 1).equals(List.of(List.of(root.toString())))
          ? Optional.of(new SharedApproval(root, marks, files))
          : Optional.empty();
    } catch (Failure damaged) {
      return Optional.empty();
    }
  }
}
