package dev.setenv.profile;

import java.util.List;
import java.util.Map;

/** Fetches the values that are not in a profile's own files. */
public interface Lookup {
  /**
   * Fetches definitions that all have the same external form.
   *
   * @param environment the user's, with all of the profile that is known so far over it
   * @return a value for each definition, in their order
   */
  List<Secret> fetch(List<Definition> definitions, Map<String, String> environment);

  /** What a command or a store is to see of a profile that is resolved in part. */
  default Map<String, String> environmentOf(Resolved partial, Map<String, String> outside) {
    return partial.over(outside);
  }

  /** Whether a value from one store is the way into a source in another, such as its token. */
  default boolean opens(Definition value, Definition source) {
    return false;
  }
}
