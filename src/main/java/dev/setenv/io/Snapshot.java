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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads each file once, and remembers all that it looked at. So what was approved is what is
 * parsed, and a compiled script knows what it depends on.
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

  /** The names in a directory that matched a wildcard. */
  public record Listing(
      Path directory,
      String pattern,
      @Nullable FileTime modified,
      long listedAtMillis,
      List<String> names) {}

  private final Map<Path, Seen> files = new LinkedHashMap<>();
  private final Set<Path> missing = new LinkedHashSet<>();
  private final Map<String, Listing> listings = new LinkedHashMap<>();
  private final Map<Path, Boolean> presence = new LinkedHashMap<>();
  private final Set<Path> vacant = new LinkedHashSet<>();

  /** Grows with each new thing that is looked at. */
  public int revision() {
    return files.size() + missing.size() + listings.size() + presence.size() + vacant.size();
  }

  /** Whether a regular file is there. */
  public boolean exists(Path file) {
    if (!files.containsKey(file) && !missing.contains(file)) {
      try {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (attributes.isRegularFile()) {
          files.put(file, new Seen(attributes.lastModifiedTime()));
          return true;
        }
      } catch (IOException expected) {
        // What cannot be reached is missing to the shell's tests as well.
      }
      missing.add(file);
    }
    return files.containsKey(file);
  }

  /** Whether anything is there, be it a directory. */
  public boolean isPresent(Path path) {
    if (!presence.containsKey(path)) {
      presence.put(path, Files.exists(path));
    }
    return requireNonNull(presence.get(path));
  }

  /** Whether a name is surely free: not even a link to nowhere has it. */
  public boolean isVacant(Path path) {
    if (Files.notExists(path, LinkOption.NOFOLLOW_LINKS)) {
      vacant.add(path);
    }
    return vacant.contains(path);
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

  private static List<String> matching(Path directory, String pattern) {
    List<String> names = new ArrayList<>();
    for (String name : Disk.list(directory)) {
      if (name.startsWith(".") == pattern.startsWith(".") && Wildcard.matches(pattern, name)) {
        names.add(name);
      }
    }
    return names;
  }

  public Map<Path, Seen> files() {
    return Collections.unmodifiableMap(files);
  }

  public Set<Path> missing() {
    return Collections.unmodifiableSet(missing);
  }

  public Map<Path, Boolean> presence() {
    return Collections.unmodifiableMap(presence);
  }

  public Set<Path> vacant() {
    return Collections.unmodifiableSet(vacant);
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
