package dev.setenv.export;

import java.util.Optional;

/** One way to write variables down for another program. */
public interface Format {
  /** The text for variables that {@link #refusal} has passed. */
  String write(Export export);

  /** Why the format cannot hold a variable, in words that follow its name and quote no value. */
  default Optional<String> refusal(String name, String value, Export export) {
    return Optional.empty();
  }

  /** Why some readers will get a variable wrong, if they will. */
  default Optional<String> caution(String value, Export export) {
    return Optional.empty();
  }

  /** Whether a line that starts with # is a comment, so that a file can be marked as an export. */
  default boolean hasComments() {
    return false;
  }

  /** Whether it can hold bytes that are not UTF-8, which a value may take from the environment. */
  default boolean holdsBytes() {
    return false;
  }
}
