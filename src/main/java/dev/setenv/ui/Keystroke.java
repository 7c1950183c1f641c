package dev.setenv.ui;

/**
 * One press of a key, or one paste.
 *
 * @param text what was typed or pasted; empty for the other kinds
 */
record Keystroke(Kind kind, String text) {
  /** What a key means, whichever bytes the terminal sends for it. */
  enum Kind {
    TYPED,
    PASTED,
    UP,
    DOWN,
    LEFT,
    RIGHT,
    PAGE_UP,
    PAGE_DOWN,
    HOME,
    END,
    TAB,
    ENTER,
    BACKSPACE,
    DELETE,
    CLEAR,
    ESCAPE,
    INTERRUPT,
    /** A key with no meaning here, or a change of size: the screen is only drawn again. */
    OTHER
  }

  static Keystroke of(Kind kind) {
    return new Keystroke(kind, "");
  }

  static Keystroke ofCharacter(int c) {
    return switch (c) {
      case '\r', '\n' -> of(Kind.ENTER);
      case '\t' -> of(Kind.TAB);
      case '\b', 0x7f -> of(Kind.BACKSPACE);
      case 'A' - '@' -> of(Kind.HOME);
      case 'C' - '@', 'D' - '@' -> of(Kind.INTERRUPT);
      case 'E' - '@' -> of(Kind.END);
      case 'N' - '@' -> of(Kind.DOWN);
      case 'P' - '@' -> of(Kind.UP);
      case 'U' - '@' -> of(Kind.CLEAR);
      default -> c < ' ' ? of(Kind.OTHER) : new Keystroke(Kind.TYPED, Character.toString(c));
    };
  }

  /** The key for what follows {@code ESC [} or {@code ESC O}. */
  static Keystroke ofSequence(String sequence) {
    return of(
        switch (sequence) {
          case "A" -> Kind.UP;
          case "B" -> Kind.DOWN;
          case "C" -> Kind.RIGHT;
          case "D" -> Kind.LEFT;
          case "H", "1~", "7~" -> Kind.HOME;
          case "F", "4~", "8~" -> Kind.END;
          case "Z" -> Kind.TAB;
          case "3~" -> Kind.DELETE;
          case "5~" -> Kind.PAGE_UP;
          case "6~" -> Kind.PAGE_DOWN;
          default -> Kind.OTHER;
        });
  }
}
