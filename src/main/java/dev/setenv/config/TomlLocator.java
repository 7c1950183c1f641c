package dev.setenv.config;

import dev.setenv.profile.Limits;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds where each key and value stands in TOML text. {@link TomlMeaning} says what they mean. */
final class TomlLocator {
  private static final int MAX_DEPTH = 32;

  /**
   * A header or a {@code key = value}, as whole lines.
   *
   * @param section the path of the header that it is, or stands under
   * @param keys the rest of the path; none for a header
   */
  record Line(List<String> section, List<String> keys, int start, int end) {
    boolean header() {
      return keys.isEmpty();
    }

    List<String> path() {
      List<String> path = new ArrayList<>(section);
      path.addAll(keys);
      return path;
    }
  }

  final TomlNode root;
  int nodes;
  final List<Line> lines = new ArrayList<>();

  private final Path file;
  private final String text;
  private final StringBuilder rest = new StringBuilder();
  private int copied;
  private int at;
  private int counted;
  private int lineNumber = 1;

  TomlLocator(Path file, String text) {
    this.file = file;
    this.text = text;
    root = new TomlNode("", new Location(file, 1), text);
    TomlNode table = root;
    List<String> section = List.of();
    for (skipSpace(); at < text.length(); skipSpace()) {
      int start = Lines.start(text, at);
      boolean header = sees('[');
      List<String> keys = List.of();
      if (header) {
        section = new ArrayList<>();
        table = header(section);
      } else {
        int keyStart = at;
        keys = keys();
        TomlNode node = pair(table, keys, keyStart, 0);
        if (keys.size() == 1 && TomlSpelling.isBare(text.charAt(keyStart))) {
          // The space keeps a CR before it and an LF after it from becoming one line end.
          settle(node, node.keyStart, " ");
        }
      }
      at = Lines.skipBlanks(text, at);
      if (at < Lines.end(text, at) && !sees('#')) {
        throw fault("unexpected text after the " + (header ? "table header" : "value"))
            .advise(header ? "" : "Text needs quotes round all of it: NAME = \"two words\".");
      }
      at = Lines.next(text, at);
      lines.add(new Line(section, keys, start, at));
    }
  }

  /** The text without the pairs that are settled, but with their lines. */
  String unsettled() {
    return rest + text.substring(copied);
  }

  /** Most lines can mean only one thing, and night-config is slow, so they are kept from it. */
  private void settle(TomlNode node, int from, String standIn) {
    node.value = TomlMeaning.ofObvious(text, node.valueStart, node.valueEnd);
    if (node.value != null) {
      rest.append(text, copied, from).append(standIn);
      copied = node.valueEnd;
    }
  }

  private TomlNode header(List<String> path) {
    String close = text.startsWith("[[", at) ? "]]" : "]";
    at += close.length();
    path.addAll(keys());
    if (!text.startsWith(close, at)) {
      throw fault("the table header is never closed").advise("End it with " + close + ".");
    }
    at += close.length();
    TomlNode table = parentOf(root, path);
    TomlNode node = child(table, path.get(path.size() - 1));
    if (node.isWritten()) {
      throw alreadyDefined(node);
    }
    for (TomlNode child : node.children.values()) {
      // night-config knows a repeated table by its pairs, and is not shown the settled ones.
      if (child.value != null) {
        throw TomlMeaning.repeatedTable(here());
      }
    }
    if (close.length() == 1) {
      return node;
    }
    node.kind = TomlNode.Kind.ARRAY;
    TomlNode item = node(node.key());
    node.items.add(item);
    return item;
  }

  private TomlNode pair(TomlNode table, List<String> keys, int keyStart, int depth) {
    if (!take('=')) {
      throw fault("expected = after the name").advise("Write NAME = \"value\".");
    }
    TomlNode parent = parentOf(table, keys);
    String key = keys.get(keys.size() - 1);
    TomlNode earlier = parent.children.get(key);
    if (earlier != null) {
      throw alreadyDefined(earlier);
    }
    TomlNode node = parent.add(node(key));
    node.keyStart = keyStart;
    at = Lines.skipBlanks(text, at);
    value(node, depth);
    return node;
  }

  /** The table that holds the last of the keys. */
  private TomlNode parentOf(TomlNode from, List<String> keys) {
    TomlNode node = from;
    for (int i = 0; i < keys.size() - 1; i++) {
      node = child(node, keys.get(i));
      if (node.isWritten()) {
        throw alreadyDefined(node);
      } else if (!node.items.isEmpty()) {
        node = node.items.get(node.items.size() - 1);
      }
    }
    return node;
  }

  private TomlNode node(String key) {
    if (++nodes > Limits.LINES) {
      throw Limits.tooManyValues("the file", here());
    }
    return new TomlNode(key, here(), text);
  }

  private TomlNode child(TomlNode parent, String key) {
    TomlNode node = parent.children.get(key);
    return node == null ? parent.add(node(key)) : node;
  }

