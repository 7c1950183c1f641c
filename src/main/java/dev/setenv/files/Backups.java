package dev.setenv.files;

import dev.setenv.home.Home;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The dated backups of the targets in one directory. */
public final class Backups {
  private static final int KEPT = 20;
  private static final DateTimeFormatter ID =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH-mm-ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final Path folder;

  public Backups(TargetDirectory here) {
    folder = top(here.home()).resolve(Sha256.of(here.root().toString()));
  }

  /** The folder with the backups of all directories. */
  static Path top(Home home) {
    return home.directory().resolve("backups");
  }

  /** Newest first. One that cannot be read is passed over, and never removed. */
  public List<Backup> all() {
    List<Backup> all = new ArrayList<>();
    for (String id : Disk.list(folder)) {
      withId(id).ifPresent(backup -> all.add(0, backup));
    }
    return all;
  }

  /** The backup with a date, or with a number that counts from the newest. */
  public Backup find(String word) {
    List<Backup> all = all();
    for (int i = 0; i < all.size(); i++) {
      if (word.equals(all.get(i).id()) || word.equals(Integer.toString(i + 1))) {
        return all.get(i);
      }
    }
    throw all.isEmpty()
        ? Failure.of("There is no backup of the files here")
            .advise("'setenv file use' makes one whenever it replaces a file.")
        : Failure.of("There is no backup '" + word + "'")
            .advise("'setenv file restore --list' shows those that there are.");
  }

  Optional<Backup> withId(String id) {
    try {
      return timeOf(id).map(time -> Backup.read(folder.resolve(id)));
    } catch (Failure damaged) {
      return Optional.empty();
    }
  }

  /** A folder that sorts after all others, even if the clock was set back. */
  Path next(Clock clock) {
    List<String> ids = Disk.list(folder);
    Optional<Instant> latest = Optional.empty();
    for (int i = ids.size() - 1; i >= 0 && latest.isEmpty(); i--) {
      latest = timeOf(ids.get(i));
    }
    long millis = Math.max(clock.millis(), latest.isEmpty() ? 0 : latest.get().toEpochMilli() + 1);
    return folder.resolve(ID.format(Instant.ofEpochMilli(millis)));
  }

  /** Beyond the newest, a backup stays only for a hand-written file that no later one holds. */
  void prune() {
    List<Backup> all = Disk.list(folder).size() > KEPT ? all() : List.of();
    Set<String> held = new HashSet<>();
    try {
      for (int i = 0; i < all.size(); i++) {
        if (!held.addAll(all.get(i).originals()) && i >= KEPT) {
          Disk.deleteTree(all.get(i).folder());
        }
      }
    } catch (Failure expected) {
      // The switch is done, and a backup too many harms nobody.
    }
  }

  private static Optional<Instant> timeOf(String id) {
    try {
      return Optional.of(Instant.from(ID.parse(id)));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
