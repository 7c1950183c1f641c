package dev.setenv.ui;

import dev.setenv.text.Printable;
import java.util.Locale;

/** A line of text that is being typed. */
final class Field {
  private final StringBuilder text = new StringBuilder();
  private int cursor;

  Field(String start) {
    cursor = text.append(start).length();
  }

  String text() {
    return text.toString();
  }

  /** Whether the text is found in a candidate, in any case. */
  boolean matches(String candidate) {
    return candidate.toLowerCase(Locale.ROOT).contains(text().toLowerCase(Locale.ROOT));
  }

  void press(Keystroke key) {
    int left = cursor == 0 ? 0 : text.offsetByCodePoints(cursor, -1);
    int right = cursor == text.length() ? cursor : text.offsetByCodePoints(cursor, 1);
    switch (key.kind()) {
      case TYPED, PASTED -> {
        text.insert(cursor, key.text());
        cursor += key.text().length();
      }
      case BACKSPACE -> erase(left, cursor);
      case DELETE -> erase(cursor, right);
      case CLEAR -> erase(0, text.length());
      case LEFT -> cursor = left;
      case RIGHT -> cursor = right;
      case HOME -> cursor = 0;
      case END -> cursor = text.length();
      default -> {}
    }
  }

  private void erase(int from, int to) {
    text.delete(from, to);
    cursor = from;
  }

  /** The field after a label, scrolled so that the cursor is in view. */
  Line line(String label, int columns) {
    String before = Printable.line(text.substring(0, cursor));
    int room = Math.max(0, columns - Width.of(label) - 2);
    int from = before.length();
    while (from > 0 && Width.of(before.substring(before.offsetByCodePoints(from, -1))) <= room) {
      from = before.offsetByCodePoints(from, -1);
    }
    String after = text.substring(cursor) + " ";
    int under = after.offsetByCodePoints(0, 1);
    return new Line()
        .add(label, Line.STRONG)
        .add(before.substring(from), Line.PLAIN)
        .add(after.substring(0, under), Line.CHOSEN)
        .add(after.substring(under), Line.PLAIN);
  }
}
