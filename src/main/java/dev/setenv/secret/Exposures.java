package dev.setenv.secret;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.Statement;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Keeps track of what a removed key could read. A locked file hides its names, so its record counts
 * variables by their order, and each change of the file has to count them anew.
 */
public final class Exposures {
  private Exposures() {}

  /** The last definition of each variable of a locked file, or the one value of an age value. */
  static Map<String, String> contents(StoredSecret secret, byte[] plain) {
    if (!secret.isFile()) {
      return Map.of(secret.name(), new String(plain, ISO_8859_1));
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (Statement statement : statements(secret, plain)) {
      if (statement instanceof Statement.Assignment line) {
        Value value = line.definition().value();
        values.put(
            line.name(),
            value instanceof Value.Literal literal ? literal.text() : line.definition().source());
      }
    }
    return Collections.unmodifiableMap(values);
  }

  private static List<Statement> statements(StoredSecret secret, byte[] plain) {
    try {
      return Dotenv.parse(TextFile.decode(secret.location().file(), plain, ISO_8859_1))
          .statements();
    } catch (Failure noText) {
      return List.of();
    }
  }

  /** Whether a secret's readers include someone who is not among some keys. */
  static boolean losesReader(ReaderRecord record, Collection<String> keys, Keyring keyring) {
    Set<String> harmless = new HashSet<>(keys);
    if (record.countBeyond(keys) > 0 && keys.stream().anyMatch(keyring::holds)) {
      // A key that the user has replaced is still the user's.
      keyring.find().ifPresent(own -> harmless.addAll(own.publicKeys()));
    }
    return record.countBeyond(harmless) > 0;
  }

  /** What is marked as exposed; all of it if it has just lost a reader. */
  static Map<String, String> in(StoredSecret secret, byte[] plain, boolean lostReader) {
    Set<Integer> marked = secret.record().<Set<Integer>>map(ReaderRecord::exposed).orElse(Set.of());
    Map<String, String> exposed = new LinkedHashMap<>();
    int index = 0;
    for (Map.Entry<String, String> each : contents(secret, plain).entrySet()) {
      if (marked.contains(index++) || lostReader) {
        exposed.put(each.getKey(), each.getValue());
      }
    }
    return exposed;
  }

  /**
   * What a removed key could read in one version of a secret, and has the same value but no mark in
   * a later one. Unless both versions open, it goes by their records.
   */
  public static List<String> dismissed(
      StoredSecret before, StoredSecret after, Function<StoredSecret, Optional<byte[]>> opener) {
    ReaderRecord was = before.record().orElse(null);
    ReaderRecord is = after.record().orElse(null);
    if (was == null || is == null) {
      return List.of();
    }
    // The removal may lie between the two as well. A rotation also adds a key, and marks nothing.
    boolean lostReader = was.tags().containsAll(is.tags()) && !was.tags().equals(is.tags());
    byte[] old = opener.apply(before).orElse(null);
    byte[] now = opener.apply(after).orElse(null);
    if (old == null || now == null) {
      boolean fewer =
          !is.exposed().containsAll(was.exposed()) || (lostReader && is.exposed().isEmpty());
      return fewer && was.id().equals(is.id()) ? List.of(after.name()) : List.of();
    }
    Map<String, String> unmarked = in(before, old, lostReader);
    unmarked.entrySet().retainAll(contents(after, now).entrySet());
    unmarked.keySet().removeAll(in(after, now, false).keySet());
    return List.copyOf(unmarked.keySet());
  }

  /** The marks for a new plain text: a variable keeps its mark for as long as its value. */
  static SortedSet<Integer> marks(
      StoredSecret secret, byte[] plain, Collection<Map.Entry<String, String>> exposed) {
    SortedSet<Integer> marks = new TreeSet<>();
    int index = 0;
    for (Map.Entry<String, String> each : contents(secret, plain).entrySet()) {
      if (exposed.contains(each)) {
        marks.add(index);
      }
      index++;
    }
    return marks;
  }
}
