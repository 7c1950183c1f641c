package dev.setenv.cache;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An environment that remembers which of its variables were asked for. */
final class WatchedEnvironment extends AbstractMap<String, String> {
  private final Map<String, String> variables;
  private final Map<String, Boolean> asked = Collections.synchronizedMap(new TreeMap<>());
  private boolean listed;

  WatchedEnvironment(Map<String, String> variables) {
    this.variables = variables;
  }

  @Override
  public @Nullable String get(Object name) {
    asked.put(name.toString(), true);
    return variables.get(name);
  }

  @Override
  public boolean containsKey(Object name) {
    asked.putIfAbsent(name.toString(), false);
    return variables.containsKey(name);
  }

  @Override
  public Set<Entry<String, String>> entrySet() {
    listed = true;
    return variables.entrySet();
  }

  @Nullable String unwatched(String name) {
    return variables.get(name);
  }

  /** Each name, and whether its value was wanted or only its presence. */
  Map<String, Boolean> asked() {
    return new TreeMap<>(asked);
  }

  /** Whether anything went through all of it. */
  boolean wasListed() {
    return listed;
  }
}
