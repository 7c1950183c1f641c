package dev.setenv.config;

import dev.setenv.io.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A TOML file, read for its values and for where they stand. */
public final class TomlDocument {
  private final TextFile file;
  private final TomlLocator locator;

  private TomlDocument(TextFile file, TomlLocator locator) {
    this.file = file;
    this.locator = locator;
  }

  public static TomlDocument parse(TextFile file) {
    TomlLocator locator = new TomlLocator(file.path(), file.text());
    TomlMeaning.attach(locator.root, locator.unsettled());
    return new TomlDocument(file, locator);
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

  /** The source of each value by its dotted path. */
  public Map<List<String>, String> values() {
    Map<List<String>, String> values = new LinkedHashMap<>();
    collect(root(), List.of(), values);
    return values;
  }

  private static void collect(TomlNode node, List<String> path, Map<List<String>, String> values) {
    if (node.kind != TomlNode.Kind.TABLE) {
      values.put(path, node.source());
    }
    for (TomlNode child : node.children.values()) {
      List<String> longer = new ArrayList<>(path);
      longer.add(child.key());
      collect(child, longer, values);
    }
  }
}
