package dev.setenv.export;

import dev.setenv.text.Utf8;
import java.util.Optional;

/**
 * A file for {@code docker run --env-file}, which has no quoting: a value is the rest of its line.
 */
final class DockerFormat implements Format {
  /** Docker reads a line, with its newline, into a buffer of this size. */
  private static final int LINE_BYTES = 64 << 10;

  @Override
  public String write(Export export) {
    StringBuilder text = new StringBuilder();
    export.values().forEach((name, value) -> text.append(name + "=" + value + "\n"));
    return text.toString();
  }

  @Override
  public boolean hasComments() {
    return true;
  }

  @Override
  public Optional<String> refusal(String name, String value, Export export) {
    if (value.contains("\n")) {
      return Optional.of("contains a newline");
    } else if (value.endsWith("\r")) {
      return Optional.of("ends in a carriage return");
    } else if (Utf8.length(name + "=" + value) >= LINE_BYTES) {
      return Optional.of("makes a line of 64 KiB or more");
    }
    return Optional.empty();
  }
}
