package dev.setenv.cache;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.Installation;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Turns the record of what the core consulted into shell tests. A {@link Snapshot} goes in, and
 * lines come out that end a script unless every file, listing, path and variable in it is as it
 * was. Compiled profiles, the hook's script and stored answers all get their checks here.
 *
 * <p>The rule is that a check may fail when nothing has changed, which costs one call of the core,
 * but must never pass when something has. So where a time cannot vouch for a file, there are no
 * lines, and the script is not stored. The tests use only builtins, apart from {@link Copy}'s sum.
 */
final class Freshness {
  /** File times come from a clock that ticks at least this often. */
  private static final long TICK_MILLIS = 12;

  /** The same on file systems that keep whole seconds, or two. */
  private static final long COARSE_TICK_MILLIS = 2_100;

  private final Snapshot snapshot;
  private final Cache cache;
  private final Map<Path, Optional<Path>> stamps = new HashMap<>();

  Freshness(Snapshot snapshot, Cache cache) {
    this.snapshot = snapshot;
    this.cache = cache;
  }

  /**
   * Lines for an idle prompt, which hold while every file has exactly the time that it had. They
   * cost the same for any size of file. Empty if the times cannot vouch for the files.
   */
  Optional<List<String>> times(Dialect dialect) {
    // A directory's time also vouches for what kind each of its entries is, which saves a test.
    Map<Path, Snapshot.Kind> others = new LinkedHashMap<>(snapshot.others());
    List<String> lines = new ArrayList<>();
    for (Snapshot.Listing listing : snapshot.listings()) {
      List<String> slowly = new ArrayList<>(List.of(dialect.guard(hasNames(listing, dialect))));
      Map<Path, Snapshot.Kind> entries = takeEntries(listing.directory(), others);
      if (!entries.isEmpty()) {
        slowly.add(dialect.guard(dialect.test(sameKinds(entries, dialect))));
      }
      Optional<String> sameTime = sameTime(listing, dialect);
      lines.addAll(sameTime.isEmpty() ? slowly : List.of(dialect.unless(sameTime.get(), slowly)));
    }
    Optional<String> files = filesHaveTimes(Set.of(), others, dialect);
    if (files.isEmpty()) {
      return Optional.empty();
    }
    lines.add(0, files.get());
    Optional<String> quickly =
        dialect.equals(Dialects.ZSH) ? exactTimes(others, dialect) : Optional.empty();
    return Optional.of(quickly.isEmpty() ? lines : List.of(dialect.unless(quickly.get(), lines)));
  }

  /**
   * Each is looked at again, because it may have changed before the directory's time was read, and
   * a link can change its kind without any change in the directory.
   */
  private static Map<Path, Snapshot.Kind> takeEntries(
      Path directory, Map<Path, Snapshot.Kind> from) {
    Map<Path, Snapshot.Kind> entries = new LinkedHashMap<>();
    from.forEach((path, kind) -> {
      if (directory.equals(path.getParent())
          && (kind == Snapshot.Kind.DIRECTORY
              ? Files.isDirectory(path, NOFOLLOW_LINKS)
              : kind != Snapshot.Kind.SPECIAL && Files.notExists(path, NOFOLLOW_LINKS))) {
        entries.put(path, kind);
      }
    });
    from.keySet().removeAll(entries.keySet());
    return entries;
  }

  /**
   * Lines for a script that delivers. The files that it is made from are compared whatever their
   * times, and the others, which bear only on approval or on the list of profiles, by their times.
   */
  Optional<List<String>> exact(List<Copy> copies, Dialect dialect) {
    Set<Path> compared = new HashSet<>();
    for (Copy copy : copies) {
      compared.add(copy.file());
    }
    Map<Path, Snapshot.Kind> others = new LinkedHashMap<>(snapshot.onDelivery().others());
    others.putAll(snapshot.others());
    Optional<String> files = filesHaveTimes(compared, others, dialect);
    if (files.isEmpty()) {
      return Optional.empty();
    }
    List<String> lines = new ArrayList<>(List.of(files.get()));
    for (Snapshot.Listing listing : snapshot.listings()) {
      lines.add(dialect.guard(hasNames(listing, dialect)));
    }
    lines.addAll(Copy.guards(copies, dialect));
    return Optional.of(lines);
  }

