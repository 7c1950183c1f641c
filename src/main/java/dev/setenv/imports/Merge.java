package dev.setenv.imports;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlBatch;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlEditor;
import dev.setenv.config.TomlNode;
import dev.setenv.config.TomlSpelling;
import dev.setenv.text.Failure;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Puts set-ups into a configuration file, in memory. */
public final class Merge {
  private static final String PROJECT = "project";

  private final Map<List<String>, String> changes = new LinkedHashMap<>();
  private final List<Warning> conflicts = new ArrayList<>();
  private TomlDocument document;

  public Merge(TomlDocument before) {
    document = before;
  }

  public TomlDocument document() {
    return document;
  }

  /** The keys that are new or have another value, with their TOML text. */
  public Map<List<String>, String> changes() {
    return Collections.unmodifiableMap(changes);
  }

  /** The values that were replaced, each at the line that replaces it. */
  public List<Warning> conflicts() {
    return Collections.unmodifiableList(conflicts);
  }

  public void add(Setup setup) {
    Map<List<String>, String> keys = new LinkedHashMap<>();
    if (setup.defaultProfile != null && document.find(List.of(PROJECT, "default")).isEmpty()) {
      keys.put(List.of(PROJECT, "default"), TomlSpelling.string(setup.defaultProfile));
    }
    setup.projectLists.forEach((setting, items) -> extend(List.of(PROJECT, setting), items, keys));
    setup.entries.forEach((path, entry) -> {
      TomlNode old = document.find(path).orElse(null);
      if (old != null) {
        if (says(old, entry.toml())) {
          return;
        } else if (isEncrypted(path)) {
          throw Failure.at(
                  entry.location(),
                  TomlSpelling.path(path) + " is encrypted, and would be in the clear")
              .advise("Take it out of this file, or remove it with 'setenv rm' first.");
        }
        conflicts.add(new Warning(entry.location(), TomlSpelling.path(path)));
      }
      keys.put(path, entry.toml());
    });
    if (setup.root().isPresent() && document.file().text().isEmpty()) {
      addTable(List.of(PROJECT));
    }
    setup.profiles.forEach(profile -> addTable(List.of(ConfigFile.PROFILES, profile)));
    document = TomlBatch.set(document, keys);
    changes.putAll(keys);
  }

  private boolean isEncrypted(List<String> path) {
    return document.find(Stream.concat(path.stream(), Stream.of("age")).toList()).isPresent();
  }

  private void addTable(List<String> path) {
    if (document.find(path).isEmpty()) {
      document = TomlEditor.appendTable(document, path, Map.of());
    }
  }

  private void extend(List<String> path, Set<String> items, Map<List<String>, String> keys) {
    Set<String> all =
        new LinkedHashSet<>(document.find(path).map(TomlNode::strings).orElse(List.of()));
    if (all.addAll(items)) {
      keys.put(path, TomlSpelling.strings(List.copyOf(all)));
    }
  }

  private static boolean says(TomlNode node, String toml) {
    return node.source().equals(toml)
        || (node.kind() == TomlNode.Kind.SCALAR
            && TomlSpelling.string(node.literal()).equals(toml));
  }

  /** Whether a key would run a command, or fetch from a store or a file. */
  public static boolean acts(List<String> path, String toml) {
    return path.contains(ConfigFile.OPTIONS)
        ? path.get(path.size() - 1).equals("command")
        : Stream.of("command", "from", "file")
            .anyMatch(form -> toml.startsWith("{ " + form + " ="));
  }
}
