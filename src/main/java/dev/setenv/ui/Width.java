package dev.setenv.ui;

import org.jline.utils.WCWidth;

/** How many cells of a terminal text takes. */
public final class Width {
  private Width() {}

  public static int of(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int c = text.codePointAt(i);
      width += c < 0x80 ? 1 : Math.max(0, WCWidth.wcwidth(c));
    }
    return width;
  }
}
