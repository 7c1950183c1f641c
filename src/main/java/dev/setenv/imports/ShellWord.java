package dev.setenv.imports;

import dev.setenv.config.Data;
import dev.setenv.profile.Names;
import dev.setenv.profile.Part;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One word of a bash script, read without running anything. */
final class ShellWord {
  private static final String ENDINGS = " \t\n;&|<>()";
  private static final Pattern ASSIGNMENT = Pattern.compile("[A-Za-z_]\\w*\\+?=");
  private static final String EXPAND_PATH = "(expand_path ";
  private static final List<String> OPERATORS = List.of(":-", "-", ":?", "?");

  /** The word as it is written. */
  final String raw;

  /** Up to and with the {@code =} of an assignment; empty for any other word. */
  final String head;

  /** The rest. */
  final List<Part> parts = new ArrayList<>();

  /** Why only bash could tell what the word is. */
  @Nullable String problem;

  private final String text;
  private final Location location;
  private int at;
  private int depth;

  ShellWord(String text, int start, Location location) {
    this.text = text;
    this.location = location;
    Matcher assignment = ASSIGNMENT.matcher(text).region(start, text.length());
    head = assignment.lookingAt() ? assignment.group() : "";
    at = start + head.length();
    unquoted(parts, ENDINGS);
    raw = text.substring(start, at);
  }

  static boolean ends(char c) {
    return ENDINGS.indexOf(c) >= 0;
  }

  private void unquoted(List<Part> into, String endings) {
    int start = at;
    while (at < text.length() && endings.indexOf(text.charAt(at)) < 0) {
      boolean fresh = at == start || (!head.isEmpty() && text.charAt(at - 1) == ':');
      char c = text.charAt(at++);
      if (c == '\'') {
        add(into, until('\''));
      } else if (c == '"') {
        quoted(into, '"');
      } else if (c == '\\' && at < text.length()) {
        add(into, text.charAt(at++) == '\n' ? "" : text.substring(at - 1, at));
      } else if (c == '$' && text.startsWith("'", at)) {
        escapedString(into);
      } else if (c == '~' && fresh) {
        boolean own = at == text.length() || (endings + "/:").indexOf(text.charAt(at)) >= 0;
        problem = own ? problem : "names another user's home";
        into.add(Sequence.reference("HOME"));
      } else {
        if ((head.isEmpty() ? "*?[{" : "{").indexOf(c) >= 0) {
          problem = "has a pattern that bash would expand";
        }
        expansion(c, into, false);
      }
    }
  }

  private void quoted(List<Part> into, char closing) {
    for (char c = next(); c != closing; c = next()) {
      if (c == '\\' && at < text.length() && ("$`\"\\\n" + closing).indexOf(text.charAt(at)) >= 0) {
        add(into, text.charAt(at++) == '\n' ? "" : text.substring(at - 1, at));
      } else if (c == '"') {
        quoted(into, '"');
      } else {
        expansion(c, into, true);
      }
    }
  }

  private void escapedString(List<Part> into) {
    at++;
    for (char c = next(); c != '\''; c = next()) {
      int escape = c == '\\' ? "ntre\\'\"".indexOf(next()) : -1;
      problem = c == '\\' && escape < 0 ? "has an escape that is not read" : problem;
      add(into, String.valueOf(escape < 0 ? c : "\n\t\r\033\\'\"".charAt(escape)));
    }
  }

  private void expansion(char c, List<Part> into, boolean inQuotes) {
    int nameEnd = c == '$' ? Names.variableEnd(text, at) : at;
    if (c == '`') {
      until('`');
      problem = "runs a command";
    } else if (c != '$' || at == text.length()) {
      add(into, String.valueOf(c));
    } else if (nameEnd > at) {
      into.add(Sequence.reference(text.substring(at, nameEnd)));
      at = nameEnd;
    } else if (text.startsWith("(pwd)", at)) {
      into.add(Sequence.reference("PWD"));
      at += "(pwd)".length();
    } else if (text.startsWith(EXPAND_PATH, at)) {
      Data.checkDepth(++depth, location);
      expandPath(into);
      depth--;
    } else if (text.charAt(at) == '(' || text.charAt(at) == '{') {
      Data.checkDepth(++depth, location);
      if (next() == '(') {
        skipCommand();
      } else {
        braced(into, inQuotes);
      }
      depth--;
    } else if ("0123456789$?!#@*-[".indexOf(text.charAt(at)) >= 0
        || (!inQuotes && text.charAt(at) == '"')) {
      problem = "uses one of bash's own parameters";
    } else {
      add(into, "$");
    }
  }

  private void braced(List<Part> into, boolean inQuotes) {
    String name = text.substring(at, Names.variableEnd(text, at));
    at += name.length();
    String operator =
        OPERATORS.stream().filter(each -> text.startsWith(each, at)).findFirst().orElse("");
    if (name.isEmpty() || (operator.isEmpty() && !text.startsWith("}", at))) {
      problem = "uses a form of ${…} that only bash has";
    }
    at += operator.length();
    List<Part> argument = new ArrayList<>();
    if (inQuotes) {
      quoted(argument, '}');
    } else {
      unquoted(argument, "}");
      next();
    }
    into.add(new Part.Reference(name, true, operator, argument));
  }

  /** direnv's own function, for one path of which it is known where it starts. */
  private void expandPath(List<Part> into) {
    at = Lines.skipBlanks(text, at + EXPAND_PATH.length());
    List<Part> path = new ArrayList<>();
    unquoted(path, ENDINGS);
    at = Lines.skipBlanks(text, at);
    boolean anchored =
        !path.isEmpty()
            && List.of(Sequence.reference("HOME"), Sequence.reference("PWD")).contains(path.get(0));
    if (!text.startsWith(")", at)
        || path.isEmpty()
        || !(anchored || path.get(0) instanceof Part.Text)) {
      skipCommand();
      return;
    }
    at++;
    if (path.get(0) instanceof Part.Text start) {
      String name = path.size() > 1 ? start.text() : Path.of(start.text()).normalize().toString();
      if (!name.startsWith("/")) {
        into.add(Sequence.reference("PWD"));
        name = name.isEmpty() && path.size() == 1 ? "" : "/" + name.replaceFirst("^\\./", "");
      }
      path.set(0, new Part.Text(name));
    }
    into.addAll(path);
  }

  private void skipCommand() {
    for (int open = 1; open > 0; ) {
      unquoted(new ArrayList<>(), "()");
      open += next() == '(' ? 1 : -1;
    }
    problem = "runs a command";
  }

  private String until(char closing) {
    int start = at;
    char c;
    do {
      c = next();
    } while (c != closing);
    return text.substring(start, at - 1);
  }

  private char next() {
    if (at >= text.length()) {
      throw Failure.at(location, "a quote or bracket opened here is never closed");
    }
    return text.charAt(at++);
  }

  private static void add(List<Part> into, String more) {
    int last = into.size() - 1;
    // Joined up to a point: letter by letter, a long value would take quadratic time.
    if (last >= 0 && into.get(last) instanceof Part.Text before && before.text().length() < 1_000) {
      into.set(last, new Part.Text(before.text() + more));
    } else {
      into.add(new Part.Text(more));
    }
  }
}
