package dev.setenv.config;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [secrets]} table of a file, and the lists of recipients that it and the profiles have.
 * Edits of a list keep its layout and its comments.
 */
public record SecretsTable(@Nullable TomlNode keyCommand) {
  private static final String SECRETS = "secrets";
  private static final String KEY_COMMAND = "key_command";
  private static final String RECIPIENTS = "recipients";
  private static final List<String> NAMES = List.of(SECRETS, "keys");
  private static final int LONGEST_NAME = 50;

  public static SecretsTable ofUser(TomlDocument document) {
    TomlNode table = document.root().children.get(SECRETS);
    return new SecretsTable(table == null ? null : table.table(Keys.SECRETS).get(KEY_COMMAND));
  }

  public static SecretsTable ofProject(TomlDocument document) {
    SecretsTable table = ofUser(document);
    if (table.keyCommand != null) {
      throw Failure.at(table.keyCommand.location(), "a project cannot set key_command")
          .advise("It says where one person's key is. Move it to your own config.toml.");
    }
    return table;
  }

  /** An SSH key is the same key whatever comment follows it. */
  public static String bareKey(String listed) {
    List<String> words = Lines.words(listed.strip(), ' ');
    boolean ssh = listed.startsWith("ssh-") && words.size() > 1 && !listed.strip().contains("\n");
    return ssh ? words.get(0) + " " + words.get(1) : listed;
  }

  /** Whether a recipient is written as a name. Nothing that may be a key, or part of one, is. */
  public static boolean isName(String entry) {
    String lower = entry.toLowerCase(Locale.ROOT);
    return !entry.isEmpty()
        && entry.length() <= LONGEST_NAME
        && Character.isLetterOrDigit(entry.charAt(0))
        && entry.chars().allMatch(c -> Character.isLetterOrDigit(c) || "._-@".indexOf(c) >= 0)
        && Stream.of("age1", "age-secret", "age-plugin", "ssh-").noneMatch(lower::startsWith);
  }

  /** Where a profile's list is; the project's for an empty name. */
  public static List<String> listPath(String profile) {
    return profile.isEmpty()
        ? List.of(SECRETS, RECIPIENTS)
        : List.of(ConfigFile.PROFILES, profile, ConfigFile.OPTIONS, RECIPIENTS);
  }

  /** Where the file has lists. */
  public static List<List<String>> listPaths(TomlDocument document) {
    List<List<String>> paths = new ArrayList<>(List.of(listPath("")));
    document
        .find(List.of(ConfigFile.PROFILES))
        .ifPresent(table -> table.children.keySet().forEach(name -> paths.add(listPath(name))));
    paths.removeIf(path -> document.find(path).isEmpty());
    return paths;
  }

  /** Where it has lists, and the keys of names. */
  public static List<List<String>> keyPaths(TomlDocument document) {
    List<List<String>> paths = new ArrayList<>(listPaths(document));
    names(document).keySet().forEach(name -> paths.add(namePath(name)));
    return paths;
  }

  private static List<String> namePath(String name) {
    return List.of(SECRETS, NAMES.get(1), name);
  }

