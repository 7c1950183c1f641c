package dev.setenv.dotenv;

import static dev.setenv.text.StrayText.invisible;

import dev.setenv.profile.Names;
import dev.setenv.text.Lines;
import dev.setenv.text.StrayText;

/** Knows what comes along when text is pasted from a web page, a chat or a key file. */
final class Pasted {
  /** Base64 is wrapped after this many characters by openssl, and after 76 by other tools. */
  private static final int WRAP = 64;

  private static final int MIME_WRAP = 76;

  private Pasted() {}

  /** What keeps a line from being an assignment, if it is one of these things; else empty. */
  static String obstacle(String line) {
    if (StrayText.isFence(line)) {
      return "is a Markdown code fence";
    } else if (StrayText.isConflictMarker(line)) {
      return "is one of git's conflict markers";
    }
    for (int at = 0; at < line.length() && "=#".indexOf(line.charAt(at)) < 0; at++) {
      if (!invisible(line.charAt(at)).isEmpty()) {
        return "has " + invisible(line.charAt(at));
      }
    }
    return "";
  }

  /** A warning for a bare value that is not what it looks like, to follow its name; else empty. */
  static String doubt(String bare) {
    if (bare.isEmpty()) {
      return "";
    }
    char first = bare.charAt(0);
    char last = bare.charAt(bare.length() - 1);
    int hash = bare.indexOf('#');
    // A mark inside a line is where a file without a last newline was joined to another.
    char mark = bare.indexOf(0xfeff) < 0 ? 0 : (char) 0xfeff;
    for (char c : new char[] {first, last, hash > 0 ? bare.charAt(hash - 1) : 0, mark}) {
      if (!invisible(c).isEmpty()) {
        return "has " + invisible(c) + ", which stays in its value; remove it, or use quotes";
      }
    }
    return "“‘„".indexOf(first) >= 0 && "”’“".indexOf(last) >= 0
        ? "is in curly quotes, which stay in its value; use straight ones"
        : "";
  }

  /**
   * Where the PEM block ends whose header is on the line from one offset to another; -1 if there is
   * no such block.
   */
  static int pemEnd(String text, int from, int to) {
    if (!text.startsWith("-----", to - 5) || !opensPem(text.substring(from, to))) {
      return -1;
    }
    for (int at = Lines.next(text, to); at < text.length(); at = Lines.next(text, at)) {
      String line = text.substring(at, Lines.end(text, at)).strip();
      if (line.startsWith("-----END ")) {
        return at;
      } else if (!isBase64(line) && (!line.contains(": ") || opensPem(line))) {
        break;
      }
    }
    return -1;
  }

  private static boolean opensPem(String line) {
    return line.lastIndexOf("-----BEGIN ") > line.lastIndexOf("-----END ");
  }

  /**
   * Whether a line is the padded end of base64 that was wrapped, which would pass for an assignment
   * and have part of a key printed as a name.
   *
   * @param above the line above, or its value if it is an assignment
   */
  static boolean endsBase64(String above, boolean assigned, String line) {
    return (above.length() == WRAP || above.length() == MIME_WRAP)
        && line.length() % 4 == 0
        && line.endsWith(assigned ? "==" : "=")
        && !above.endsWith("=")
        && isBase64(above)
        && isBase64(line);
  }

  private static boolean isBase64(String line) {
    boolean padding = false;
    for (int at = 0; at < line.length(); at++) {
      char c = line.charAt(at);
      boolean digit = c == '+' || c == '/' || (c != '_' && Names.continuesVariable(c));
      padding |= c == '=' && at + 2 >= line.length();
      // The checksum of a PGP block starts with =.
      if (padding ? c != '=' : !digit && !(c == '=' && at == 0)) {
        return false;
      }
    }
    return true;
  }
}