  private Optional<String> filesHaveTimes(
      Set<Path> except, Map<Path, Snapshot.Kind> others, Dialect dialect) {
    Optional<Path> generation = cache.generation();
    if (generation.isEmpty()) {
      return Optional.empty();
    }
    List<String> tests =
        new ArrayList<>(List.of("-e " + dialect.quote(generation.get().toString())));
    boolean recent = false;
    for (Map.Entry<Path, Snapshot.Seen> file : snapshot.files().entrySet()) {
      Snapshot.Seen seen = file.getValue();
      if (except.contains(file.getKey())) {
        continue;
      }
      Optional<Path> stamp = stamps.computeIfAbsent(file.getKey(), path -> stamp(path, seen));
      if (stamp.isEmpty()) {
        return Optional.empty();
      }
      tests.addAll(hasTime(file.getKey(), stamp.get(), dialect));
      recent |= isInSameSecond(seen.modified(), seen.seenAtMillis());
    }
    tests.addAll(sameKindsAndVariables(others, dialect));
    return recent && !addSeesFractions(tests, dialect)
        ? Optional.empty()
        : Optional.of(dialect.guard(dialect.test(tests)));
  }

  private static boolean isInSameSecond(FileTime time, long seenAtMillis) {
    return time.toMillis() / 1000 == seenAtMillis / 1000
        || time.toMillis() / 1000 == (seenAtMillis - TICK_MILLIS) / 1000;
  }

  /**
   * A file could still be written again within its second, which bash 3.2 and busybox would never
   * see. This test fails in those, so they ask the core again until the second is over.
   */
  private boolean addSeesFractions(List<String> tests, Dialect dialect) {
    List<Path> close = cache.closeStamps().orElse(null);
    if (close != null && (dialect.equals(Dialects.BASH) || dialect.equals(Dialects.SH))) {
      tests.add(
          dialect.quote(close.get(1).toString())
              + " -nt "
              + dialect.quote(close.get(0).toString()));
    }
    return close != null;
  }

  private List<String> sameKindsAndVariables(Map<Path, Snapshot.Kind> others, Dialect dialect) {
    List<String> tests = sameKinds(others, dialect);
    for (Map.Entry<String, String> each : snapshot.variables().entrySet()) {
      String word = dialect.valueOf(each.getKey());
      tests.add("\"x" + word + "\" = " + dialect.quote("x" + each.getValue()));
    }
    return tests;
  }

  private static List<String> sameKinds(Map<Path, Snapshot.Kind> others, Dialect dialect) {
    List<String> tests = new ArrayList<>();
    for (Map.Entry<Path, Snapshot.Kind> other : others.entrySet()) {
      List<String> operators =
          switch (other.getValue()) {
            case DIRECTORY -> List.of("-d ");
            case SPECIAL -> List.of("-e ", "! -f ", "! -d ");
            case ABSENT -> List.of("! -e ");
            case VACANT -> List.of("! -e ", "! -L ");
          };
      for (String operator : operators) {
        tests.add(operator + dialect.quote(other.getKey().toString()));
      }
    }
    return tests;
  }

  /** The same as all the stamps would say, for a shell that can read a file's time. */
  private Optional<String> exactTimes(Map<Path, Snapshot.Kind> others, Dialect dialect) {
    Map<Path, FileTime> times = new LinkedHashMap<>();
    for (Map.Entry<Path, Snapshot.Seen> seen : snapshot.files().entrySet()) {
      times.put(seen.getKey(), seen.getValue().modified());
    }
    for (Snapshot.Listing listing : snapshot.listings()) {
      Optional<FileTime> time = settledTime(listing);
      if (time.isEmpty()) {
        return Optional.empty();
      }
      times.put(listing.directory(), time.get());
    }
    return times.isEmpty()
        ? Optional.empty()
        : Optional.of(ZshTimes.hold(times, sameKindsAndVariables(others, dialect)));
  }

  private static Optional<FileTime> settledTime(Snapshot.Listing listing) {
    FileTime time = listing.modified();
    return time == null || untilSettled(time, listing.listedAtMillis()) > 0
        ? Optional.empty()
        : Optional.of(time);
  }

