package dev.setenv.framework;

import dev.setenv.text.Lines;
import java.util.List;
import java.util.Optional;

/**
 * How a loader fills in references to other variables.
 *
 * @param operators those that it knows in braces, separated by spaces; {@code ->:-} says that it
 *     takes {@code -} for {@code :-}
 * @param notBefore a pattern for the text that it would take as part of an unbraced reference
 */
public record References(String operators, String notBefore, Sight sight, List<Habit> habits) {
  /** For a loader that leaves them as text. */
  static final References NONE = of("", "", Sight.ALL);

  /** Which definitions a reference can see, which follows from the order of loading. */
  public enum Sight {
    ALL,
    /** It loads the highest file first, and each file as a whole. */
    OWN_FILE_AND_HIGHER,
    /** It loads the highest file first, line by line. */
    LINES_ABOVE_AND_HIGHER,
    /** It loads the lowest file first, line by line. */
    LINES_ABOVE_AND_LOWER;

    public boolean seesLowerFiles() {
      return this == ALL || this == LINES_ABOVE_AND_LOWER;
    }

    public boolean seesHigherFiles() {
      return this != LINES_ABOVE_AND_LOWER;
    }

    public boolean seesLinesBelow() {
      return this == ALL || this == OWN_FILE_AND_HIGHER;
    }
  }

  /** Where loaders differ. */
  public enum Habit {
    /** A default may have a reference in it. */
    NESTS,
    /** An operator must have something after it. */
    NEEDS_DEFAULT,
    /** It may not follow a reference to a reference that it has yet to fill in. */
    STOPS_EARLY,
    /** A reference to a variable that is not set stays as typed, and is not dropped. */
    KEEPS_UNSET,
    /** It looks for references again in the text that it has just filled in. */
    RESCANS,
    /** It expands the environment's value too, if one of its files has that name. */
    EXPANDS_ENVIRONMENT,
    /** A default beats a definition in the same file. */
    PREFERS_DEFAULT
  }

  static References of(String operators, String notBefore, Sight sight, Habit... habits) {
    return new References(operators, notBefore, sight, List.of(habits));
  }

  public boolean has(Habit habit) {
    return habits.contains(habit);
  }

  /** What an operator means to the loader, in setenv's spelling; none if it does not know it. */
  Optional<String> meaningOf(String operator) {
    for (String known : Lines.words(operators, ' ')) {
      List<String> pair = Lines.words(known, '>');
      if (pair.getFirst().equals(operator)) {
        return Optional.of(pair.getLast());
      }
    }
    return Optional.empty();
  }
}
