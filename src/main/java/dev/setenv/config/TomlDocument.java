package dev.setenv.config;

import dev.setenv.io.TextFile;
import dev.setenv.text.Failure;
import dev.setenv.text.StrayText;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A TOML file, read for its values and for where they stand. Once parsed, it never changes. */
public final class TomlDocument {
  private static final int MOST_SHARED = 8;

  /** The latest ones that are still in use: an edit opens the same text ten times over. */
  private static final List<WeakReference<TomlDocument>> PARSED = new ArrayList<>();

  private final TextFile file;
  private final TomlLocator locator;

  private TomlDocument(TextFile file, TomlLocator locator) {
    this.file = file;
    this.locator = locator;
  }

  public static synchronized TomlDocument parse(TextFile file) {
    for (WeakReference<TomlDocument> each : PARSED) {
      TomlDocument known = each.get();
      if (known != null && known.isFrom(file)) {
        return known;
      }
    }
    TomlLocator locator;
    try {
      locator = new TomlLocator(file.path(), file.text());
      TomlMeaning.attach(locator.root, locator.unsettled());
    } catch (Failure failure) {
      throw StrayText.explain(failure, file.text());
    }
    TomlDocument document = new TomlDocument(file, locator);
    if (PARSED.size() == MOST_SHARED) {
      PARSED.remove(0);
    }
    PARSED.add(new WeakReference<>(document));
    return document;
  }

  /** Not the record's own equals, which takes longer to link than a small file takes to parse. */
  private boolean isFrom(TextFile other) {
    return file.path().equals(other.path())
        && file.text().equals(other.text())
        && file.charset().equals(other.charset())
        && file.marked() == other.marked();
  }

  public TextFile file() {
    return file;
  }

  public TomlNode root() {
    return locator.root;
  }

  public Optional<TomlNode> find(List<String> path) {
    TomlNode node = root();
    for (String key : path) {
      node = node == null ? null : node.children.get(key);
    }
    return Optional.ofNullable(node);
  }

  /** How many tables, values and items it has. */
  public int size() {
    return locator.nodes;
  }

  List<TomlLocator.Line> lines() {
    return locator.lines;
  }

  /**
   * The text before, between and after the bodies of some profiles' tables. Empty if any of those
   * profiles has an entry that stands under no header of its own.
   */
  public List<String> textAround(Set<String> profiles) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    for (TomlLocator.Line line : lines()) {
      boolean hidden = isOf(line.section(), profiles);
      if (line.header() && from < 0) {
        from = line.start() - 1;
      }
      if (line.header() && hidden) {
        // The line end stays out, as an empty body has but one for both headers.
        parts.add(file.text().substring(from, line.end()).stripTrailing());
        from = -1;
      } else if (!hidden
          && !line.header()
          && (isOf(line.path(), profiles) || line.path().equals(List.of(ConfigFile.PROFILES)))) {
        return List.of();
      }
    }
    parts.add(from < 0 ? "" : file.text().substring(from));
    return List.copyOf(parts);
  }

  private static boolean isOf(List<String> path, Set<String> profiles) {
    return path.size() > 1
        && path.get(0).equals(ConfigFile.PROFILES)
        && profiles.contains(path.get(1));
  }

  /** The paths of the variables' {@code age} strings, such as {@code profiles.dev.TOKEN.age}. */
  public List<List<String>> encryptedValues() {
    List<List<String>> tables = new ArrayList<>(List.of(List.of("vars")));
    for (String profile : childrenAt(List.of(ConfigFile.PROFILES)).keySet()) {
      tables.add(List.of(ConfigFile.PROFILES, profile));
    }
    List<List<String>> paths = new ArrayList<>();
    for (List<String> table : tables) {
      for (TomlNode variable : childrenAt(table).values()) {
        TomlNode age = variable.children.get("age");
        if (age != null && age.isString() && !variable.key().equals(ConfigFile.OPTIONS)) {
          List<String> path = new ArrayList<>(table);
          path.addAll(List.of(variable.key(), age.key()));
          paths.add(path);
        }
      }
    }
    return paths;
  }

  private Map<String, TomlNode> childrenAt(List<String> path) {
    Optional<TomlNode> table = find(path);
    return table.isPresent() ? table.get().children : Map.of();
  }

  /** The source of each value by its dotted path. */
  public Map<List<String>, String> values() {
    Map<List<String>, String> values = new LinkedHashMap<>();
    collect(root(), List.of(), false, values);
    return values;
  }

  /** The same with each empty table, which can define a profile or a rule by itself. */
  public Map<List<String>, String> valuesAndEmptyTables() {
    Map<List<String>, String> values = new LinkedHashMap<>();
    collect(root(), List.of(), true, values);
    return values;
  }

  private static void collect(
      TomlNode node, List<String> path, boolean emptyTables, Map<List<String>, String> values) {
    if (node.kind != TomlNode.Kind.TABLE) {
      values.put(path, node.source());
    } else if (emptyTables && path.size() > 1 && node.children.isEmpty()) {
      values.put(path, "{}");
    }
    for (TomlNode child : node.children.values()) {
      List<String> longer = new ArrayList<>(path);
      longer.add(child.key());
      collect(child, longer, emptyTables, values);
    }
  }
}
