package dev.setenv.framework;

import dev.setenv.profile.Limits;
import dev.setenv.profile.Names;
import dev.setenv.text.Lines;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The steps that several loaders share. */
final class Escapes {
  private Escapes() {}

  /** Replaces a backslash and one of some characters with its counterpart; others stay. */
  static String decode(String text, String escapes, String meanings) {
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      boolean escape = text.charAt(at) == '\\' && at + 1 < text.length();
      int known = escape ? escapes.indexOf(text.charAt(at + 1)) : -1;
      out.append(known < 0 ? text.charAt(at) : meanings.charAt(known));
      at += known < 0 ? 0 : 1;
    }
    return out.toString();
  }

  static boolean isEscaped(String text, int at) {
    return at > 0 && text.charAt(at - 1) == '\\';
  }

  /**
   * The quoted text, for a loader that takes any quote after a backslash as escaped. After a final
   * backslash it reads on: to a quote in the comment, or else into the next lines.
   */
  static @Nullable String greedy(Spelling written) {
    if (written.quote().isEmpty() || !written.body().endsWith("\\")) {
      return written.body();
    }
    return written.comment().endsWith(written.quote()) ? Loader.EXPANDS : null;
  }

  /** Whether text follows the closing quote, so that the whole is given as a bare value. */
  static boolean isMisquoted(Spelling written) {
    return written.quote().isEmpty()
        && !written.body().isEmpty()
        && "'\"`".indexOf(written.body().charAt(0)) >= 0;
  }

  /** The text without a pair of these quotes around it. */
  static String unquote(String text, String quotes) {
    boolean quoted =
        text.length() > 1
            && quotes.indexOf(text.charAt(0)) >= 0
            && text.charAt(0) == text.charAt(text.length() - 1);
    return quoted ? text.substring(1, text.length() - 1) : text;
  }

  /** Those that take {@code A: b} miss {@code A : b}, and read on after {@code A:} alone. */
  static boolean isOddColon(Spelling written) {
    String head = written.head().stripTrailing();
    return written.hasColon()
        && (written.text().isEmpty() || Lines.isSpace(head.charAt(head.length() - 2)));
  }

  static String before(String mark, String text) {
    return text.contains(mark) ? text.substring(0, text.indexOf(mark)) : text;
  }

  /** The text without some characters at its ends. */
  static String trim(String text, IntPredicate space) {
    int from = 0;
    int to = text.length();
    while (from < to && space.test(text.charAt(from))) {
      from++;
    }
    while (from < to && space.test(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Where the letters, digits and underscores after a dollar sign and its brace end; else -1. */
  static int wordEnd(String text, int dollar) {
    int start = dollar + (text.startsWith("{", dollar + 1) ? 2 : 1);
    int end = start;
    while (end < text.length() && Names.continuesVariable(text.charAt(end))) {
      end++;
    }
    return end > start ? end : -1;
  }

  /** Symfony and Ruby run {@code $(…)}, and drop the backslash before one that is not to run. */
  static String commands(String text) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (int at = text.indexOf("$("); at >= 0; at = text.indexOf("$(", Math.max(from, at + 1))) {
      int end = groupEnd(text, at + 1);
      if (end == Integer.MAX_VALUE || (end >= 0 && !isEscaped(text, at))) {
        return Loader.EXPANDS;
      } else if (end >= 0) {
        out.append(text, from, at - 1).append(text, at, end);
        from = end;
      }
    }
    return out.append(text, from, text.length()).toString();
  }

  /**
   * The offset after balanced parentheses of which none is empty; else -1. Too deep is the most.
   */
  private static int groupEnd(String text, int open) {
    int depth = 0;
    for (int at = open; at < text.length() && !text.startsWith("()", at); at++) {
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
      if (depth == 0 || depth > Limits.DEPTH) {
        return depth == 0 ? at + 1 : Integer.MAX_VALUE;
      }
    }
    return -1;
  }
}
