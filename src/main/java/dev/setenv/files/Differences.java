package dev.setenv.files;

import dev.setenv.profile.Layer;
import dev.setenv.profile.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The variables that an edit added, changed and removed. */
public record Differences(List<String> added, List<String> changed, List<String> removed) {
  static final Differences NONE = new Differences(List.of(), List.of(), List.of());

  static <V> Differences between(Map<String, V> before, Map<String, V> after) {
    List<String> added = new ArrayList<>();
    List<String> changed = new ArrayList<>();
    after.forEach((name, value) -> {
      if (!value.equals(before.get(name))) {
        (before.containsKey(name) ? changed : added).add(name);
      }
    });
    List<String> removed = new ArrayList<>(before.keySet());
    removed.removeIf(after::containsKey);
    return new Differences(added, changed, removed);
  }

  /** The value that wins for each name, as the file gives it. */
  static Map<String, Value> valuesOf(Layer layer) {
    Map<String, Value> values = new LinkedHashMap<>();
    layer.definitions().forEach(definition -> values.put(definition.name(), definition.value()));
    return values;
  }

  public int count() {
    return added.size() + changed.size() + removed.size();
  }
}