  private List<String> keys() {
    List<String> keys = new ArrayList<>(1);
    do {
      at = Lines.skipBlanks(text, at);
      keys.add(key());
      at = Lines.skipBlanks(text, at);
      if (keys.size() > MAX_DEPTH) {
        throw fault("tables are nested too deeply");
      }
    } while (take('.'));
    return keys;
  }

  private String key() {
    int start = at;
    if (sees('"') || sees('\'')) {
      Location location = here();
      string();
      String quoted = text.substring(start, at);
      return quoted.indexOf('\\') < 0
          ? quoted.substring(1, quoted.length() - 1)
          : TomlMeaning.ofString(quoted, location);
    }
    while (at < text.length() && TomlSpelling.isBare(text.charAt(at))) {
      at++;
    }
    if (at == start || sees(':') || (at < text.length() && text.charAt(at) > '~')) {
      throw fault("expected a name")
          .advise("A name with more than A-Z, 0-9, _ and - needs quotes: [profiles.\"prod:eu\"].");
    }
    return text.substring(start, at);
  }

  private void value(TomlNode node, int depth) {
    if (depth > MAX_DEPTH) {
      throw fault("values are nested too deeply");
    }
    node.valueStart = at;
    if (sees('[') || sees('{')) {
      collection(node, depth);
    } else {
      node.kind = TomlNode.Kind.SCALAR;
      if (sees('"') || sees('\'')) {
        string();
      } else {
        word();
      }
    }
    node.valueEnd = at;
  }

  private void collection(TomlNode node, int depth) {
    Location opened = here();
    boolean array = text.charAt(at++) == '[';
    char close = array ? ']' : '}';
    node.kind = array ? TomlNode.Kind.ARRAY : TomlNode.Kind.TABLE;
    for (skipSpace(); !take(close); skipSpace()) {
      if (at < text.length() && array) {
        TomlNode item = node(node.key());
        node.items.add(item);
        value(item, depth + 1);
      } else if (at < text.length()) {
        int keyStart = at;
        TomlNode pair = pair(node, keys(), keyStart, depth + 1);
        node.pairs.add(pair);
        // An encrypted value runs to kilobytes.
        settle(pair, pair.valueStart, "0");
      }
      skipSpace();
      if (!take(',') && !sees(close)) {
        throw Failure.at(opened, "the " + (array ? '[' : '{') + " opened here is never closed")
            .advise("Put commas between its items, and end it with " + close + ".");
      }
    }
  }

  private void string() {
    Location opened = here();
    char quote = text.charAt(at);
    String triple = quote == '"' ? "\"\"\"" : "'''";
    boolean multiline = text.startsWith(triple, at);
    at += multiline ? 3 : 1;
    at = multiline ? at : endOfSimpleString(quote);
    while (multiline ? !text.startsWith(triple, at) : !sees(quote)) {
      if (at >= text.length() || (!multiline && Lines.isBreak(text.charAt(at)))) {
        throw Failure.at(opened, "the quote opened here is never closed")
            .advise("Close it with " + (multiline ? triple : quote) + ".");
      }
      at += quote == '"' && sees('\\') ? 2 : 1;
    }
    at += multiline ? 3 : 1;
    // Up to two quotes before the closing three belong to the text.
    for (int extra = 0; multiline && extra < 2 && sees(quote); extra++) {
      at++;
    }
  }

  /**
   * Where a long string ends, if it has no escape. The JVM compiles indexOf well before our loop.
   */
  private int endOfSimpleString(char quote) {
    String inside = text.substring(at, Math.max(at, text.indexOf(quote, at)));
    boolean simple =
        inside.indexOf('\\') < 0 && inside.indexOf('\n') < 0 && inside.indexOf('\r') < 0;
    return simple ? at + inside.length() : at;
  }

  private void word() {
    int start = at;
    while (at < text.length() && (!endsWord(text.charAt(at)) || timeFollows())) {
      at++;
    }
    if (at == start) {
      throw fault("the value is missing").advise("Write \"\" for an empty one.");
    }
  }

  private static boolean endsWord(char c) {
    return Lines.isSpace(c) || c == ',' || c == ']' || c == '}' || c == '#';
  }

  /** A space may stand between a date and its time. */
  private boolean timeFollows() {
    return sees(' ') && text.startsWith("-", at - 3) && text.startsWith(":", at + 3);
  }

  private void skipSpace() {
    while (at < text.length() && (Lines.isSpace(text.charAt(at)) || sees('#'))) {
      at = sees('#') ? Lines.end(text, at) : at + 1;
    }
  }

  private boolean sees(char c) {
    return at < text.length() && text.charAt(at) == c;
  }

  private boolean take(char c) {
    boolean found = sees(c);
    at += found ? 1 : 0;
    return found;
  }

  private Location here() {
    int to = Math.min(at, text.length());
    lineNumber += Lines.breaks(text, counted, to);
    counted = to;
    return new Location(file, lineNumber);
  }

  private Failure alreadyDefined(TomlNode node) {
    return fault("'" + node.key() + "' is already defined on line " + node.location().line());
  }

  private Failure fault(String problem) {
    return Failure.at(here(), problem);
  }
}
