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
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Keeps track of what a removed key could read. A locked file hides its names, so its record counts
 * variables by their order, and each change of the file has to count them anew.
 */
final class Exposures {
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
