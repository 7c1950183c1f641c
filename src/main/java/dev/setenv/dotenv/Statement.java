package dev.setenv.dotenv;

import dev.setenv.framework.Spelling;
import dev.setenv.profile.Definition;
import dev.setenv.text.Failure;

/** One line of a dotenv file, or several if a value spans them. Together they cover the text. */
public sealed interface Statement {
  Span span();

  /**
   * Where a statement stands.
   *
   * @param end the offset after its last line ending
   */
  record Span(int line, int start, int end) {}

  /** A line with nothing on it. */
  record Blank(Span span) implements Statement {}

  /** A comment line; the text starts at its {@code #}. */
  record Comment(Span span, String text) implements Statement {}

  /** A line that is skipped with a warning. */
  record Skipped(Span span, String problem) implements Statement {}

  /** A line that makes the whole file unusable. */
  record Broken(Span span, Failure failure) implements Statement {}

  /**
   * {@code NAME=value}.
   *
   * @param valueStart where the value starts, with its quote
   * @param valueEnd the offset after the value, with its quote
   * @param doubt a warning about how it is written, or empty
   */
  record Assignment(
      Span span,
      Definition definition,
      boolean exported,
      Spelling spelling,
      int valueStart,
      int valueEnd,
      String doubt)
      implements Statement {
    public String name() {
      return definition.name();
    }

    /** {@code =} or {@code :}. */
    public char separator() {
      return spelling.hasColon() ? ':' : '=';
    }

    /** The quote character, or empty for a bare value. */
    public String quote() {
      return spelling.quote();
    }

    /** What follows the value from its {@code #} on, or empty. */
    public String comment() {
      return spelling.comment();
    }
  }
}
