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
   * @param separator {@code =} or {@code :}
   * @param quote the quote character, or empty for a bare value
   * @param valueStart where the value starts, with its quote
   * @param valueEnd the offset after the value, with its quote
   * @param comment what follows the value from its {@code #} on, or empty
   * @param doubt a warning about how it is written, or empty
   */
  record Assignment(
      Span span,
      Definition definition,
      boolean exported,
      char separator,
      String quote,
      int valueStart,
      int valueEnd,
      String comment,
      String doubt)
      implements Statement {
    public String name() {
      return definition.name();
    }

    Spelling spelling() {
      String source = definition.source();
      String body = source.substring(quote.length(), source.length() - quote.length());
      return new Spelling(quote, body, comment);
    }
  }
}
