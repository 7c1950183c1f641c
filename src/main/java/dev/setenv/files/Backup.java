package dev.setenv.files;

import dev.setenv.home.StoredRows;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.project.Target;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The targets of a directory as they were before one change.
 *
 * @param approved whether the project's approval held for these files
 */
public record Backup(Path folder, boolean approved, List<Item> items) {
  private static final String FORMAT = "setenv backup 1";

  /** What was there. */
  public enum Kind {
    ABSENT,
    HAND_WRITTEN,
    CLEAN,
    MODIFIED,
    /** It held decrypted values and no edit, so no copy was made. */
    SECRET;

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean hasCopy() {
      return this != ABSENT && this != SECRET;
    }
  }

  /** One file, with the record that it had then. */
  public record Item(String name, Kind kind, String mode, @Nullable Target target) {}

  public String id() {
    return String.valueOf(folder.getFileName());
  }

  /** The name and hash of each file in it that setenv did not write. */
  List<String> originals() {
    List<String> originals = new ArrayList<>();
    for (Item item : items) {
      boolean foreign = item.target() == null || item.target().hash().isEmpty();
      if (foreign && Files.exists(copyOf(item.name()))) {
        originals.add(item.name() + " " + Sha256.of(Disk.read(copyOf(item.name()))));
      }
    }
    return originals;
  }

  /** The profile that its files came from. */
  public Optional<String> profile() {
    return items.stream()
        .map(Item::target)
        .filter(Objects::nonNull)
        .map(Target::profile)
        .findFirst();
  }

  Path copyOf(String name) {
    return folder.resolve("files").resolve(name);
  }

  static Path manifestIn(Path folder) {
    return folder.resolve("manifest");
  }

  byte[] manifest(Path root) {
    StoredRows rows = new StoredRows(manifestIn(folder), FORMAT);
    rows.add("root", root, approved);
    for (Item item : items) {
      rows.add("file", item.name(), item.kind().word(), item.mode());
      if (item.target() != null) {
        item.target().addTo(rows);
      }
    }
    return rows.bytes();
  }

  static Backup read(Path folder) {
    Path file = manifestIn(folder);
    StoredRows rows = StoredRows.parse(file, FORMAT, Disk.read(file));
    Map<String, Target> targets = Target.allIn(rows);
    List<Item> items = new ArrayList<>();
    for (List<String> row : rows.of("file", 3)) {
      Kind kind =
          Stream.of(Kind.values())
              .filter(each -> each.word().equals(row.get(1)))
              .findFirst()
              .filter(each -> row.get(2).matches("([r-][w-][x-]){3}"))
              .orElseThrow(() -> Failure.of(file + " is damaged"));
      items.add(new Item(row.get(0), kind, row.get(2), targets.get(row.get(0))));
    }
    boolean approved = rows.of("root", 2).stream().anyMatch(row -> row.get(1).equals("true"));
    return new Backup(folder, approved, items);
  }
}
