package dev.setenv.framework;

import org.jspecify.annotations.Nullable;

/** How the three parsers of the JavaScript world read a value, before any expansion. */
final class NodeLoaders {
  private NodeLoaders() {}

  /** npm's dotenv, from version 15 on. */
  static @Nullable String dotenv(Spelling written) {
    String text = Escapes.greedy(written);
    if (text == null || Escapes.isOddColon(written) || hasLineSeparator(written)) {
      return null;
    } else if (written.quote().isEmpty()) {
      text = Escapes.trim(Escapes.before("#", text), NodeLoaders::isSpace);
    }
    if (written.quoted().startsWith("\"")) {
      text = text.replace("\\n", "\n").replace("\\r", "\r");
    }
    return written.quote().isEmpty() ? Escapes.unquote(text, "'\"`") : text;
  }

  /** npm's dotenv 10, which knows no comments after a value, and no value of several lines. */
  static @Nullable String oldDotenv(Spelling written) {
    String line = written.text();
    if (line.contains("\n") || line.contains("\u2028") || line.contains("\u2029")) {
      return null;
    }
    String text = Escapes.unquote(line, "'\"");
    if (text.length() == line.length()) {
      return Escapes.trim(line, NodeLoaders::isSpace);
    }
    return line.startsWith("\"") ? text.replace("\\n", "\n") : text;
  }

  /** Node's own parseEnv, to which no quote is escaped. */
  static @Nullable String node(Spelling written) {
    String line = written.text();
    if (!line.isEmpty() && Escapes.trim(line, NodeLoaders::isBlank).isEmpty()) {
      // It skips the spaces, and the end of the line with them.
      return null;
    }
    boolean quoted = !written.quote().isEmpty() || Escapes.isMisquoted(written);
    int close = quoted ? line.indexOf(line.charAt(0), 1) : -1;
    if (close < 0) {
      return Escapes.trim(Escapes.before("#", line), NodeLoaders::isBlank);
    } else if (line.indexOf('\n', close) >= 0) {
      return null;
    }
    String text = line.substring(1, close);
    return line.startsWith("\"") ? text.replace("\\n", "\n") : text;
  }

  static boolean nodeSkips(Spelling written) {
    return written.hasColon()
        || written.isExportedWith('\t')
        || (written.isExportedWith(' ') && written.text().isEmpty());
  }

  /** To JavaScript these end a line, and each line loses its quotes. */
  private static boolean hasLineSeparator(Spelling written) {
    return written.quote().isEmpty()
        && (written.body().contains("\u2028") || written.body().contains("\u2029"));
  }

  private static boolean isSpace(int c) {
    return (c >= '\t' && c <= '\r') || Character.isSpaceChar(c) || c == 0xfeff;
  }

  private static boolean isBlank(int c) {
    return c == ' ' || c == '\t';
  }
}
