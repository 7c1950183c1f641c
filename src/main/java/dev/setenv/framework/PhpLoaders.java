package dev.setenv.framework;

import dev.setenv.profile.Names;
import dev.setenv.text.Lines;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How symfony/dotenv, and the phpdotenv of Laravel, read a value. */
final class PhpLoaders {
  private PhpLoaders() {}

  static @Nullable String symfony(Spelling written) {
    String body = written.body();
    boolean tightComment = written.gap().isEmpty() && !written.comment().isEmpty();
    if (written.isSpaced() || (tightComment && !written.quoted().isEmpty())) {
      return null;
    } else if (written.quote().equals("'")) {
      return body.contains("'") ? null : body;
    } else if (written.isDouble()) {
      // It looks back only two characters for what escapes a quote.
      return body.contains("\\\\\"")
          ? null
          : expand(body.replace("\\\"", "\"").replace("\\r", "\r").replace("\\n", "\n"));
    }
    String bare = written.quoted();
    if (bare.startsWith("#")) {
      return "";
    }
    // A quote opens a string in the middle of a value too, and $( must be closed.
    boolean plain = !bare.contains("'") && !bare.contains("\"") && !bare.contains("$(");
    return plain && !hasSpace(bare) ? expand(bare) : null;
  }

  private static String expand(String escaped) {
    String text = Escapes.commands(escaped);
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (int at = text.indexOf('$'); at >= 0; at = text.indexOf('$', Math.max(from, at + 1))) {
      int backslashes = 0;
      while (Escapes.isEscaped(text, at - backslashes)) {
        backslashes++;
      }
      int start = at + (text.startsWith("{", at + 1) ? 2 : 1);
      int end = Names.variableEnd(text, start);
      boolean fallback = text.startsWith(":-", end) || text.startsWith(":=", end);
      if (text.startsWith("(", at + 1)) {
        continue;
      } else if (backslashes % 2 == 0 && (end > start || fallback || text.startsWith("}", end))) {
        return Loader.EXPANDS;
      } else if (fallback) {
        // What looks like a default is skipped, with any escapes in it.
        end = text.indexOf('}', end) < 0 ? text.length() : text.indexOf('}', end);
      }
      out.append(text, from, at - backslashes % 2).append(text, at, end);
      from = end;
    }
    return out.append(text, from, text.length()).toString().replace("\\\\", "\\");
  }

  static @Nullable String phpdotenv(Spelling written) {
    String body = written.body();
    // It recognises export only before a name of two letters or more.
    boolean shortExport = written.isExportedWith(' ') && written.name().length() == 1;
    if (written.hasColon() || shortExport || Escapes.isMisquoted(written) || !isOneEntry(written)) {
      return null;
    } else if (written.quote().equals("'")) {
      return body.contains("'") ? null : body;
    } else if (!written.isDouble()) {
      String bare = Escapes.before("#", written.quoted());
      return hasSpace(bare) ? null : refers(bare) ? Loader.EXPANDS : bare;
    }
    String escapes = "\"\\$fnrtv";
    String unescaped = Escapes.decode(body, escapes, "-".repeat(escapes.length()));
    if (unescaped.contains("\\")) {
      return null;
    }
    return refers(unescaped) ? Loader.EXPANDS : Escapes.decode(body, escapes, "\"\\$\f\n\r\t\013");
  }

  private static boolean refers(String text) {
    String dotless = text.replace('.', '_');
    for (int at = dotless.indexOf("${"); at >= 0; at = dotless.indexOf("${", at + 1)) {
      if (dotless.startsWith("}", Escapes.wordEnd(dotless, at))) {
        return true;
      }
    }
    return false;
  }

  /**
   * It joins lines before it parses them, from any {@code ="} to what looks like a closing quote.
   */
  private static boolean isOneEntry(Spelling written) {
    List<String> lines = Lines.fields(written.head() + written.text(), '\n');
    boolean open = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replace("\\\\", "");
      int quotes = 0;
      for (int at = line.indexOf('"', 1); at >= 0; at = line.indexOf('"', at + 1)) {
        quotes += Escapes.isEscaped(line, at) ? 0 : 1;
      }
      boolean opens = lines.get(i).contains("=\"") && quotes < 2;
      open = opens || (open && quotes == 0 && !lines.get(i).equals("\""));
      if (open == (i == lines.size() - 1)) {
        return false;
      }
    }
    return lines.size() == 1 || written.isDouble();
  }

  private static boolean hasSpace(String text) {
    return text.chars().anyMatch(c -> c == ' ' || (c >= '\t' && c <= '\r'));
  }
}
