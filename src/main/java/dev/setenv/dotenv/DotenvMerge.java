package dev.setenv.dotenv;

import dev.setenv.text.KeyedMerge;
import dev.setenv.text.Lines;
import dev.setenv.text.ThreeWay;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Merges a dotenv file by its variables. */
public final class DotenvMerge {
  private DotenvMerge() {}

  /** See {@link KeyedMerge#of}. Fails for a broken line, which may hide a variable. */
  public static KeyedMerge.Result of(ThreeWay<Dotenv> versions, KeyedMerge.Side winner) {
    versions.all().forEach(Dotenv::layer);
    return KeyedMerge.of(versions.map(DotenvMerge::entries), winner);
  }

  private static List<KeyedMerge.Entry> entries(Dotenv dotenv) {
    List<KeyedMerge.Entry> entries = new ArrayList<>();
    Map<String, Integer> seen = new HashMap<>();
    int from = 0;
    for (Statement statement : dotenv.statements()) {
      if (statement instanceof Statement.Assignment line) {
        String key = line.name() + " " + seen.merge(line.name(), 1, Integer::sum);
        String above = dotenv.file().text().substring(from, line.span().start());
        String text = dotenv.textOf(line);
        entries.add(
            new KeyedMerge.Entry(key, line.name(), "", above, text, Lines.normalize(text).strip()));
        from = line.span().end();
      }
    }
    entries.add(KeyedMerge.Entry.last(dotenv.file().text().substring(from)));
    return entries;
  }
}
