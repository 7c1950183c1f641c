package dev.setenv.schema;

import dev.setenv.profile.Choice;
import dev.setenv.profile.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a variable must have a value, and where that value comes from.
 *
 * @param always whether every profile needs it
 * @param profiles else those that need it, with their variants
 * @param personal whether each user supplies their own, which stays out of the team's files
 * @param generator how to make one, if it is the app's own to invent
 */
public record Supply(
    boolean always, List<String> profiles, boolean personal, @Nullable Generator generator) {
  public static Supply required(boolean always) {
    return new Supply(always, List.of(), false, null);
  }

  public boolean isRequiredIn(Choice choice) {
    boolean listed = false;
    for (String profile : choice.profiles()) {
      // A monorepo's root may say prod where its app says production.
      for (String name : List.of(profile, Names.synonym(profile))) {
        listed |= profiles.contains(name) || profiles.contains(Names.withoutVariant(name));
      }
    }
    return always || listed;
  }
}
