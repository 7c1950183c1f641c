package dev.setenv.config;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [secrets]} table of a file.
 *
 * @param recipients the public keys as they are listed, not yet checked
 */
public record SecretsTable(List<TomlNode> recipients, @Nullable TomlNode keyCommand) {
  private static final String SECRETS = "secrets";
  private static final String KEY_COMMAND = "key_command";
  private static final List<String> RECIPIENTS = List.of(SECRETS, "recipients");

  public static SecretsTable ofUser(TomlDocument document) {
    TomlNode table = document.root().children.get(SECRETS);
    if (table == null) {
      return new SecretsTable(List.of(), null);
    }
    TomlNode keyCommand = table.table(Keys.SECRETS).get(KEY_COMMAND);
    return new SecretsTable(items(document), keyCommand);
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

  /** Lists one more key. The comments that say whose the others are stay where they are. */
  public static TomlDocument withRecipient(TomlDocument document, String key) {
    List<String> wanted = keys(document);
    TomlDocument before = document;
    if (document.find(RECIPIENTS).filter(node -> node.kind == TomlNode.Kind.ARRAY).isEmpty()) {
      before = TomlEditor.set(document, RECIPIENTS, TomlSpelling.strings(wanted));
    }
    wanted.add(key);
    TomlNode array = before.find(RECIPIENTS).orElseThrow();
    StringBuilder text = new StringBuilder(before.file().text());
    String ending = Lines.ending(before.file().text());
    String quoted = TomlSpelling.string(key);
    if (array.items.isEmpty()) {
      boolean oneLine = Lines.end(text.toString(), array.valueStart) >= array.valueEnd;
      text.insert(array.valueStart + 1, ending + "  " + quoted + "," + (oneLine ? ending : ""));
    } else {
      append(text, array, quoted, ending);
    }
    return holding(before, text.toString(), wanted);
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

  /** Takes a key off the list, with its comment if it has a line to itself. */
  public static TomlDocument withoutRecipient(TomlDocument document, String key) {
    TomlDocument after = document;
    for (int index = keys(after).indexOf(key); index >= 0; index = keys(after).indexOf(key)) {
      List<String> wanted = keys(after);
      wanted.remove(index);
      after = holding(after, cut(after.file().text(), items(after), index), wanted);
    }
    return after;
  }

  /** Puts one key in the place of another. */
  public static TomlDocument withReplacement(TomlDocument document, String old, String key) {
    TomlNode item = items(document).get(keys(document).indexOf(old));
    return withoutRecipient(TomlStrings.replace(document, Map.of(item, key)), old);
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
  private static TomlDocument holding(TomlDocument before, String text, List<String> wanted) {
    try {
      TomlDocument after = TomlDocument.parse(before.file().withText(text));
      if (keys(after).equals(wanted)) {
        return after;
      }
    } catch (Failure expected) {
      // A layout such as commas at the starts of lines.
    }
    return TomlEditor.set(before, RECIPIENTS, TomlSpelling.strings(wanted));
  }

  private static List<TomlNode> items(TomlDocument document) {
    TomlNode list = document.find(RECIPIENTS).orElse(null);
    return list == null ? List.of() : list.oneOrMany();
  }

  private static List<String> keys(TomlDocument document) {
    List<String> keys = new ArrayList<>();
    for (TomlNode item : items(document)) {
      keys.add(bareKey(item.string()));
    }
    return keys;
  }
}
