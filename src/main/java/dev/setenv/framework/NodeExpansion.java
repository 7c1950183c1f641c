package dev.setenv.framework;

import dev.setenv.profile.Names;
import org.jspecify.annotations.Nullable;

/**
 * What the JavaScript frameworks do with the dollar signs in a parsed value. Its quotes are gone by
 * then, so no kind of them protects one.
 */
final class NodeExpansion {
  private NodeExpansion() {}

  static @Nullable String vite(@Nullable String text) {
    if (text == null) {
      return null;
    }
    for (int at = nextDollar(text, 0); at >= 0; at = nextDollar(text, at + 1)) {
      int end = at + 2;
      boolean braced = text.startsWith("{", at + 1);
      while (braced && end < text.length() && "{}".indexOf(text.charAt(end)) < 0) {
        end++;
      }
      boolean refers =
          braced
              ? end > at + 2 && text.startsWith("}", end)
              : Names.variableEnd(text, at + 1) > at + 1;
      if (refers) {
        return Loader.EXPANDS;
      }
    }
    return unescaped(text);
  }

  /** It expands from the last dollar sign backwards, and stops at one that starts no word. */
  static @Nullable String next(@Nullable String text) {
    if (text == null) {
      return null;
    }
    int last = text.lastIndexOf('$');
    while (last >= 0 && Escapes.isEscaped(text, last)) {
      last = text.lastIndexOf('$', last - 1);
    }
    return last >= 0 && Escapes.wordEnd(text, last) >= 0 ? Loader.EXPANDS : unescaped(text);
  }

  static @Nullable String nuxt(@Nullable String text) {
    if (text == null) {
      return null;
    }
    return refers(text.replace("${:", "${_")) ? Loader.EXPANDS : unescaped(text);
  }

  /** Its names may have dots, and it removes an escape once while it expands and once after. */
  static @Nullable String expo(@Nullable String text) {
    if (text == null) {
      return null;
    }
    String dotless = text.replace('.', '_');
    StringBuilder once = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      if (!text.startsWith("\\$", at) || Escapes.wordEnd(dotless, at + 1) < 0) {
        once.append(text.charAt(at));
      }
    }
    return refers(dotless) ? Loader.EXPANDS : unescaped(once.toString());
  }

  /** It drops even a lone dollar sign, and loses its place after two backslashes. */
  static @Nullable String reactScripts(@Nullable String text) {
    if (text == null) {
      return null;
    }
    return nextDollar(text, 0) >= 0 || text.contains("\\\\$") ? Loader.EXPANDS : unescaped(text);
  }

  private static boolean refers(String text) {
    for (int at = nextDollar(text, 0); at >= 0; at = nextDollar(text, at + 1)) {
      if (Escapes.wordEnd(text, at) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The next dollar sign that is not escaped; else -1. */
  private static int nextDollar(String text, int from) {
    int at = text.indexOf('$', from);
    while (at >= 0 && Escapes.isEscaped(text, at)) {
      at = text.indexOf('$', at + 1);
    }
    return at;
  }

  private static String unescaped(String text) {
    return text.replace("\\$", "$");
  }
}
