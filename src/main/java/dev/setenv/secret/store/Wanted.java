package dev.setenv.secret.store;

import dev.setenv.text.Wildcard;
import java.util.List;

/**
 * The entries that a listing is for, so that a store with a permission for each asks for no others.
 *
 * @param include names, in which {@code *} is a wildcard; none for all
 * @param others whether the names of the other entries are needed too
 */
public record Wanted(List<String> include, List<String> exclude, boolean others) {
  public static final Wanted ALL = new Wanted(List.of(), List.of(), false);

  public boolean matches(String name) {
    return (include.isEmpty() || matchesAny(include, name)) && !matchesAny(exclude, name);
  }

  /** Whether every name is known without asking the store. */
  boolean isSpelledOut() {
    return !others && !include.isEmpty() && include.stream().noneMatch(each -> each.contains("*"));
  }

  private static boolean matchesAny(List<String> patterns, String name) {
    return patterns.stream().anyMatch(pattern -> Wildcard.matches(pattern, name));
  }
}