  /**
   * A line that holds in the same wrapper, asking for the same thing, of the same release.
   *
   * @param request the user's home and the kind of script
   * @param unfinished exists while there is work that the core has to finish first
   */
  static Optional<String> identity(
      Installation installation,
      Cache cache,
      String request,
      String place,
      Path unfinished,
      Dialect dialect) {
    Snapshot own = new Snapshot();
    Path jar = installation.jar();
    Optional<Path> stamp =
        own.exists(jar)
            ? cache.stamp(requireNonNull(own.files().get(jar)).modified())
            : Optional.empty();
    if (stamp.isEmpty()) {
      return Optional.empty();
    }
    // First, as a wrapper of protocol 1 may come by, which has none of the other variables.
    List<String> tests =
        new ArrayList<>(List.of("\"$_setenv_protocol\" = " + Installation.PROTOCOL));
    tests.add("\"$_setenv_request\" = " + dialect.quote(request));
    // By the file, not its name: a file system may ignore case.
    tests.add("\"$_setenv_place\" " + (place.isEmpty() ? "= ''" : "-ef " + dialect.quote(place)));
    tests.add("\"$_setenv_lib\" -ef " + dialect.quote(installation.shellDirectory().toString()));
    tests.addAll(hasTime(jar, stamp.get(), dialect));
    tests.add("! -e " + dialect.quote(unfinished.toString()));
    return Optional.of(dialect.guard(dialect.test(tests)));
  }

  private static String hasNames(Snapshot.Listing listing, Dialect dialect) {
    List<String> arguments =
        new ArrayList<>(List.of(listing.directory().toString(), listing.pattern()));
    arguments.addAll(listing.names());
    return dialect.call("has_names", arguments);
  }

  /** A directory's time only saves listing it, so a doubtful one is simply left out. */
  private Optional<String> sameTime(Snapshot.Listing listing, Dialect dialect) {
    Optional<FileTime> time = settledTime(listing);
    Optional<Path> stamp = time.isEmpty() ? Optional.empty() : cache.stamp(time.get());
    if (stamp.isEmpty()) {
      return Optional.empty();
    }
    List<String> tests = hasTime(listing.directory(), stamp.get(), dialect);
    boolean recent = isInSameSecond(time.orElseThrow(), listing.listedAtMillis());
    return recent && !addSeesFractions(tests, dialect)
        ? Optional.empty()
        : Optional.of(dialect.test(tests));
  }

  /**
   * bash and fish take a missing file or stamp for the older one, so only both can vanish unseen.
   * zsh and sh make both tests false.
   */
  private static List<String> hasTime(Path path, Path stamp, Dialect dialect) {
    String file = dialect.quote(path.toString());
    String time = dialect.quote(stamp.toString());
    List<String> tests =
        new ArrayList<>(List.of("! " + file + " -nt " + time, "! " + file + " -ot " + time));
    if (!dialect.equals(Dialects.BASH) && !dialect.equals(Dialects.FISH)) {
      tests.add("-e " + file);
      tests.add("-e " + time);
    }
    return tests;
  }

  /** A file written within the current tick could be written again and keep its time. */
  private Optional<Path> stamp(Path file, Snapshot.Seen seen) {
    if (untilSettled(seen.modified(), seen.seenAtMillis()) > 0) {
      long wait = untilSettled(seen.modified(), cache.clock.millis());
      if (wait > TICK_MILLIS + 1) {
        return Optional.empty();
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(wait));
      if (seen.content().isPresent() && !holds(file, seen.content().get())) {
        return Optional.empty();
      }
    }
    return cache.stamp(seen.modified());
  }

  private static long untilSettled(FileTime time, long nowMillis) {
    long tick =
        time.to(TimeUnit.NANOSECONDS) % 1_000_000_000 == 0 ? COARSE_TICK_MILLIS : TICK_MILLIS;
    long age = nowMillis - time.toMillis();
    return age < -1 ? 0 : Math.max(0, tick - age);
  }

  private static boolean holds(Path file, byte[] content) {
    try {
      return Arrays.equals(content, Disk.read(file));
    } catch (Failure e) {
      return false;
    }
  }
}
