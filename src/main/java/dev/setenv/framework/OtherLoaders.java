package dev.setenv.framework;

import dev.setenv.profile.Names;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** How python-dotenv, Ruby's dotenv and Docker Compose read a value. */
final class OtherLoaders {
  private OtherLoaders() {}

  static @Nullable String python(Spelling written) {
    String text;
    if (Escapes.isMisquoted(written)) {
      return null;
    } else if (isBare(written)) {
      String line = written.text().stripLeading().replace("\t#", " #");
      text = bare(line, c -> Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x85);
    } else {
      text = Escapes.greedy(written);
      String escapes = written.isDouble() ? "\\'\"abfnrtv" : "\\'";
      text = text == null ? null : Escapes.decode(text, escapes, "\\'\"\007\b\f\n\r\t\013");
    }
    return text != null && pythonExpands(text) ? Loader.EXPANDS : text;
  }

  /** It replaces a braced reference inside any quotes, and has no escape for it. */
  private static boolean pythonExpands(String value) {
    int lastClose = value.lastIndexOf('}');
    boolean open = false;
    for (int at = 0; at <= lastClose; at++) {
      if (open && (value.charAt(at) == '}' || value.startsWith(":-", at))) {
        return true;
      }
      open = value.startsWith("${", at) || (open && value.charAt(at) != ':');
    }
    return false;
  }

  /** Version 2.4 reads line by line. Version 3 does not, and no longer knows {@code \n}. */
  static @Nullable String ruby(Spelling written, boolean third) {
    boolean bare = isBare(written);
    String text = written.body();
    if ((text.contains("\n") && (bare || !third))
        || Escapes.isMisquoted(written)
        || Escapes.isOddColon(written)
        || (third && isEmptyExport(written))) {
      return null;
    } else if (bare) {
      text = Escapes.before("#", written.quoted());
      text = Escapes.trim(text, c -> c == ' ' || (c >= '\t' && c <= '\r'));
    } else if (third) {
      text = Escapes.greedy(written);
    } else if (written.comment().contains(written.quote())) {
      return Loader.EXPANDS;
    }
    if (text == null || written.quote().equals("'")) {
      return text;
    } else if (!bare) {
      text = text.replace("\\n", third ? "\\\\n" : "\n").replace("\\r", third ? "\\\\r" : "\r");
    }
    return Escapes.commands(rubyVariables(bare && !third ? text : rubyUnescaped(text)));
  }

  /** It takes {@code export A=} for a wish to export a variable that is set already. */
  private static boolean isEmptyExport(Spelling written) {
    return (written.isExportedWith(' ') || written.isExportedWith('\t'))
        && Escapes.before("#", written.text()).isEmpty();
  }

  private static String rubyUnescaped(String text) {
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      boolean escape =
          text.charAt(at) == '\\' && at + 1 < text.length() && text.charAt(at + 1) != '$';
      out.append(text.charAt(escape ? ++at : at));
    }
    return out.toString();
  }

  private static String rubyVariables(String text) {
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) == '$'
          && !Escapes.isEscaped(text, at)
          && Escapes.wordEnd(text, at) >= 0) {
        return Loader.EXPANDS;
      } else if (!text.startsWith("\\$", at) || text.startsWith("(", at + 2)) {
        out.append(text.charAt(at));
      }
    }
    return out.toString();
  }

  static @Nullable String compose(Spelling written) {
    String body = written.body();
    if (Escapes.isMisquoted(written)) {
      return null;
    } else if (isBare(written)) {
      String line = written.text().stripLeading();
      String text =
          bare(line, c -> (c >= '\t' && c <= '\r') || Character.isSpaceChar(c) || c == 0x85);
      return text == null ? null : composeVariables(text);
    } else if (!written.isDouble()) {
      String unpaired = body.replace("\\\\", "");
      return unpaired.endsWith("\\") || unpaired.replace("\\'", "").contains("'")
          ? null
          : body.replace("\\'", "'");
    }
    // An escaped dollar sign becomes $$, which is its own way to write one.
    String text = Escapes.decode(body, "\"\\$abfnrtv0", "\"\\\0\007\b\f\n\r\t\013\1");
    boolean octal = text.contains("\1") && body.contains("\\0");
    return octal ? Loader.EXPANDS : composeVariables(text.replace("\0", "$$"));
  }

  private static @Nullable String composeVariables(String text) {
    String single = text.replace("$$", "-");
    for (int at = single.indexOf('$'); at >= 0; at = single.indexOf('$', at + 1)) {
      if (single.startsWith("{", at + 1)) {
        int end = Names.variableEnd(single, at + 2);
        boolean closed = end > at + 2 && single.indexOf('}', end) >= 0;
        return closed && "}:-+?".indexOf(single.charAt(end)) >= 0 ? Loader.EXPANDS : null;
      } else if (Names.variableEnd(single, at + 1) > at + 1) {
        return Loader.EXPANDS;
      }
    }
    return text.replace("$$", "$");
  }

  /** Backticks are text to these loaders. */
  private static boolean isBare(Spelling written) {
    return written.quote().isEmpty() || written.quote().equals("`");
  }

  /** Python and Compose skip the space before a value first, and so miss a comment there. */
  private static @Nullable String bare(String line, IntPredicate space) {
    String text = Escapes.trim(Escapes.before(" #", line), space);
    // After a space that setenv takes for a letter, they would see an opening quote.
    return line.contains("\n") || text.startsWith("\"") || text.startsWith("'") ? null : text;
  }
}
