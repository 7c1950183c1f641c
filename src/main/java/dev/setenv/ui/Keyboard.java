package dev.setenv.ui;

import dev.setenv.text.Lines;
import java.io.IOException;
import java.util.Optional;
import org.jline.keymap.BindingReader;
import org.jline.utils.NonBlockingReader;

/**
 * Turns a terminal's input into keys. A key map would take an escape sequence that it does not know
 * for Escape and some letters, and so for commands; here each is read to its end.
 */
final class Keyboard {
  private static final int ESCAPE = 0x1b;
  private static final int WAIT_MILLIS = 100;

  private final NonBlockingReader input;
  private final BindingReader characters;

  Keyboard(NonBlockingReader input) {
    this.input = input;
    characters = new BindingReader(input);
  }

  /** The next key, if one is pressed within a moment. */
  Optional<Keystroke> poll() throws IOException {
    int first = input.peek(WAIT_MILLIS);
    if (first == NonBlockingReader.READ_EXPIRED) {
      return Optional.empty();
    }
    int c = first < 0 ? first : characters.readCharacter();
    if (c < 0) {
      return Optional.of(Keystroke.of(Keystroke.Kind.INTERRUPT));
    }
    return Optional.of(c == ESCAPE ? escaped() : Keystroke.ofCharacter(c));
  }

  private Keystroke escaped() throws IOException {
    int next = input.peek(WAIT_MILLIS);
    if (next != '[' && next != 'O') {
      return Keystroke.of(Keystroke.Kind.ESCAPE);
    }
    input.read();
    StringBuilder sequence = new StringBuilder();
    int c;
    do {
      c = input.read(WAIT_MILLIS);
      sequence.append((char) c);
    } while (c >= ' ' && c < '@');
    if (!sequence.toString().equals("200~")) {
      return Keystroke.ofSequence(sequence.toString());
    }
    String pasted = characters.readStringUntil("\033[201~");
    return new Keystroke(Keystroke.Kind.PASTED, pasted == null ? "" : Lines.normalize(pasted));
  }
}
