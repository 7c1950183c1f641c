package dev.setenv.config;

import dev.setenv.text.KeyedMerge;
import dev.setenv.text.Lines;
import dev.setenv.text.ThreeWay;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Merges a configuration by its variables and settings, and its recipients one by one. */
public final class TomlMerge {
  private TomlMerge() {}

  /**
   * See {@link KeyedMerge#of}.
   *
   * @param meaning gives a version with the same lines, in which equal secrets have equal text
   */
  public static KeyedMerge.Result of(
      ThreeWay<TomlDocument> versions,
      UnaryOperator<TomlDocument> meaning,
      KeyedMerge.@Nullable Side winner) {
    return KeyedMerge.of(
        withListsMerged(versions).map(each -> entries(each, meaning.apply(each))), winner);
  }

  /** Moves their changes of a list that both sides changed over to ours. */
  private static ThreeWay<TomlDocument> withListsMerged(ThreeWay<TomlDocument> versions) {
    TomlDocument ours = versions.ours();
    TomlDocument theirs = versions.theirs();
    for (List<String> path : SecretsTable.keyPaths(versions.base())) {
      ThreeWay<List<String>> lists = versions.map(each -> SecretsTable.entries(each, path));
      Set<String> merged = lists.merged(list -> list);
      if (lists.all().stream().distinct().count() < 3
          || lists.all().contains(List.<String>of())
          || merged.isEmpty()) {
        continue;
      }
      for (TomlNode item : SecretsTable.items(versions.theirs(), path)) {
        String entry = SecretsTable.bareKey(item.string());
        if (merged.contains(entry) && !SecretsTable.entries(ours, path).contains(entry)) {
          String comment = commentAfter(versions.theirs(), item);
          ours = withComment(SecretsTable.with(ours, path, entry), path, comment);
        }
      }
      for (String entry : lists.ours()) {
        ours = merged.contains(entry) ? ours : SecretsTable.without(ours, path, entry);
      }
      theirs = TomlEditor.set(theirs, path, versions.base().find(path).orElseThrow().source());
    }
    return new ThreeWay<>(versions.base(), ours, theirs);
  }

  /** A comment beside a key says whose it is. */
  private static String commentAfter(TomlDocument document, TomlNode item) {
    String rest = restOfLine(document, item);
    return rest.matches("[ \t]*,?[ \t]*#.*") ? rest.substring(rest.indexOf('#')) : "";
  }

  private static TomlDocument withComment(
      TomlDocument document, List<String> path, String comment) {
    TomlNode item = SecretsTable.items(document, path).getLast();
    if (comment.isEmpty() || !restOfLine(document, item).equals(",")) {
      return document;
    }
    StringBuilder text = new StringBuilder(document.file().text());
    text.insert(item.valueEnd + 1, " " + comment);
    return TomlDocument.parse(document.file().withText(text.toString()));
  }

  private static String restOfLine(TomlDocument document, TomlNode node) {
    String text = document.file().text();
    return text.substring(node.valueEnd, Lines.end(text, node.valueEnd));
  }

  private static List<KeyedMerge.Entry> entries(TomlDocument document, TomlDocument meaning) {
    String text = document.file().text();
    List<KeyedMerge.Entry> entries = new ArrayList<>();
    // Each table of an array has the same header.
    Map<List<String>, Integer> seen = new HashMap<>();
    String header = "";
    int from = 0;
    for (TomlLocator.Line line : document.lines()) {
      if (line.header()) {
        header =
            TomlSpelling.path(line.section()) + "#" + seen.merge(line.section(), 1, Integer::sum);
      }
      TomlLocator.Line meant = meaning.lines().get(entries.size());
      entries.add(
          new KeyedMerge.Entry(
              line.header() ? header : header + " " + TomlSpelling.path(line.keys()),
              valueOf(line.path()),
              header,
              text.substring(from, line.start()),
              text.substring(line.start(), line.end()),
              Lines.normalize(meaning.file().text().substring(meant.start(), meant.end()))
                  .strip()));
      from = line.end();
    }
    entries.add(KeyedMerge.Entry.last(text.substring(from)));
    return entries;
  }

  /** A variable is one value, however many lines spell it. A rule or a setting is its own. */
  private static String valueOf(List<String> path) {
    int length =
        switch (path.getFirst()) {
          case "vars" -> 2;
          case ConfigFile.PROFILES -> path.indexOf(ConfigFile.OPTIONS) == 2 ? 4 : 3;
          default -> path.size();
        };
    return TomlSpelling.path(path.subList(0, Math.min(length, path.size())));
  }
}
