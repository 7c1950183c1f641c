package dev.setenv.profile;

import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the references in a value. The same rules serve TOML templates and dotenv files. */
public final class TemplateParser {
  private static final List<String> OPERATORS = List.of(":-", "-", ":=", "=", ":+", "+", ":?", "?");

  private final String text;
  private final boolean doubleQuoted;
  private final Location location;
  private int at;
  private boolean unbalanced;

  private TemplateParser(String text, boolean doubleQuoted, Location location) {
    this.text = text;
    this.doubleQuoted = doubleQuoted;
    this.location = location;
  }

  /**
   * Gives a literal if there is no reference, else a template.
   *
   * @param doubleQuoted whether {@code \n \r \t \" \\} are escapes; {@code \$} always is
   */
  public static Value parse(String text, boolean doubleQuoted, Location location) {
    if (text.indexOf('$') < 0 && text.indexOf('\\') < 0) {
      return new Value.Literal(text);
    }
    List<Part> parts = new TemplateParser(text, doubleQuoted, location).parts(0);
    return parts.size() == 1 && parts.get(0) instanceof Part.Text only
        ? new Value.Literal(only.text())
        : new Value.Template(parts);
  }

  /**
   * The text between double quotes with its escapes read, and no {@code $} taken for a reference.
   */
  public static Value unescape(String text, Location location) {
    TemplateParser parser = new TemplateParser(text, true, location);
    StringBuilder plain = new StringBuilder();
    while (parser.at < text.length()) {
      plain.append(parser.character());
    }
    return new Value.Literal(plain.toString());
  }

  private List<Part> parts(int depth) {
    if (depth > Limits.DEPTH) {
      throw Limits.tooDeep("references are", location);
    }
    List<Part> parts = new ArrayList<>();
    StringBuilder plain = new StringBuilder();
    while (at < text.length() && (depth == 0 || text.charAt(at) != '}')) {
      Part reference = text.charAt(at) == '$' ? reference(depth) : null;
      if (reference == null) {
        plain.append(character());
      } else {
        flush(plain, parts);
        parts.add(reference);
      }
    }
    flush(plain, parts);
    return parts;
  }

  private static void flush(StringBuilder plain, List<Part> parts) {
    if (!plain.isEmpty()) {
      parts.add(new Part.Text(plain.toString()));
      plain.setLength(0);
    }
  }

  private char character() {
    char c = text.charAt(at++);
    if (c == '\\' && at < text.length()) {
      int escape = (doubleQuoted ? "$nrt\"\\" : "$").indexOf(text.charAt(at));
      if (escape >= 0) {
        at++;
        return "$\n\r\t\"\\".charAt(escape);
      }
    }
    return c;
  }

  private @Nullable Part reference(int depth) {
    boolean braced = text.startsWith("{", at + 1);
    int start = at + (braced ? 2 : 1);
    int end = Names.variableEnd(text, start);
    if (end == start) {
      return braced ? unknownForm() : doubledDollar();
    }
    String name = text.substring(start, end);
    if (!braced || text.startsWith("}", end)) {
      at = braced ? end + 1 : end;
      return new Part.Reference(name, braced, "", List.of());
    }
    for (String operator : OPERATORS) {
      if (text.startsWith(operator, end)) {
        at = end + operator.length();
        List<Part> argument = parts(depth + 1);
        if (at++ >= text.length()) {
          throw Failure.at(location, "the ${ opened here is never closed")
              .advise("Close it with }, or write \\$ for a plain dollar sign.");
        }
        return new Part.Reference(name, true, operator, argument);
      }
    }
    return unknownForm();
  }

  private @Nullable Part doubledDollar() {
    int start = at + (text.startsWith("{", at + 2) ? 3 : 2);
    if (!text.startsWith("$$", at) || Names.variableEnd(text, start) == start) {
      return null;
    }
    at++;
    return new Part.Doubt("$");
  }

  /** Takes it whole, so that its closing brace does not end a reference round it. */
  private Part unknownForm() {
    int end = at + 2;
    int open = 1;
    for (; open > 0 && end < text.length() && !unbalanced; end++) {
      open += text.charAt(end) == '}' ? -1 : text.startsWith("${", end) ? 1 : 0;
    }
    // Remembered, as one search to the end for each of many would take quadratic time.
    unbalanced = open > 0;
    end = unbalanced ? at + 2 : end;
    StringBuilder typed = new StringBuilder();
    while (at < end) {
      typed.append(character());
    }
    return new Part.Doubt(typed.toString());
  }

  /** The template text that reads as these parts. */
  public static String spell(List<Part> parts) {
    StringBuilder out = new StringBuilder();
    for (Part part : parts) {
      if (part instanceof Part.Text plain) {
        out.append(plain.text().replace("$", "\\$"));
      } else if (part instanceof Part.Doubt doubt) {
        out.append(doubt.text());
      } else if (part instanceof Part.Reference reference) {
        out.append(reference.braced() ? "${" : "$").append(reference.name());
        out.append(reference.operator()).append(spell(reference.argument()));
        out.append(reference.braced() ? "}" : "");
      }
    }
    return out.toString();
  }
}
