package dev.setenv.framework;

import dev.setenv.profile.Names;
import org.jspecify.annotations.Nullable;

/** How npm's dotenv reads a value, and the two versions of dotenv-expand that frameworks add. */
final class NodeLoaders {
  private NodeLoaders() {}

  static @Nullable String dotenv(Spelling written) {
    String body = written.body();
    if (!written.quote().isEmpty()) {
      String text = Escapes.greedy(written);
      return text != null && written.isDouble()
          ? text.replace("\\n", "\n").replace("\\r", "\r")
          : text;
    } else if (body.contains("\n")) {
      return null;
    }
    // To JavaScript these end a line, and each line loses its quotes.
    boolean lines = body.indexOf(0x2028) >= 0 || body.indexOf(0x2029) >= 0;
    return lines ? Loader.EXPANDS : Escapes.trim(Escapes.before("#", body), NodeLoaders::isSpace);
  }

  private static boolean isSpace(int c) {
    return (c >= '\t' && c <= '\r') || Character.isSpaceChar(c) || c == 0xfeff;
  }

  /** It expands after the quotes are gone, so no kind of them protects a dollar sign. */
  static @Nullable String vite(Spelling written) {
    String text = dotenv(written);
    if (text == null) {
      return null;
    }
    for (int at = text.indexOf('$'); at >= 0; at = text.indexOf('$', at + 1)) {
      int end = at + 2;
      boolean braced = text.startsWith("{", at + 1);
      while (braced && end < text.length() && "{}".indexOf(text.charAt(end)) < 0) {
        end++;
      }
      boolean refers =
          braced
              ? end > at + 2 && text.startsWith("}", end)
              : Names.variableEnd(text, at + 1) > at + 1;
      if (refers && !Escapes.isEscaped(text, at)) {
        return Loader.EXPANDS;
      }
    }
    return text.replace("\\$", "$");
  }

  /** It expands from the last dollar sign backwards, and stops at one that starts no word. */
  static @Nullable String next(Spelling written) {
    String text = dotenv(written);
    if (text == null) {
      return null;
    }
    int last = text.lastIndexOf('$');
    while (last >= 0 && Escapes.isEscaped(text, last)) {
      last = text.lastIndexOf('$', last - 1);
    }
    return last >= 0 && Escapes.wordEnd(text, last) >= 0
        ? Loader.EXPANDS
        : text.replace("\\$", "$");
  }
}
