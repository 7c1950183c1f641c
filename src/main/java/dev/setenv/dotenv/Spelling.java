package dev.setenv.dotenv;

import dev.setenv.profile.Mask;

/**
 * A value as it stands in a dotenv file.
 *
 * @param quote the quote character, or empty for a bare value
 * @param comment what follows from its {@code #} on, or empty
 */
record Spelling(String quote, String body, String comment) {
  static Spelling of(String quote, String body) {
    return new Spelling(quote, body, "");
  }

  static Spelling of(Statement.Assignment assignment) {
    String source = assignment.definition().source();
    int quote = assignment.quote().length();
    return new Spelling(
        assignment.quote(), source.substring(quote, source.length() - quote), assignment.comment());
  }

  Spelling withBody(String other) {
    return new Spelling(quote, other, comment);
  }

  boolean isDouble() {
    return quote.equals("\"");
  }

  /** All that follows the {@code =}. */
  String text() {
    return quote + body + quote + (comment.isEmpty() ? "" : " " + comment);
  }

  @Override
  public String toString() {
    return quote + Mask.TEXT + quote;
  }
}
