package dev.setenv.ui;

import dev.setenv.text.Printable;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** A row of the screen. All text enters through here, so none can steer the terminal. */
final class Line {
  static final AttributedStyle PLAIN = AttributedStyle.DEFAULT;
  static final AttributedStyle STRONG = AttributedStyle.BOLD;
  static final AttributedStyle FAINT = AttributedStyle.DEFAULT.faint();
  static final AttributedStyle CHOSEN = AttributedStyle.INVERSE;

  private final AttributedStringBuilder text = new AttributedStringBuilder();

  static Line of(String text, AttributedStyle style) {
    return new Line().add(text, style);
  }

  Line add(String more, AttributedStyle style) {
    text.append(Printable.line(more), style);
    return this;
  }

  /** Adds text that is cut or padded to a width. */
  Line cell(String more, int width, AttributedStyle style) {
    if (width <= 0) {
      return this;
    }
    AttributedString whole = new AttributedString(Printable.line(more));
    String cut =
        whole.columnLength() > width
            ? whole.columnSubSequence(0, width - 1) + "…"
            : whole.toString();
    return add(cut + " ".repeat(Math.max(0, width - Width.of(cut))), style);
  }

  AttributedString finished() {
    return text.toAttributedString();
  }
}
