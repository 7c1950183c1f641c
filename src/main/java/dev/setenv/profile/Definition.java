package dev.setenv.profile;

import dev.setenv.text.Location;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One place where a variable is given a value.
 *
 * @param source the value as it is written in its file; for a secret one, only where it came from
 * @param secret whether its whole layer is secret, as a locked file or a store is
 * @param asFile whether a program gets the path of a file that holds the value
 */
public record Definition(
    String name,
    Value value,
    Location location,
    String source,
    @Nullable LocalDate expires,
    boolean secret,
    boolean asFile) {

  public static Definition of(String name, Value value, Location location, String source) {
    return new Definition(name, value, location, source, null, false, false);
  }

  /** Whether the value is nowhere on disk in the clear, and must not come to be. */
  public boolean isConfidential() {
    return secret || value.origin().isConfidential();
  }

  @Override
  public String toString() {
    return name + " at " + location;
  }
}
