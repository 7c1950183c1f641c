package dev.setenv.text;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The three versions of something that is being merged: the common ancestor's, and each side's. */
public record ThreeWay<T>(T base, T ours, T theirs) {
  public <R> ThreeWay<R> map(Function<T, R> change) {
    return new ThreeWay<>(change.apply(base), change.apply(ours), change.apply(theirs));
  }

  public List<T> all() {
    return List.of(base, ours, theirs);
  }

  /** Merges a set that each version has: what either side added is in, what either removed out. */
  public Set<String> merged(Function<T, Collection<String>> members) {
    ThreeWay<Collection<String>> sets = map(members);
    Set<String> merged = new LinkedHashSet<>(sets.ours());
    merged.addAll(sets.theirs());
    merged.removeIf(each ->
        sets.base().contains(each)
            && !(sets.ours().contains(each) && sets.theirs().contains(each)));
    return merged;
  }
}
