package dev.setenv.dotenv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.dotenv.LintProblem.Check;
import dev.setenv.framework.Loader;
import dev.setenv.framework.Spelling;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Part;
import dev.setenv.profile.Value;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Knows where npm's dotenv, Next.js, python-dotenv, Docker Compose and a POSIX shell part ways. */
final class Portability {
  private static final Pattern SHELL_SYNTAX =
      Pattern.compile("[\\s\\p{Z}\\x1c-\\x1f\\x85\ufeff;&|<>()'\"`]|(^|:)~");
  private static final Pattern DISPUTED_ESCAPE = Pattern.compile("\\\\[\\\\'\"`$0abcfnrtv\n]");

  private final String name;
  private final int line;
  private final List<LintProblem> problems = new ArrayList<>();

  private Portability(Statement.Assignment assignment) {
    name = assignment.name();
    line = assignment.span().line();
  }

  static List<LintProblem> ofEncoding(TextFile file) {
    List<LintProblem> problems = new ArrayList<>();
    if (!file.charset().equals(UTF_8)) {
      String message = "the file is " + file.charset() + ", and other programs expect UTF-8";
      problems.add(new LintProblem(1, Check.ENCODING, message));
    } else if (file.marked()) {
      String message = "Python and a shell take the byte-order mark as part of the first line";
      problems.add(new LintProblem(1, Check.ENCODING, message + "; save the file without one"));
    }
    int carriageReturn = file.text().indexOf('\r');
    if (carriageReturn >= 0) {
      problems.add(
          new LintProblem(
              1 + Lines.breaks(file.text(), 0, carriageReturn),
              Check.ENCODING,
              "a shell keeps the CR of a line ending in the value; save the file with LF"));
    }
    return problems;
  }

  static List<LintProblem> ofJoinedFiles(TextFile file) {
    int mark = file.text().indexOf("\n\ufeff");
    String message =
        "this line starts with a byte-order mark, which most programs misread; 'setenv file format' removes it";
    return mark < 0
        ? List.of()
        : List.of(
            new LintProblem(1 + Lines.breaks(file.text(), 0, mark + 1), Check.ENCODING, message));
  }

  static List<LintProblem> of(String text, Statement.Assignment assignment) {
    Portability checks = new Portability(assignment);
    String written = assignment.definition().source();
    checks.separator(text, assignment);
    switch (assignment.quote()) {
      case "" -> checks.bare(written, assignment);
      case "'" -> checks.singleQuoted(written, assignment);
      case "\"" -> checks.doubleQuoted(written, assignment);
      default ->
          checks.add(
              Check.QUOTING,
              "is in backticks, which a shell runs and Python and Compose keep; use single quotes");
    }
    if (!assignment.quote().isEmpty() && text.startsWith("#", assignment.valueEnd())) {
      checks.add(Check.HASH, "has no space before its comment, so a shell adds that to the value");
    }
    return checks.problems;
  }

  private void separator(String text, Statement.Assignment assignment) {
    if (assignment.separator() == ':') {
      add(Check.SEPARATOR, "is set with a colon, which Python and a shell do not read; use =");
    } else if (!text.startsWith(name + "=", assignment.valueStart() - name.length() - 1)) {
      add(Check.SEPARATOR, "has a space beside its =, which makes it a command to a shell");
    }
  }

  private void bare(String written, Statement.Assignment assignment) {
    if (written.contains("#")) {
      add(Check.HASH, "has a #, where Node cuts the value off; put it in single quotes");
    } else if (written.isEmpty() && !assignment.comment().isEmpty()) {
      add(
          Check.HASH,
          "is empty, and Python and Compose may take its comment as the value; write ''");
    }
    if (written.contains("\n")) {
      add(Check.BACKSLASH, "is continued with \\, which only a shell reads that way; use one line");
    } else if (written.contains("\\")) {
      add(Check.BACKSLASH, "has a \\, which a shell drops; put it in single quotes");
    }
    if (SHELL_SYNTAX.matcher(written.replace("\\\n", "")).find()) {
      add(Check.QUOTING, "has a space or a character that is special to a shell; put it in quotes");
    }
    dollars(written, assignment);
  }

  private void singleQuoted(String written, Statement.Assignment assignment) {
    Spelling spelling = assignment.spelling();
    if (spelling.body().contains("'")) {
      add(
          Check.BACKSLASH,
          "has a \\' that Node and a shell do not take as an escape; use double quotes");
    } else if (written.contains("\\\\") || written.endsWith("\\'")) {
      add(Check.BACKSLASH, "has a \\ that Python takes as an escape even in single quotes");
    }
    if (written.contains("${")) {
      add(Check.DOLLAR, "has a ${, which Python and Next.js expand even in single quotes");
    } else if (written.contains("$") && !spelling.body().equals(Loader.NEXT.read(spelling))) {
      add(
          Check.DOLLAR,
          "has a $ that Next.js expands even in single quotes; set framework under [project] to check for your own loader only");
    }
  }

  private void doubleQuoted(String written, Statement.Assignment assignment) {
    if (DISPUTED_ESCAPE.matcher(written).find()) {
      add(
          Check.BACKSLASH,
          "has an escape that Node, Python, Compose and a shell do not all know; write the character itself, in single quotes");
    }
    if (written.contains("`")) {
      add(Check.QUOTING, "has a backtick, which starts a command in a shell; use single quotes");
    }
    dollars(written, assignment);
  }

  private void dollars(String written, Statement.Assignment assignment) {
    if (assignment.definition().value() instanceof Value.Template template) {
      boolean braced =
          template.parts().stream()
              .allMatch(part -> !(part instanceof Part.Reference reference) || reference.braced());
      if (braced) {
        add(Check.REFERENCE, "refers to a variable, which Node leaves as text");
        return;
      }
    }
    if (written.replace("\\$", "").contains("$")) {
      add(
          Check.DOLLAR,
          "has a $ that Next.js, Compose and a shell may expand, and Node and Python keep; write ${NAME}, or set plain text with 'setenv add'");
    }
  }

  private void add(Check check, String problem) {
    problems.add(new LintProblem(line, check, name + " " + problem));
  }
}
