package dev.setenv.framework;

import dev.setenv.profile.Mask;

/**
 * A value as it stands in a dotenv file.
 *
 * @param quote the quote character, or empty for a bare value
 * @param comment what follows from its {@code #} on, or empty
 */
public record Spelling(String quote, String body, String comment) {
  public static Spelling of(String quote, String body) {
    return new Spelling(quote, body, "");
  }

  public Spelling withBody(String other) {
    return new Spelling(quote, other, comment);
  }

  public boolean isDouble() {
    return quote.equals("\"");
  }

  /** All that follows the {@code =}. */
  public String text() {
    return quote + body + quote + (comment.isEmpty() ? "" : " " + comment);
  }

  @Override
  public String toString() {
    return quote + Mask.TEXT + quote;
  }
}
