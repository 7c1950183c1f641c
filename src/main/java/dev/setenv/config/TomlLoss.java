package dev.setenv.config;

import dev.setenv.text.Lines;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What one version of a TOML file has and the next has not. */
public final class TomlLoss {
  private TomlLoss() {}

  /** The lines whose values are gone or changed, under their headers, ready to be pasted back. */
  public static String between(TomlDocument before, TomlDocument after) {
    Map<List<String>, String> remaining = after.values();
    Set<List<String>> changed = new HashSet<>();
    for (Map.Entry<List<String>, String> value : before.values().entrySet()) {
      List<String> path = value.getKey();
      if (!value.getValue().equals(remaining.get(path))) {
        for (int length = 1; length <= path.size(); length++) {
          changed.add(path.subList(0, length));
        }
      }
    }
    StringBuilder lost = new StringBuilder();
    String header = "";
    for (TomlLocator.Line line : before.lines()) {
      String text = Lines.terminated(before.file().text().substring(line.start(), line.end()));
      boolean gone = after.find(line.path()).isEmpty();
      if (line.header()) {
        header = gone ? "" : text;
        lost.append(gone ? text : "");
      } else if (gone || changed.contains(line.path())) {
        lost.append(header).append(text);
        header = "";
      }
    }
    return lost.toString();
  }
}
