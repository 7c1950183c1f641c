package dev.setenv.cache;

import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The compiled scripts, in a tree that mirrors the places they are for. Nothing here is needed, so
 * nothing here may fail a command.
 */
final class Cache {
  static final String USE = "use-";

  /** A profile without the user's {@code [vars]}, for a shell that has a kept profile. */
  static final String OVER = "over-";

  static final String ANSWER = "answer-";
  private static final String PREFIX = ".setenv-";
  private static final Duration LIFETIME = Duration.ofDays(14);
  private static final int MAX_STAMPS = 2_000;

  /** The launcher looks at each of a place's answers, so they are few. */
  private static final int MAX_ANSWERS = 24;

  /** Wrappers run only scripts older than the cache itself, which a damaged one no longer is. */
  private static final Duration BACKDATING = Duration.ofDays(365);

  /** A stored script. */
  record Entry(String kind, Dialect dialect) {}

  private final Path places;
  private final Path stamps;
  final Clock clock;

  Cache(Path directory, Clock clock) {
    places = directory.resolve("places");
    stamps = directory.resolve("stamps");
    this.clock = clock;
  }

  /** Stores a script in the folder of the place that owns it. Any other place gets a link. */
  void store(String place, String owner, Entry entry, String script) {
    write(fileOf(owner, entry), script, FileTime.from(clock.instant().minus(BACKDATING)));
    dropOldAnswers(owner, entry);
    if (owner.equals(place)) {
      return;
    }
    try {
      Disk.createPrivateDirectories(folder(place));
      Files.deleteIfExists(fileOf(place, entry));
      Files.createSymbolicLink(fileOf(place, entry), fileOf(owner, entry));
    } catch (IOException | Failure expected) {
      // As in write.
    }
    dropOldAnswers(place, entry);
  }

  private void dropOldAnswers(String place, Entry entry) {
    int answers = 0;
    for (Entry each : entry.kind().startsWith(ANSWER) ? entries(place) : List.<Entry>of()) {
      if (each.kind().startsWith(ANSWER) && ++answers > MAX_ANSWERS) {
        drop(fileOf(place, each), true);
      }
    }
  }

  private Path fileOf(String place, Entry entry) {
    return folder(place).resolve(PREFIX + entry.kind() + "." + entry.dialect().name());
  }

  /** What is stored for a place, the latest first. */
  List<Entry> entries(String place) {
    List<File> files = new ArrayList<>();
    for (String name : Disk.list(folder(place))) {
      files.add(folder(place).resolve(name).toFile());
    }
    // Not Comparator.comparing, whose lambda the class-data archive cannot hold.
    files.sort((one, other) -> Long.compare(other.lastModified(), one.lastModified()));
    List<Entry> entries = new ArrayList<>();
    for (File file : files) {
      String name = file.getName();
      int dot = name.lastIndexOf('.');
      if (name.startsWith(PREFIX) && dot > PREFIX.length()) {
        Dialects.named(name.substring(dot + 1))
            .ifPresent(
                dialect -> entries.add(new Entry(name.substring(PREFIX.length(), dot), dialect)));
      }
    }
    return entries;
  }

  /**
   * Drops all at and below a place if its files are not as they last were, so that a value removed
   * from them leaves no copy here.
   */
  void dropIfChanged(String place, String fingerprint) {
    Path record = folder(place).resolve(PREFIX + "version");
    if (!fingerprint.equals(read(record))) {
      drop(folder(place), place.isEmpty() || Files.exists(record));
      write(record, fingerprint, null);
    }
  }

  /** Drops every script, and so every copy of a value. */
  void purge() {
    drop(places, true);
  }

  /** Drops what belongs to deleted projects, and now and then all, as it is cheap to make anew. */
  void prune() {
    long bornAt = born().toFile().lastModified();
    boolean old = bornAt > 0 && clock.millis() - bornAt > LIFETIME.toMillis();
    if (old || Disk.count(stamps) > MAX_STAMPS) {
      purge();
      drop(stamps, true);
      born();
    }
    dropDeleted("");
  }

  private void dropDeleted(String place) {
    for (String name : Disk.list(folder(place))) {
      String below = place + "/" + name;
      if (name.startsWith(PREFIX) && !folder(below).toFile().isDirectory()) {
        continue;
      }
      if (new File(below).isDirectory()) {
        dropDeleted(below);
      } else {
        drop(folder(below), true);
      }
    }
  }

  /**
   * An empty file with exactly this time. It is named after the time and never changed, so a shell
   * that still tests against an older one is not fooled by a newer compilation.
   */
  Optional<Path> stamp(FileTime time) {
    Path stamp = stamps.resolve(Long.toString(time.to(TimeUnit.NANOSECONDS)));
    try {
      if (!Files.exists(stamp) || !Files.getLastModifiedTime(stamp).equals(time)) {
        Disk.createPrivateDirectories(stamps);
        AtomicFile.writeDisposable(stamp, new byte[0], time);
      }
      return Files.getLastModifiedTime(stamp).equals(time) ? Optional.of(stamp) : Optional.empty();
    } catch (IOException | Failure e) {
      return Optional.empty();
    }
  }

  /**
   * A file that is there for as long as the stamps are. A cache that is made anew has another, so
   * that one test tells whether any stamp can be missing.
   */
  Optional<Path> generation() {
    try {
      return stamp(Files.getLastModifiedTime(born()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** A stamp and one that is newer by less than a second, which not every shell can tell. */
  Optional<List<Path>> closeStamps() {
    long second = born().toFile().lastModified() / 1000 * 1000;
    Optional<Path> older = stamp(FileTime.fromMillis(second + 1));
    Optional<Path> newer = stamp(FileTime.fromMillis(second + 2));
    return older.isEmpty() || newer.isEmpty()
        ? Optional.empty()
        : Optional.of(List.of(older.get(), newer.get()));
  }

  /** The first file of this cache, made if there is none. */
  private Path born() {
    Path born = stamps.resolve("born");
    if (!Files.exists(born)) {
      write(born, "", null);
    }
    return born;
  }

  private Path folder(String place) {
    return Path.of(places + place);
  }

  private static String read(Path file) {
    try {
      return Files.exists(file) ? Utf8.decode(Disk.read(file)) : "";
    } catch (Failure e) {
      return "";
    }
  }

  private static void write(Path file, String text, @Nullable FileTime modified) {
    try {
      Disk.createPrivateDirectories(Disk.parent(file));
      AtomicFile.writeDisposable(file, Utf8.encode(text), modified);
    } catch (Failure expected) {
      // A cache that is full or read-only costs only speed.
    }
  }

  private static void drop(Path folder, boolean wanted) {
    try {
      if (wanted) {
        Disk.deleteTree(folder);
      }
    } catch (Failure expected) {
      // Read-only, or being filled by another process; stale scripts fail their own checks.
    }
  }
}
