package dev.setenv.dotenv;

import java.util.Locale;

/** Something that lint objects to. The message quotes no value. */
public record LintProblem(int line, Check check, String message) {

  /** The kinds of problem, by the names that users can ignore them under. */
  public enum Check {
    MALFORMED,
    BLOCK,
    DUPLICATE,
    ENCODING,
    SEPARATOR,
    HASH,
    QUOTING,
    BACKSLASH,
    DOLLAR,
    REFERENCE;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
