package dev.setenv.profile;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of a resolved value. Knowing which stretches came from outside lets a compiled script
 * take them from the shell, so that nothing of the environment is stored.
 *
 * @param input the outside variable that this is the value of, if it is one
 * @param file the file that this is the path of, if it is one
 */
public record Piece(String text, @Nullable String input, SecretFiles.@Nullable Content file) {
  Piece(String text, @Nullable String input) {
    this(text, input, null);
  }

  static Piece pathOf(SecretFiles.Content file) {
    return new Piece("<path of " + file.name() + ">", null, file);
  }

  @Override
  public String toString() {
    return input == null ? Mask.TEXT : "$" + input;
  }
}
