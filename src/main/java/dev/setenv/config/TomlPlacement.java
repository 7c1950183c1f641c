package dev.setenv.config;

import dev.setenv.text.Lines;
import java.util.List;

/**
 * Adds a key where git is least likely to see a conflict. Two branches conflict when they change
 * the same or neighbouring lines, as they always do if both add at the end of a table.
 */
public final class TomlPlacement {
  private TomlPlacement() {}

  /**
   * As {@link TomlEditor#set}, but a new key follows the one before it in the alphabet, and a blank
   * line parts encrypted values. A profile's option stays above its variables.
   */
  public static TomlDocument set(TomlDocument before, List<String> path, String value) {
    int option = path.indexOf(ConfigFile.OPTIONS);
    List<String> table = path.subList(0, option < 0 ? path.size() - 1 : option);
    String name = path.get(table.size());
    List<TomlLocator.Line> lines =
        before.lines().stream().filter(line -> line.section().equals(table)).toList();
    if (lines.isEmpty()
        || before.find(path).isPresent()
        || (option >= 0 && before.find(path.subList(0, option + 1)).isPresent())) {
      return TomlEditor.set(before, path, value);
    }
    int at = predecessor(lines, name);
    TomlLocator.Line above = lines.get(at);
    String text = before.file().text();
    String ending = Lines.ending(text);
    TomlLocator.Line model = lines.get(lines.size() - 1);
    String line =
        text.substring(model.start(), Lines.skipBlanks(text, model.start()))
            + TomlSpelling.path(path.subList(table.size(), path.size()))
            + " = "
            + value
            + ending;
    if (value.startsWith("{ age ")) {
      boolean touches = at + 1 < lines.size() && lines.get(at + 1).start() == above.end();
      line = (isEncrypted(before, above) ? ending : "") + line;
      line += touches && isEncrypted(before, lines.get(at + 1)) ? ending : "";
    }
    String edited =
        Lines.terminated(text.substring(0, above.end())) + line + text.substring(above.end());
    // Setting it once more reads the result back.
    return TomlEditor.set(TomlDocument.parse(before.file().withText(edited)), path, value);
  }

  /** The line with the greatest name below the new one; else the header or the last option. */
  private static int predecessor(List<TomlLocator.Line> lines, String name) {
    int found = 0;
    String greatest = "";
    for (int i = 1; i < lines.size() && !name.equals(ConfigFile.OPTIONS); i++) {
      String key = lines.get(i).keys().get(0);
      if (key.equals(ConfigFile.OPTIONS)) {
        found = greatest.isEmpty() ? i : found;
      } else if (key.compareTo(name) < 0 && key.compareTo(greatest) >= 0) {
        found = i;
        greatest = key;
      }
    }
    return found;
  }

  private static boolean isEncrypted(TomlDocument document, TomlLocator.Line line) {
    return !line.header()
        && document.find(line.path()).flatMap(node -> node.child("age")).isPresent();
  }
}
