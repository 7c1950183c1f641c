package dev.setenv.text;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * Recognises what a merge or a paste has left in a file. A parser only sees a wrong character
 * there, so its error is replaced with one that names the cause.
 */
public final class StrayText {
  private static final List<String> MARKERS = List.of("<<<<<<<", "|||||||", "=======", ">>>>>>>");
  private static final String PUNCTUATION = "=:,[]{}-";

  /** The way out of a conflict in a project's configuration or in a locked file. */
  public static final String RESOLVE = "Run 'setenv git resolve', which merges it value by value.";

  private StrayText() {}

  public static boolean hasConflict(String text) {
    return text.lines().anyMatch(line -> line.startsWith("<") && isConflictMarker(line));
  }

  /** The name of a character that looks like a space or like nothing; else empty. */
  public static String invisible(char c) {
    if (c < 0xa0) {
      return "";
    }
    String kind =
        switch (c) {
          case 0xa0, 0x2007, 0x202f -> "a no-break space";
          case 0x200b, 0x200e, 0x200f, 0x2060 -> "a zero-width character";
          case 0xfeff -> "a byte-order mark";
          default -> Character.getType(c) == Character.SPACE_SEPARATOR ? "an unusual space" : "";
        };
    return kind.isEmpty()
        ? ""
        : kind + " (U+" + HexFormat.of().withUpperCase().toHexDigits(c) + ")";
  }

  public static boolean isFence(String line) {
    return line.startsWith("```") || line.startsWith("~~~");
  }

  public static boolean isConflictMarker(String line) {
    for (String marker : MARKERS) {
      if (line.equals(marker) || line.startsWith(marker + " ")) {
        return true;
      }
    }
    return false;
  }

  /** A parser's failure, or a better one if stray text has caused it. */
  public static Failure explain(Failure failure, String text) {
    return failure
        .location()
        .flatMap(place -> near(place, text))
        .map(better -> better.causedBy(failure))
        .orElse(failure);
  }

  /** The stray text that would make a parser stop at a line; with line 0, any in the file. */
  public static Optional<Failure> near(Location place, String text) {
    List<String> lines = Lines.fields(Lines.normalize(text), '\n');
    Path file = place.file();
    for (int i = 0; i < lines.size(); i++) {
      // A row of equals signs may be anyone's, unless it is the very line that is at fault.
      if (isConflictMarker(lines.get(i))
          && (lines.get(i).startsWith("<") || i + 1 == place.line())) {
        return Optional.of(
            Failure.at(new Location(file, i + 1), "this is one of git's conflict markers")
                .advise(
                    "Resolve the conflict: keep the lines that you want, and delete the markers.")
                .advise(file.endsWith(".setenv.toml") ? "Or run 'setenv git resolve'." : ""));
      }
    }
    // YAML notices a fault a line early or late.
    int first = Math.max(0, place.line() - 2);
    int end = place.line() == 0 ? lines.size() : Math.min(lines.size(), place.line() + 1);
    for (int i = first; i < end; i++) {
      Location line = new Location(file, i + 1);
      String unseen = invisibleInSyntax(lines.get(i));
      if (isFence(lines.get(i).strip())) {
        return Optional.of(
            Failure.at(line, "this line is a Markdown code fence")
                .advise("Delete it, and the one at the other end of the pasted text."));
      } else if (!unseen.isEmpty()) {
        return Optional.of(
            Failure.at(line, "this line has " + unseen)
                .advise(
                    "It comes with text from web pages and chats. Type a plain space instead."));
      }
    }
    return Optional.empty();
  }

  /** One that is outside quotes and comments, and not between two words of a YAML value. */
  private static String invisibleInSyntax(String line) {
    char quote = 0;
    for (int at = 0; at < line.length() && (quote != 0 || line.charAt(at) != '#'); at++) {
      char c = line.charAt(at);
      if (quote != 0) {
        at += c == '\\' && quote == '"' ? 1 : 0;
        quote = c == quote ? 0 : quote;
      } else if (c == '"' || c == '\'') {
        quote = c;
      } else if (!invisible(c).isEmpty() && (isEdge(line, at, -1) || isEdge(line, at, 1))) {
        return invisible(c);
      }
    }
    return "";
  }

  private static boolean isEdge(String line, int from, int step) {
    int at = from + step;
    while (at >= 0 && at < line.length() && Lines.isSpace(line.charAt(at))) {
      at += step;
    }
    return at < 0 || at >= line.length() || (PUNCTUATION + "#").indexOf(line.charAt(at)) >= 0;
  }
}
