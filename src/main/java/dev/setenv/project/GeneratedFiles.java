package dev.setenv.project;

import dev.setenv.home.Home;
import dev.setenv.home.StoredRows;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.io.Snapshot;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows the files that were written as a copy of a profile, which must never be read as layers. */
public final class GeneratedFiles {
  public static final String HEADER = "# setenv:";

  private static final List<String> HEADERS = List.of(HEADER, "# dotswitch:");
  private static final String FORMAT = "setenv targets 1";
  private static final String ENVI = ".envi";

  private GeneratedFiles() {}

  /** Whether an env file of the project at a root is output. */
  public static boolean contains(Path file, Path root, Home home, Snapshot snapshot) {
    // Output may hold decrypted values, so the cache may copy a file only once it is a layer.
    if (isRecorded(file, root, home, snapshot) || markedProfile(file, snapshot).isPresent()) {
      return true;
    }
    snapshot.read(file);
    return false;
  }

  private static boolean isRecorded(Path file, Path root, Home home, Snapshot snapshot) {
    try {
      return recorded(root, home, snapshot).containsKey(root.relativize(file).toString());
    } catch (Failure damaged) {
      // The header still tells, and the commands that need the record say what is wrong.
      return false;
    }
  }

  /** The targets that were written at a root, by name. */
  public static Map<String, Target> recorded(Path root, Home home, Snapshot snapshot) {
    Path file = recordOf(root, home);
    byte[] content = snapshot.read(file).orElse(null);
    return content == null
        ? new TreeMap<>()
        : Target.allIn(StoredRows.parse(file, FORMAT, content));
  }

  /**
   * The profile that was last written at a root: that of {@code .env}, else the one that all
   * targets agree on. Only the record counts, since a header can arrive through git.
   */
  public static Optional<String> profileAt(Path root, Home home, Snapshot snapshot) {
    Set<String> profiles = new TreeSet<>();
    try {
      for (Target target : recorded(root, home, snapshot).values()) {
        if (snapshot.exists(root.resolve(target.name()))) {
          if (target.name().equals(EnvFiles.PLAIN)) {
            return Optional.of(target.profile());
          }
          profiles.add(target.profile());
        }
      }
    } catch (Failure damaged) {
      // The commands that need the record say what is wrong.
      return Optional.empty();
    }
    return profiles.size() == 1 ? Optional.of(profiles.iterator().next()) : Optional.empty();
  }

  public static Path recordOf(Path root, Home home) {
    return home.directory().resolve("targets").resolve(Sha256.of(root.toString()));
  }

  /** Every root with a record that can be read. */
  public static List<Path> roots(Home home) {
    Path folder = home.directory().resolve("targets");
    List<Path> roots = new ArrayList<>();
    for (String name : Disk.list(folder)) {
      try {
        Path file = folder.resolve(name);
        StoredRows rows = StoredRows.parse(file, FORMAT, Disk.read(file));
        Target.allIn(rows);
        rows.of("root", 1).forEach(row -> roots.add(Path.of(row.get(0))));
      } catch (Failure expected) {
        // The commands that need the record say what is wrong.
      }
    }
    return roots;
  }

  /** Replaces the record of a root. */
  public static void record(Path root, Home home, Collection<Target> targets) {
    Disk.createPrivateDirectories(Disk.parent(recordOf(root, home)));
    AtomicFile.replace(recordOf(root, home), recordFor(root, home, targets));
  }

  /** What the record of a root holds for these targets. */
  public static byte[] recordFor(Path root, Home home, Collection<Target> targets) {
    StoredRows rows = new StoredRows(recordOf(root, home), FORMAT);
    rows.add("root", root);
    targets.forEach(target -> target.addTo(rows));
    return rows.bytes();
  }

  /** The profile that a file is a copy of, going by its first line or by envi's state. */
  public static Optional<String> markedProfile(Path file, Snapshot snapshot) {
    String name = String.valueOf(file.getFileName());
    if (name.startsWith(".env.") && EnvFiles.canName(name.substring(5).replace('.', ':'))) {
      // This is 'cp .env .env.staging', which makes a profile and lies under no other.
      return Optional.empty();
    }
    String line = firstLine(snapshot.read(file).orElse(new byte[0]));
    for (String header : HEADERS) {
      if (line.startsWith(header)) {
        return Optional.of(line.substring(header.length()).strip());
      }
    }
    return name.equals(".env") ? enviProfile(Disk.parent(file), snapshot) : Optional.empty();
  }

  private static Optional<String> enviProfile(Path directory, Snapshot snapshot) {
    // The listing is checked anyway, so a prompt pays nothing for this.
    if (!snapshot.list(directory, EnvFiles.HIDDEN).contains(ENVI)) {
      return Optional.empty();
    }
    String state = Utf8.decode(snapshot.read(directory.resolve(ENVI)).orElse(new byte[0]));
    Matcher active = Pattern.compile("\"active\"\\s*:\\s*\"([^\"]+)\"").matcher(state);
    return active.find() ? Optional.of(active.group(1)) : Optional.empty();
  }

  /** The first line, whatever the encoding, without a byte-order mark. */
  private static String firstLine(byte[] content) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int i = 0; i < content.length && i < 512 && !Lines.isBreak((char) content[i]); i++) {
      if (content[i] > 0 || (content[i] < 0 && i > 2)) {
        line.write(content[i]);
      }
    }
    return Utf8.decode(line.toByteArray());
  }
}
