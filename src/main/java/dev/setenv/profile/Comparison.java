package dev.setenv.profile;

import dev.setenv.text.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Two profiles side by side, with a row for each name that either has, sorted. */
public record Comparison(Resolved left, Resolved right, List<Row> rows) {
  /** How a name stands in the two. */
  public enum State {
    CHANGED,
    ONLY_LEFT,
    ONLY_RIGHT,
    /** It cannot be told without fetching a value or opening a locked file. */
    UNKNOWN,
    SAME
  }

  /** One name, with null on a side that does not mention it. */
  public record Row(String name, State state, @Nullable Variable left, @Nullable Variable right) {}

  public static Comparison of(Resolved left, Resolved right) {
    Set<String> names = new TreeSet<>(left.variables().keySet());
    names.addAll(right.variables().keySet());
    boolean sameSources = sources(left).equals(sources(right));
    Set<Location> leftLocked = lockedOnlyIn(left, right);
    Set<Location> rightLocked = lockedOnlyIn(right, left);
    List<Row> rows = new ArrayList<>();
    for (String name : names) {
      Variable one = left.variables().get(name);
      Variable other = right.variables().get(name);
      boolean hidden = mayBeHidden(one, left, leftLocked) || mayBeHidden(other, right, rightLocked);
      rows.add(new Row(name, hidden ? State.UNKNOWN : state(one, other, sameSources), one, other));
    }
    return new Comparison(left, right, rows);
  }

  public int count(State state) {
    return (int) rows.stream().filter(row -> row.state() == state).count();
  }

  /** The locked files and sources that only one side has, whose names are in no row. */
  public Set<Location> locked() {
    Set<Location> files = lockedOnlyIn(left, right);
    files.addAll(lockedOnlyIn(right, left));
    return files;
  }

  /** Whether the two are known to give the same variables. */
  public boolean isSame() {
    return count(State.SAME) == rows.size() && locked().isEmpty();
  }

  private static State state(
      @Nullable Variable one, @Nullable Variable other, boolean sameSources) {
    if (one == null || other == null) {
      return one == null ? State.ONLY_RIGHT : State.ONLY_LEFT;
    } else if (one.isSet() != other.isSet() || one.isFile() != other.isFile()) {
      return State.CHANGED;
    } else if (one.evaluated() && other.evaluated()) {
      return one.value().equals(other.value()) ? State.SAME : State.CHANGED;
    }
    Value source = one.definition().value();
    boolean alike = source.equals(other.definition().value()) && one.value().equals(other.value());
    return alike && (sameSources || source.origin().isExternal()) ? State.SAME : State.UNKNOWN;
  }

  /** Whether a locked file could supply the variable, or lies above the layer that does. */
  private static boolean mayBeHidden(
      @Nullable Variable variable, Resolved profile, Set<Location> locked) {
    if (locked.isEmpty() || variable == null) {
      return !locked.isEmpty();
    }
    boolean covered = false;
    for (Layer layer : profile.plan().layers()) {
      boolean closed = layer.locked() != null && locked.contains(layer.locked().location());
      covered = closed || (covered && !layer.defines(variable.name()));
    }
    return covered;
  }

  /** What the unevaluated variables are made from, which their placeholders do not show. */
  private static Map<String, List<Value>> sources(Resolved profile) {
    Map<String, List<Value>> sources = new HashMap<>();
    for (Variable variable : profile.variables().values()) {
      if (!variable.evaluated()) {
        sources.put(
            variable.name(), variable.definitions().stream().map(Definition::value).toList());
      }
    }
    return sources;
  }

  private static Set<Location> lockedOnlyIn(Resolved one, Resolved other) {
    Set<Location> files = new LinkedHashSet<>(one.unopened());
    other.unopened().forEach(files::remove);
    return files;
  }
}
