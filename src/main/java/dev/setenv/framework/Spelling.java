package dev.setenv.framework;

import dev.setenv.profile.Mask;
import dev.setenv.text.Lines;

/**
 * An assignment as it stands in a dotenv file, in five pieces that follow each other.
 *
 * @param head all from the name or its {@code export} up to the value, such as {@code A = }
 * @param quote the quote character, or empty for a bare value
 * @param gap the spaces after the value
 * @param comment what follows from its {@code #} on, or empty
 */
public record Spelling(String head, String quote, String body, String gap, String comment) {
  public static Spelling of(String quote, String body) {
    return new Spelling("A=", quote, body, "", "");
  }

  public Spelling withBody(String other) {
    return new Spelling(head, quote, other, gap, comment);
  }

  /** With a comment after one space, or with nothing after the value. */
  public Spelling withComment(String other) {
    return new Spelling(head, quote, body, other.isEmpty() ? "" : " ", other);
  }

  public boolean isDouble() {
    return quote.equals("\"");
  }

  public boolean hasColon() {
    return !head.contains("=");
  }

  /** Whether a space stands before or after the {@code =}. */
  public boolean isSpaced() {
    return !head.endsWith("=") || Lines.isSpace(head.charAt(head.length() - 2));
  }

  String name() {
    String start = head.strip();
    String words = start.substring(0, start.length() - 1).strip();
    return words.substring(Math.max(words.lastIndexOf(' '), words.lastIndexOf('\t')) + 1);
  }

  /** Whether the name has {@code export} and this space before it. */
  boolean isExportedWith(char space) {
    return head.startsWith("export" + space) && !name().equals("export");
  }

  /** The value with its quotes. */
  String quoted() {
    return quote + body + quote;
  }

  /** All that follows the head. */
  public String text() {
    return quoted() + gap + comment;
  }

  @Override
  public String toString() {
    return quote + Mask.TEXT + quote;
  }
}
