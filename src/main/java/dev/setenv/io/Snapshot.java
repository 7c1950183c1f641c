package dev.setenv.io;

import static java.util.Objects.requireNonNull;

import dev.setenv.text.Fingerprint;
import dev.setenv.text.Utf8;
import dev.setenv.text.Wildcard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The one record of what the core consulted: files, listings, what is at a path, and variables. It
 * reads each file once, so what was approved is what is parsed.
 *
 * <p>The cache makes its checks from this record alone. So code that bears on a profile or on an
 * approval reads through it, and notes here what a program that it asks is going to read.
 */
public final class Snapshot {
  /** A regular file as it was when it was first looked at. */
  public static final class Seen {
    private final FileTime modified;
    private final long seenAtMillis = System.currentTimeMillis();
    private byte @Nullable [] content;

    private Seen(FileTime modified) {
      this.modified = modified;
    }

    public FileTime modified() {
      return modified;
    }

    public long seenAtMillis() {
      return seenAtMillis;
    }

    public Optional<byte[]> content() {
      return Optional.ofNullable(content);
    }
  }

  /** What was at a path that had no regular file. All but {@code VACANT} follow links. */
  public enum Kind {
    DIRECTORY,
    /** A pipe, a socket or a device. */
    SPECIAL,
    ABSENT,
    /** Absent, and not even a link to nowhere has the name. */
    VACANT
  }

  /** The names in a directory that matched a wildcard. */
  public record Listing(
      Path directory,
      String pattern,
      @Nullable FileTime modified,
      long listedAtMillis,
      List<String> names) {}

  /** Another version of some files, such as a commit's. Nothing that is read from it is cached. */
  public interface Overlay {
    /** Whether it decides about a path, in the place of the disk. */
    boolean covers(Path path);

    Optional<byte[]> read(Path file);

    /** The names that it has in a directory. */
    List<String> names(Path directory);
  }

  private final Map<Path, Seen> files = new LinkedHashMap<>();
  private final Map<Path, Kind> others = new LinkedHashMap<>();
  private final Map<String, Listing> listings = new LinkedHashMap<>();
  private final Map<String, String> variables = new LinkedHashMap<>();
  private final @Nullable Overlay overlay;
  private @Nullable Snapshot onDelivery;

  public Snapshot() {
    overlay = null;
  }

  public Snapshot(Overlay overlay) {
    this.overlay = overlay;
  }

  /** A part of the record that is checked before values are delivered, but not at each prompt. */
  public Snapshot onDelivery() {
    onDelivery = onDelivery == null ? new Snapshot() : onDelivery;
    return onDelivery;
  }

  /** Whether a regular file is there. */
  public boolean exists(Path file) {
    if (files.containsKey(file) || others.containsKey(file)) {
      return files.containsKey(file);
    } else if (overlay != null && overlay.covers(file)) {
      Seen seen = new Seen(FileTime.fromMillis(0));
      seen.content = overlay.read(file).orElse(null);
      if (seen.content == null) {
        others.put(file, Kind.VACANT);
      } else {
        files.put(file, seen);
      }
    } else {
      try {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (attributes.isRegularFile()) {
          files.put(file, new Seen(attributes.lastModifiedTime()));
        } else {
          others.put(file, attributes.isDirectory() ? Kind.DIRECTORY : Kind.SPECIAL);
        }
      } catch (IOException e) {
        // What cannot be reached is missing to the shell's tests as well.
        others.put(file, Kind.ABSENT);
      }
    }
    return files.containsKey(file);
  }

  public boolean isDirectory(Path path) {
    return !exists(path) && others.get(path) == Kind.DIRECTORY;
  }

  /** Whether anything is there, be it a directory. */
  public boolean isPresent(Path path) {
    return exists(path) || isDirectory(path) || others.get(path) == Kind.SPECIAL;
  }

  /** Whether a name is surely free: not even a link to nowhere has it. */
  public boolean isVacant(Path path) {
    if (!isPresent(path) && Files.notExists(path, LinkOption.NOFOLLOW_LINKS)) {
      others.put(path, Kind.VACANT);
    }
    return others.get(path) == Kind.VACANT;
  }

  /** Notes one of setenv's own variables, which are no secret and which no profile can set. */
  public void variable(String name, Map<String, String> environment) {
    variables.put(name, environment.getOrDefault(name, ""));
  }

  /** Reads a file again that the caller has just written. */
  public void reread(Path file) {
    files.remove(file);
    others.remove(file);
    read(file);
  }

  /** Takes over what was noted on the side, once it turns out to matter. */
  public void include(Snapshot other) {
    other.files.forEach(files::putIfAbsent);
    other.others.forEach(others::putIfAbsent);
    other.listings.forEach(listings::putIfAbsent);
    variables.putAll(other.variables);
  }

  /** The content of a regular file. */
  public Optional<byte[]> read(Path file) {
    if (!exists(file)) {
      return Optional.empty();
    }
    Seen seen = requireNonNull(files.get(file));
    if (seen.content == null) {
      seen.content = Disk.read(file);
    }
    return seen.content();
  }

  /** The names that match as they would in a shell, where {@code *} skips a leading dot. */
  public List<String> list(Path directory, String pattern) {
    String key = directory + "/" + pattern;
    Listing listing = listings.get(key);
    if (listing == null) {
      listing =
          new Listing(
              directory,
              pattern,
              timeOf(directory),
              System.currentTimeMillis(),
              matching(directory, pattern));
      listings.put(key, listing);
    }
    return listing.names();
  }

  private static @Nullable FileTime timeOf(Path directory) {
    try {
      return Files.getLastModifiedTime(directory);
    } catch (IOException e) {
      return null;
    }
  }

  private List<String> matching(Path directory, String pattern) {
    Collection<String> present = Disk.list(directory);
    if (overlay != null) {
      // A name that only the disk has stays listed, and turns out to be no file.
      present = new TreeSet<>(present);
      present.addAll(overlay.names(directory));
    }
    List<String> names = new ArrayList<>();
    for (String name : present) {
      if (name.startsWith(".") == pattern.startsWith(".") && Wildcard.matches(pattern, name)) {
        names.add(name);
      }
    }
    return names;
  }

  public Map<Path, Seen> files() {
    return Collections.unmodifiableMap(files);
  }

  public Map<Path, Kind> others() {
    return Collections.unmodifiableMap(others);
  }

  public Map<String, String> variables() {
    return Collections.unmodifiableMap(variables);
  }

  public Collection<Listing> listings() {
    return Collections.unmodifiableCollection(listings.values());
  }

  /** Differs when any of the files does: by its content if that was read, else by its time. */
  public String fingerprint(Collection<Path> paths) {
    Fingerprint fingerprint = new Fingerprint();
    for (Path path : paths) {
      Seen seen = exists(path) ? files.get(path) : null;
      fingerprint.add(path.toString());
      if (seen != null) {
        fingerprint.add(
            seen.content != null
                ? seen.content
                : Utf8.encode(Long.toString(seen.modified.to(TimeUnit.NANOSECONDS))));
      }
    }
    return fingerprint.toString();
  }
}
