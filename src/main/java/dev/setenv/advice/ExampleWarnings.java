package dev.setenv.advice;

import dev.setenv.project.ProjectExample;
import dev.setenv.text.Location;
import dev.setenv.text.Printable;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.List;

/** What {@code validate} and {@code doctor} say of an example that is not copied or filled in. */
public final class ExampleWarnings {
  private static final int MOST_NAMED = 8;

  private ExampleWarnings() {}

  /** For each example, that it has no copy, or else which names only it has. */
  public static List<Warning> missing(Needs needs) {
    List<Warning> warnings = new ArrayList<>();
    List<Need> all = needs.all();
    for (ProjectExample example : needs.examples()) {
      List<Need> lacking =
          all.stream()
              .filter(need -> example.equals(need.example()) && need.isNew())
              .filter(need -> !need.isOptional() && !need.isPersonal())
              .toList();
      if (lacking.isEmpty()) {
        continue;
      }
      String name = String.valueOf(example.file().getFileName());
      warnings.add(
          !needs.hasCopy(example)
              ? new Warning(new Location(example.file(), 0), "you have no copy of " + name + " yet")
              : new Warning(
                  lacking.getFirst().location(), "only " + name + " has " + names(lacking)));
    }
    return warnings;
  }

  /** The placeholders, and the blanks that the app needs filled, in the user's own files. */
  public static List<Need> unfilled(Needs needs) {
    // The schema's "required" by itself lets a value be empty.
    return needs.all().stream()
        .filter(need -> need.current() != null && need.isEssential())
        .filter(need -> need.example() != null || need.placeholder().isPresent())
        .toList();
  }

  /** The first few names, and a count of the others. */
  public static String names(List<Need> needs) {
    List<String> names = needs.stream().map(Need::name).distinct().toList();
    return Printable.line(
        names.size() <= MOST_NAMED
            ? String.join(", ", names)
            : String.join(", ", names.subList(0, MOST_NAMED - 1))
                + " and "
                + (names.size() - MOST_NAMED + 1)
                + " more");
  }
}