  /** The keys of each name. */
  public static Map<String, List<String>> names(TomlDocument document) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (TomlNode node : document.find(NAMES).map(TomlNode::table).orElse(Map.of()).values()) {
      List<String> keys = entries(document, namePath(node.key()));
      if (!isName(node.key())) {
        throw Failure.at(node.location(), "this cannot be the name of a key")
            .advise("Use letters, digits and . _ - @, as in: ci = \"age1…\"");
      } else if (keys.isEmpty() || keys.stream().anyMatch(SecretsTable::isName)) {
        throw Failure.at(node.location(), "'" + node.key() + "' must be one or more public keys");
      }
      names.put(node.key(), keys);
    }
    return names;
  }

  /** Gives a name its keys. With none, the name goes. */
  public static TomlDocument withName(TomlDocument document, String name, List<String> keys) {
    List<String> path = namePath(name);
    List<String> present = entries(document, path);
    if (keys.isEmpty()) {
      return TomlEditor.remove(document, path);
    } else if (present.isEmpty()) {
      String source =
          keys.size() == 1 ? TomlSpelling.string(keys.get(0)) : TomlSpelling.strings(keys);
      return TomlPlacement.set(document, path, source);
    }
    TomlDocument after = document;
    for (String key : keys) {
      after = present.contains(key) ? after : with(after, path, key);
    }
    for (String key : present) {
      after = keys.contains(key) ? after : without(after, path, key);
    }
    return after;
  }

  /** Lists one more entry. The comments that say whose the others are stay where they are. */
  public static TomlDocument with(TomlDocument document, List<String> path, String key) {
    List<String> wanted = entries(document, path);
    TomlDocument before = document;
    if (document.find(path).isEmpty() && isName(key)) {
      return TomlPlacement.set(document, path, TomlSpelling.strings(List.of(key)));
    } else if (document.find(path).filter(node -> node.kind == TomlNode.Kind.ARRAY).isEmpty()) {
      before = TomlPlacement.set(document, path, TomlSpelling.strings(wanted));
    }
    wanted.add(key);
    TomlNode array = before.find(path).orElseThrow();
    StringBuilder text = new StringBuilder(before.file().text());
    String ending = Lines.ending(before.file().text());
    String quoted = TomlSpelling.string(key);
    if (array.items.isEmpty()) {
      boolean oneLine = Lines.end(text.toString(), array.valueStart) >= array.valueEnd;
      text.insert(array.valueStart + 1, ending + "  " + quoted + "," + (oneLine ? ending : ""));
    } else {
      append(text, array, quoted, ending);
    }
    return holding(before, path, text.toString(), wanted);
  }

  private static void append(StringBuilder text, TomlNode array, String quoted, String ending) {
    String old = text.toString();
    TomlNode last = array.items.get(array.items.size() - 1);
    if (Lines.end(old, last.valueEnd) >= array.valueEnd) {
      text.insert(last.valueEnd, ", " + quoted);
      return;
    }
    int line = Lines.start(old, last.valueStart);
    String indent = old.substring(line, Lines.skipBlanks(old, line));
    text.insert(Lines.next(old, last.valueEnd), indent + quoted + "," + ending);
    if (old.charAt(Lines.skipBlanks(old, last.valueEnd)) != ',') {
      text.insert(last.valueEnd, ',');
    }
  }

  /** Takes an entry off a list, with its comment if it has a line to itself. */
  public static TomlDocument without(TomlDocument document, List<String> path, String key) {
    TomlDocument after = document;
    while (entries(after, path).contains(key)) {
      List<String> wanted = entries(after, path);
      int index = wanted.indexOf(key);
      wanted.remove(index);
      after = holding(after, path, cut(after.file().text(), items(after, path), index), wanted);
    }
    return after;
  }

  /** Puts one entry in the place of another. */
  public static TomlDocument withReplacement(
      TomlDocument document, List<String> path, String old, String key) {
    List<String> entries = entries(document, path);
    TomlNode item = items(document, path).get(entries.indexOf(old));
    return without(
        entries.contains(key) ? document : TomlStrings.replace(document, Map.of(item, key)),
        path,
        old);
  }

  private static String cut(String text, List<TomlNode> items, int index) {
    int from = items.get(index).valueStart;
    int to = items.get(index).valueEnd;
    int line = Lines.start(text, from);
    int rest = Lines.skipBlanks(text, to);
    rest = text.startsWith(",", rest) ? Lines.skipBlanks(text, rest + 1) : rest;
    boolean endsLine = Lines.end(text, rest) == rest || text.charAt(rest) == '#';
    if (Lines.skipBlanks(text, line) == from && endsLine) {
      return text.substring(0, line) + text.substring(Lines.next(text, rest));
    } else if (index > 0 && items.get(index - 1).valueEnd > line) {
      return text.substring(0, items.get(index - 1).valueEnd) + text.substring(to);
    }
    return text.substring(0, from) + text.substring(rest);
  }

  /** The spliced text if it lists what it should, else the list written anew. */
  private static TomlDocument holding(
      TomlDocument before, List<String> path, String text, List<String> wanted) {
    try {
      TomlDocument after = TomlDocument.parse(before.file().withText(text));
      if (entries(after, path).equals(wanted)) {
        return after;
      }
    } catch (Failure expected) {
      // A layout such as commas at the starts of lines.
    }
    return TomlEditor.set(before, path, TomlSpelling.strings(wanted));
  }

  public static List<TomlNode> items(TomlDocument document, List<String> path) {
    return document.find(path).map(TomlNode::oneOrMany).orElse(List.of());
  }

  /** The names and keys of a list, without the comments of SSH keys. */
  public static List<String> entries(TomlDocument document, List<String> path) {
    List<String> keys = new ArrayList<>();
    for (TomlNode item : items(document, path)) {
      keys.add(bareKey(item.string()));
    }
    return keys;
  }
}
