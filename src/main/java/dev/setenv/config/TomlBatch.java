package dev.setenv.config;

import static java.util.Objects.requireNonNull;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Sets many keys at once. {@link TomlEditor} reads the file back after each, too slow for that. */
public final class TomlBatch {
  private record Splice(int from, int to, String text) {}

  private TomlBatch() {}

  /** Gives each key its TOML text, and keeps every other byte. */
  public static TomlDocument set(TomlDocument before, Map<List<String>, String> values) {
    TomlDocument document = before;
    // The editor places each table's first new key; the others can then follow its line.
    Map<List<String>, List<String>> firsts = new HashMap<>();
    List<List<String>> rest = new ArrayList<>();
    for (Map.Entry<List<String>, String> entry : values.entrySet()) {
      List<String> path = entry.getKey();
      TomlNode old = document.find(path).orElse(null);
      List<String> first = firsts.get(table(path));
      if (old == null ? first != null : old.isWritten()) {
        rest.add(path);
        continue;
      }
      document = TomlEditor.set(document, path, entry.getValue());
      if (old == null && lineOf(document, path).isPresent()) {
        firsts.put(table(path), path);
      }
    }
    Map<List<String>, TomlLocator.Line> anchors = new HashMap<>();
    List<Splice> splices = new ArrayList<>();
    for (List<String> path : rest) {
      TomlDocument now = document;
      String value = requireNonNull(values.get(path));
      TomlNode old = now.find(path).orElse(null);
      if (old != null) {
        splices.add(new Splice(old.valueStart, old.valueEnd, value));
      } else {
        TomlLocator.Line anchor =
            anchors.computeIfAbsent(
                table(path), key -> lineOf(now, requireNonNull(firsts.get(key))).orElseThrow());
        splices.add(after(anchor, now.file().text(), path, value));
      }
    }
    return splices.isEmpty() ? document : checked(document, apply(document, splices), values);
  }

  private static List<String> table(List<String> path) {
    return path.subList(0, path.size() - 1);
  }

  private static Optional<TomlLocator.Line> lineOf(TomlDocument document, List<String> path) {
    return document.lines().stream().filter(line -> line.path().equals(path)).findFirst();
  }

  private static Splice after(TomlLocator.Line line, String text, List<String> path, String value) {
    String pair =
        text.substring(line.start(), Lines.skipBlanks(text, line.start()))
            + TomlSpelling.path(path.subList(line.section().size(), path.size()))
            + " = "
            + value;
    String ending = Lines.ending(text);
    boolean terminated = Lines.isBreak(text.charAt(line.end() - 1));
    return new Splice(line.end(), line.end(), terminated ? pair + ending : ending + pair);
  }

  private static TomlDocument apply(TomlDocument document, List<Splice> splices) {
    String text = document.file().text();
    StringBuilder edited = new StringBuilder();
    int copied = 0;
    splices.sort((one, other) -> Integer.compare(one.from(), other.from()));
    for (Splice splice : splices) {
      edited.append(text, copied, splice.from()).append(splice.text());
      copied = splice.to();
    }
    return TomlDocument.parse(document.file().withText(edited + text.substring(copied)));
  }

  private static TomlDocument checked(
      TomlDocument before, TomlDocument after, Map<List<String>, String> values) {
    boolean sound = others(before, values.keySet()).equals(others(after, values.keySet()));
    for (Map.Entry<List<String>, String> entry : values.entrySet()) {
      sound &=
          after.find(entry.getKey()).map(TomlNode::source).equals(Optional.of(entry.getValue()));
    }
    if (!sound) {
      throw Failure.of("Cannot change " + before.file() + " without changing other lines")
          .advise("The file is as it was. Change it with 'setenv edit'.");
    }
    return after;
  }

  private static Map<List<String>, String> others(TomlDocument document, Set<List<String>> paths) {
    Map<List<String>, String> values = document.values();
    values
        .keySet()
        .removeIf(key ->
            IntStream.rangeClosed(1, key.size()).anyMatch(n -> paths.contains(key.subList(0, n))));
    return values;
  }
}
