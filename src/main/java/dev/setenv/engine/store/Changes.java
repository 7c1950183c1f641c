package dev.setenv.engine.store;

import dev.setenv.profile.Secret;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a transfer is to do, by name. It holds the values, and shows none. */
public final class Changes {
  final SortedMap<String, Secret> set = new TreeMap<>();
  final List<String> delete = new ArrayList<>();
  private final SortedMap<String, List<String>> rows = new TreeMap<>();
  private int added;
  private int unchanged;

  void put(String name, Secret value, boolean exists) {
    set.put(name, value);
    rows.put(name, List.of(exists ? "  ~" : "  +", name, exists ? "changed" : "new"));
    added += exists ? 0 : 1;
  }

  /** The store's own name for it, if it has one, shows what else may go with it. */
  void remove(String name, @Nullable String fullName) {
    delete.add(name);
    rows.put(name, List.of("  -", name, fullName == null ? "deleted" : "deleted: " + fullName));
  }

  void same() {
    unchanged++;
  }

  void leaveOut(String name, String reason) {
    rows.put(name, List.of("   ", name, "left out: " + reason));
  }

  public int size() {
    return set.size() + delete.size();
  }

  /** Whether any name at all was compared. */
  boolean hasMatched() {
    return !set.isEmpty() || unchanged > 0;
  }

  /** For each name that differs or is left out: a mark, the name, and what becomes of it. */
  public List<List<String>> rows() {
    return List.copyOf(rows.values());
  }

  /** Such as "2 new, 1 changed, 4 unchanged". */
  public String summary() {
    StringJoiner parts = new StringJoiner(", ");
    int[] counts = {added, set.size() - added, delete.size(), unchanged};
    List<String> labels = List.of("new", "changed", "deleted", "unchanged");
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        parts.add(counts[i] + " " + labels.get(i));
      }
    }
    return parts.toString();
  }
}
