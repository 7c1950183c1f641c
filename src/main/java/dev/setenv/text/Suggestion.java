package dev.setenv.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Finds the word that a typing slip probably meant. */
public final class Suggestion {
  private static final int LONGEST_WORD = 100;
  private static final int SHORTEST_START = 3;

  private Suggestion() {}

  /** "Did you mean 'x'?", or nothing when no candidate is close. */
  public static String of(String typed, Collection<String> candidates) {
    String best = "";
    int bestDistance = typed.length() > LONGEST_WORD ? 0 : typed.length() < 5 ? 2 : 3;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - typed.length()) < bestDistance) {
        int distance = distance(typed.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < bestDistance) {
          best = candidate;
          bestDistance = distance;
        }
      }
    }
    best = best.isEmpty() ? longOrShortFor(typed, candidates) : best;
    return best.isEmpty() ? "" : "Did you mean '" + best + "'?";
  }

  /**
   * The only candidate that is to the word as {@code development} is to {@code dev}, or the
   * reverse.
   */
  private static String longOrShortFor(String typed, Collection<String> candidates) {
    List<String> found = new ArrayList<>();
    for (String candidate : candidates) {
      if (isShortFor(typed, candidate) || isShortFor(candidate, typed)) {
        found.add(candidate);
      }
    }
    return found.size() == 1 ? found.get(0) : "";
  }

  private static boolean isShortFor(String start, String whole) {
    return start.length() >= SHORTEST_START
        && whole.startsWith(start)
        && whole.chars().allMatch(Character::isLowerCase);
  }

  /** The same for an option. One letter is close to every other, so it is taken as an initial. */
  public static String ofOption(String typed, Collection<String> options) {
    if (typed.length() != 2) {
      return of(typed, options);
    }
    List<String> meant = new ArrayList<>();
    for (String option : options) {
      if (option.startsWith("-" + typed.toLowerCase(Locale.ROOT))) {
        meant.add("'" + option + "'");
      }
    }
    return meant.isEmpty() ? "" : "Did you mean " + String.join(" or ", meant) + "?";
  }

  /** Edit distance, where swapping two neighbours is one slip. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
