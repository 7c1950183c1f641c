package dev.setenv.profile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value while it is being put together. */
final class Draft {
  private static final Value.Entries NO_ENTRIES = new Value.Entries(List.of(), List.of());

  Variable.Effect effect = Variable.Effect.SET;
  Value.Entries entries = NO_ENTRIES;
  boolean secret;

  /** Whether something that went into it looks secret. */
  boolean tainted;

  /** The variable that it is the finished value of, if any. */
  @Nullable String name;

  boolean evaluated = true;

  /** How many references lie beneath it. */
  int depth;

  private final List<Piece> pieces = new ArrayList<>(1);

  /** The plain text after the last piece. Most values are one string, and never need it. */
  private @Nullable StringBuilder open;

  private int length;

  static Draft of(String text) {
    Draft draft = new Draft();
    if (!text.isEmpty()) {
      draft.pieces.add(new Piece(text, null));
      draft.length = text.length();
    }
    return draft;
  }

  static Draft unset() {
    Draft draft = new Draft();
    draft.effect = Variable.Effect.UNSET;
    return draft;
  }

  /** What a reference to this finished value gives if it is delivered as a file. */
  Draft asPath(String fileName) {
    Draft path = new Draft();
    path.add(Piece.pathOf(new SecretFiles.Content(fileName, pieces())));
    // Whatever holds a secret back has to hold back its path too.
    path.secret = true;
    path.evaluated = evaluated;
    path.depth = depth;
    return path;
  }

  boolean isSet() {
    return effect != Variable.Effect.UNSET;
  }

  int length() {
    return length;
  }

  String text() {
    if (pieces().size() == 1) {
      return pieces.get(0).text();
    }
    StringBuilder text = new StringBuilder(length);
    for (Piece piece : pieces) {
      text.append(piece.text());
    }
    return text.toString();
  }

  List<Piece> pieces() {
    if (open != null && !open.isEmpty()) {
      pieces.add(new Piece(open.toString(), null));
    }
    open = null;
    return pieces;
  }

  void append(String plain) {
    open = (open == null ? new StringBuilder() : open).append(plain);
    length += plain.length();
  }

  void appendInput(String input, String value) {
    add(new Piece(value, input));
  }

  private void add(Piece piece) {
    pieces().add(piece);
    length += piece.text().length();
  }

  void append(Draft other) {
    for (Piece piece : other.pieces()) {
      if (piece.input() == null && piece.file() == null) {
        append(piece.text());
      } else {
        add(piece);
      }
    }
    secret |= other.secret;
    tainted |= other.tainted || (other.name != null && Mask.looksSecret(other.name, other.text()));
    evaluated &= other.evaluated;
    depth = Math.max(depth, other.depth + 1);
  }
}
