package dev.setenv.project;

import dev.setenv.framework.Framework;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Names;
import dev.setenv.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The dotenv files in a directory, sorted by what their names make them. */
public final class EnvFiles {
  static final String HIDDEN = ".env*";
  public static final String LOCKED = ".age";

  public static final String PLAIN = ".env";
  private static final String BASE = "base";
  private static final String LOCAL = "local";
  private static final Set<String> NO_PROFILE =
      Set.copyOf(
          Lines.words(
              "example sample template dist base local backup bak vault keys age"
                  + " swp swo swn swx orig rej save tmp",
              ' '));

  private final Path directory;
  private final Snapshot snapshot;
  private final Map<String, List<Path>> bases = new TreeMap<>();
  private final Map<String, List<Path>> profiles = new TreeMap<>();
  private final Map<String, List<Path>> locals = new TreeMap<>();
  private final List<Path> all = new ArrayList<>();
  private final Map<String, List<Path>> nonProfileFiles = new TreeMap<>();
  private final Set<Path> pipes = new HashSet<>();
  private final boolean oneFile;
  private final Source source;

  /** What a project knows of the files in its directory. */
  public interface Source {
    /** Whether a file is to be taken: it is not excluded, and no copy that setenv wrote. */
    boolean takes(Path file);

    /** Whether a rule or a table names a profile. */
    boolean names(String profile);
  }

  /**
   * Looks through a directory.
   *
   * @param suffixed whether {@code P.env} counts as well as {@code .env.P}
   */
  public EnvFiles(
      Path directory,
      boolean suffixed,
      @Nullable Framework framework,
      Snapshot snapshot,
      Source source) {
    this.directory = directory;
    this.snapshot = snapshot;
    this.source = source;
    oneFile = Framework.orderOf(framework).readsOneFile();
    for (String name : suffixed ? snapshot.list(directory, "*.env") : List.<String>of()) {
      sort(name, name.substring(0, name.length() - PLAIN.length()));
    }
    for (String name : suffixed ? snapshot.list(directory, "*.env.age") : List.<String>of()) {
      sort(name, name.substring(0, name.length() - ".env.age".length()) + LOCKED);
    }
    List<String> hidden = snapshot.list(directory, HIDDEN);
    boolean fallsBack = framework != null && framework.has(Framework.Trait.FALLS_BACK_ON_DIST);
    String first = fallsBack && !hidden.contains(PLAIN) ? ".env.dist" : PLAIN;
    for (String name : hidden) {
      if (name.equals(first)) {
        sort(name, BASE);
      } else if (name.startsWith(PLAIN + ".")) {
        sort(name, name.substring(PLAIN.length() + 1));
      }
    }
  }

  /** Whether a file named after this profile would define it. */
  public static boolean canDefine(String profile) {
    return canName(profile) && !NonProfileFiles.include(profile);
  }

  /** Whether a file named after this profile is read, if only when a command or rule names it. */
  public static boolean canName(String profile) {
    return Names.isProfile(profile) && Collections.disjoint(NO_PROFILE, Lines.words(profile, ':'));
  }

  private void sort(String name, String label) {
    boolean local = label.equals(LOCAL) || label.endsWith("." + LOCAL);
    String stem = local || label.endsWith(LOCKED) ? withoutLastWord(label) : label;
    String profile = stem.replace('.', ':');
    // To a loader that reads one file, local is a mode like any other.
    boolean mode = oneFile && (label.equals(LOCAL) || label.equals(LOCAL + LOCKED));
    boolean named = !label.contains(":") && (label.equals(LOCAL) || canName(profile));
    if (mode) {
      take(name, profiles, LOCAL);
    } else if (label.equals(BASE)) {
      take(name, bases, BASE);
    } else if (named && local && !oneFile) {
      take(name, locals, profile);
    } else if (named && !local) {
      if (label.endsWith(LOCKED) || !NonProfileFiles.include(profile) || source.names(profile)) {
        take(name, profiles, profile);
      } else {
        add(nonProfileFiles, profile, directory.resolve(name));
      }
    }
  }

  private void take(String name, Map<String, List<Path>> kind, String profile) {
    Path file = directory.resolve(name);
    if (!source.takes(file)) {
      return;
    } else if (snapshot.exists(file)) {
      all.add(file);
    } else if (snapshot.isPresent(file) && !snapshot.isDirectory(file)) {
      pipes.add(file);
    } else {
      return;
    }
    add(kind, profile, file);
  }

  private static void add(Map<String, List<Path>> kind, String profile, Path file) {
    kind.computeIfAbsent(profile, key -> new ArrayList<>()).add(file);
  }

  private static String withoutLastWord(String label) {
    return label.substring(0, Math.max(0, label.lastIndexOf('.')));
  }

  public Path directory() {
    return directory;
  }

  /** The files that are read only for a command that names them, and that no approval covers. */
  public List<Path> nonProfileFiles() {
    List<Path> files = new ArrayList<>();
    for (List<Path> each : nonProfileFiles.values()) {
      files.addAll(each);
    }
    return files;
  }

  boolean hasLeftover(String profile) {
    return nonProfileFiles.containsKey(profile) && !of(profile).isEmpty();
  }

  /** Whether a file is a named pipe or the like. Reading one may wait for ever. */
  public boolean isPipe(Path file) {
    return pipes.contains(file);
  }

  public Set<Path> pipes() {
    return Collections.unmodifiableSet(pipes);
  }

  /** Every file that can be a layer, less leftovers and pipes. */
  public List<Path> all() {
    return Collections.unmodifiableList(all);
  }

  /** The same, less the personal overrides. */
  List<Path> shared() {
    List<Path> files = new ArrayList<>(all);
    for (List<Path> personal : locals.values()) {
      files.removeAll(personal);
    }
    return files;
  }

  public List<Path> base() {
    return Collections.unmodifiableList(bases.getOrDefault(BASE, List.of()));
  }

  public Set<String> profiles() {
    return Collections.unmodifiableSet(profiles.keySet());
  }

  /** A profile's files, lowest first. */
  public List<Path> of(String profile) {
    List<Path> files = new ArrayList<>();
    for (Path file : nonProfileFiles.getOrDefault(profile, List.of())) {
      if (snapshot.exists(file) && source.takes(file)) {
        files.add(file);
      }
    }
    files.addAll(profiles.getOrDefault(profile, List.of()));
    return files;
  }

  /** The personal overrides of a profile, or of all when the name is empty. */
  public List<Path> local(String profile) {
    return Collections.unmodifiableList(locals.getOrDefault(profile, List.of()));
  }

  /** Where a new file for a profile belongs. */
  public Path fileFor(String profile) {
    String label = profile.replace(':', '.');
    boolean suffixed =
        all.stream().anyMatch(file -> !file.getFileName().toString().startsWith("."));
    return directory.resolve(suffixed ? label + PLAIN : PLAIN + "." + label);
  }

  public static boolean isLocked(Path file) {
    return file.toString().endsWith(LOCKED);
  }
}
