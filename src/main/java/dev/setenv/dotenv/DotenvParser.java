package dev.setenv.dotenv;

import dev.setenv.framework.Framework;
import dev.setenv.framework.Spelling;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Names;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import dev.setenv.text.StrayText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits dotenv text into statements. It never fails: a fault becomes a statement too. In a
 * framework's file, each assignment gets the value that the framework gives it.
 */
final class DotenvParser {
  private static final String EXPORT = "export";

  /**
   * Past so many broken lines it is some other kind of file, and each fault costs a stack trace.
   */
  private static final int MOST_BROKEN = 100;

  /** The start of an assignment, up to its separator. */
  private record Head(boolean exported, String name, int separatorAt) {}

  private final Path file;
  private final String text;
  private final boolean refers;
  private final @Nullable Framework framework;
  private int line = 1;
  private int start;
  private @Nullable Statement above;

  DotenvParser(Path file, String text, boolean refers, @Nullable Framework framework) {
    this.framework = framework;
    this.refers = refers;
    this.file = file;
    this.text = text;
  }

  List<Statement> statements() {
    if (text.length() > Limits.LINES && Limits.lines(text) > Limits.LINES) {
      Failure failure = Limits.tooManyLines("the file", location());
      return List.of(new Statement.Broken(spanTo(text.length()), failure));
    }
    List<Statement> statements = new ArrayList<>();
    int broken = 0;
    while (start < text.length()) {
      Statement statement;
      try {
        statement = statement();
      } catch (Failure failure) {
        statement = new Statement.Broken(spanTo(start), failure);
      }
      if (statement instanceof Statement.Broken fault && ++broken == MOST_BROKEN) {
        statement = new Statement.Broken(spanTo(text.length()), fault.failure());
      }
      statements.add(statement);
      above = statement;
      line += Lines.breaks(text, start, statement.span().end());
      start = statement.span().end();
    }
    return List.copyOf(statements);
  }

  private Statement statement() {
    int first = firstOf(start);
    int end = Lines.end(text, first);
    if (first == end) {
      return new Statement.Blank(spanTo(end));
    } else if (text.charAt(first) == '#') {
      return new Statement.Comment(spanTo(end), text.substring(first, end));
    }
    Head head = head(first);
    int valueStart = head == null ? first : Lines.skipBlanks(text, head.separatorAt() + 1);
    boolean quoted = valueStart < end && "'\"`".indexOf(text.charAt(valueStart)) >= 0;
    int pemEnd = quoted ? -1 : Pasted.pemEnd(text, valueStart, bareEnd(valueStart));
    if (pemEnd >= 0) {
      return new Statement.Broken(
          spanTo(pemEnd),
          Failure.at(location(), "the PEM block that starts here spans lines without quotes")
              .advise("Write NAME=\" before its -----BEGIN, and \" at the end of its last line."));
    } else if (head == null) {
      return skipped(first, end, "this line is not NAME=value, and is skipped");
    } else if (text.charAt(end - 1) == '=' && endsBase64(text.substring(first, end))) {
      return skipped(
          first,
          end,
          "this line is the end of a value that spans lines without quotes, and is skipped");
    }
    Statement assignment = quoted ? quoted(head, valueStart) : bare(head, valueStart);
    if (!Names.isVariable(head.name())) {
      return skipped(
          first,
          assignment.span().end() - 1,
          "no shell can hold a variable of this name, so it is skipped");
    }
    if (Names.isReserved(head.name())) {
      Names.checkVariable(head.name(), location());
    }
    return assignment;
  }

  /** Where a line's text starts. Files that were joined keep the mark of each. */
  private int firstOf(int lineStart) {
    return Lines.skipBlanks(text, lineStart + (text.startsWith("\ufeff", lineStart) ? 1 : 0));
  }

  private Statement skipped(int first, int offsetOnLastLine, String otherwise) {
    String obstacle = Pasted.obstacle(text.substring(first, Lines.end(text, first)));
    return new Statement.Skipped(
        spanTo(offsetOnLastLine),
        obstacle.isEmpty() ? otherwise : "this line " + obstacle + ", and is skipped");
  }

  private boolean endsBase64(String written) {
    if (above instanceof Statement.Assignment assignment) {
      return Pasted.endsBase64(assignment.definition().source(), true, written);
    }
    return above instanceof Statement.Skipped skipped
        && Pasted.endsBase64(text.substring(skipped.span().start(), start).strip(), false, written);
  }

  private @Nullable Head head(int first) {
    int afterExport = Lines.skipBlanks(text, first + EXPORT.length());
    if (text.startsWith(EXPORT, first) && afterExport > first + EXPORT.length()) {
      Head exported = head(afterExport, true);
      if (exported != null) {
        return exported;
      }
    }
    return head(first, false);
  }

  private @Nullable Head head(int nameStart, boolean exported) {
    int nameEnd = nameStart;
    while (nameEnd < text.length() && !endsName(text.charAt(nameEnd))) {
      nameEnd++;
    }
    int separator = Lines.skipBlanks(text, nameEnd);
    boolean colon = text.startsWith(":", separator) && isSpaceOrEnd(separator + 1);
    return nameEnd > nameStart && (colon || text.startsWith("=", separator))
        ? new Head(exported, text.substring(nameStart, nameEnd), separator)
        : null;
  }

  private static boolean endsName(char c) {
    return c == '=' || c == ':' || Lines.isSpace(c);
  }

  private Statement quoted(Head head, int open) {
    char quote = text.charAt(open);
    int close = open + 1;
    while (close < text.length() && text.charAt(close) != quote) {
      close += quote == '"' && text.charAt(close) == '\\' ? 2 : 1;
    }
    if (close >= text.length()) {
      throw quoteFault(head, quote, "the quote opened here is never closed");
    }
    int escapedClose = endsLine(close + 1) ? close : closeAfterEscapes(quote, close);
    if (escapedClose < 0) {
      Statement whole = close < Lines.end(text, open) ? misquoted(head, open) : null;
      if (whole != null) {
        return whole;
      }
      String unseen = StrayText.invisible(text.charAt(Lines.skipBlanks(text, close + 1)));
      String problem =
          unseen.isEmpty() && Lines.end(text, open) < close
              ? "the quote opened here is never closed"
              : (unseen.isEmpty() ? "text" : unseen) + " follows the closing quote";
      throw quoteFault(head, quote, problem);
    }
    close = escapedClose;
    String body = Lines.normalize(text.substring(open + 1, close));
    body = quote == '"' ? body : body.replace("\\" + quote, String.valueOf(quote));
    Value value = quote == '"' ? value(body, true) : new Value.Literal(body);
    return assignment(head, value, String.valueOf(quote), open, close + 1);
  }

  /** Some frameworks make sense of text after the closing quote, as in {@code "{"a": 1}"}. */
  private @Nullable Statement misquoted(Head head, int open) {
    int end = bareEnd(open);
    Spelling written = spelling("", open, end);
    Value theirs = framework == null ? null : framework.loaders().getFirst().value(written);
    return theirs == null ? null : assignment(head, theirs, "", open, end);
  }

  private Value value(String body, boolean doubleQuoted) {
    if (refers) {
      return TemplateParser.parse(body, doubleQuoted, location());
    }
    return doubleQuoted ? TemplateParser.unescape(body, location()) : new Value.Literal(body);
  }

  private boolean endsLine(int from) {
    int rest = Lines.skipBlanks(text, from);
    return isSpaceOrEnd(rest) || text.charAt(rest) == '#';
  }

  /**
   * Literal quotes have no escapes, so that a path can end in a backslash. But where text follows
   * such an end, as in {@code 'don\'t'}, only an escape can be meant. Gives -1 if that fails too.
   */
  private int closeAfterEscapes(char quote, int first) {
    if (quote == '"' || text.charAt(first - 1) != '\\') {
      return -1;
    }
    int end = Lines.end(text, first);
    for (int at = first + 1; at < end; at++) {
      if (text.charAt(at) == quote && text.charAt(at - 1) != '\\') {
        return endsLine(at + 1) ? at : -1;
      }
    }
    return -1;
  }

  private Failure quoteFault(Head head, char quote, String problem) {
    return Failure.at(location(), problem)
        .advise("  " + line + " | " + head.name() + "=" + quote + Mask.TEXT)
        .advise(
            quote == '"'
                ? "Close it with \", or write \\\" for a quote inside the value."
                : "Close it with " + quote + ", or use double quotes round a value that has one.");
  }

  private Statement bare(Head head, int valueStart) {
    StringBuilder body = new StringBuilder();
    int from = valueStart;
    int to = bareEnd(from);
    while (to > from && text.charAt(to - 1) == '\\' && continues(to)) {
      body.append(text, from, to - 1);
      from = Lines.next(text, to);
      to = bareEnd(from);
    }
    Value value = value(body.append(text, from, to).toString(), false);
    // An empty value stands right after its separator, so that a comment keeps its space.
    int emptyAt = head.separatorAt() + 1;
    return to == valueStart
        ? assignment(head, value, "", emptyAt, emptyAt)
        : assignment(head, value, "", valueStart, to);
  }

  /** The end of a bare value on one line, before any comment and trailing space. */
  private int bareEnd(int from) {
    int end = from;
    for (int at = from; at < text.length() && !Lines.isBreak(text.charAt(at)); at++) {
      if (text.charAt(at) == '#' && (isSpaceOrEnd(at - 1) || startsTightComment(from, at))) {
        break;
      } else if (!isSpaceOrEnd(at)) {
        end = at + 1;
      }
    }
    return end;
  }

  /** To most frameworks {@code A=#not yet} is empty, and that is what its author meant. */
  private boolean startsTightComment(int valueStart, int hash) {
    if (framework == null) {
      return false;
    }
    boolean empty = hash == valueStart;
    boolean prose =
        empty
            ? text.substring(hash, Lines.end(text, hash)).strip().contains(" ")
            : isSpaceOrEnd(hash + 1);
    String sample = empty ? "" : "a";
    return prose
        && sample.equals(framework.loaders().getFirst().read(Spelling.of("", sample + "#b")));
  }

  /** No framework carries a value on after a backslash. */
  private boolean continues(int afterBackslash) {
    if (framework != null || Lines.end(text, afterBackslash) != afterBackslash) {
      return false;
    }
    int lineStart = Lines.next(text, afterBackslash);
    int first = firstOf(lineStart);
    if (isSpaceOrEnd(first) || text.charAt(first) == '#' || text.startsWith("```", first)) {
      return false;
    }
    Head next = head(first);
    if (next == null || Names.isVariable(next.name())) {
      return next == null;
    }
    // A space before the backslash or after it is how a list of options is carried on.
    return isSpaceOrEnd(afterBackslash - 2) || isSpaceOrEnd(lineStart) || !isKey(next.name());
  }

  /** A name such as {@code my.key}, which other readers take. */
  private static boolean isKey(String name) {
    for (int at = 0; at < name.length(); at++) {
      char c = name.charAt(at);
      if (!Character.isLetterOrDigit(c)
          && "_.-".indexOf(c) < 0
          && StrayText.invisible(c).isEmpty()) {
        return false;
      }
    }
    return !name.startsWith("-");
  }

  private Statement assignment(Head head, Value own, String quote, int valueStart, int valueEnd) {
    Spelling written = spelling(quote, valueStart, valueEnd);
    String source = quote + written.body() + quote;
    String doubt = quote.isEmpty() ? Pasted.doubt(source) : "";
    Value value = own;
    if (framework != null && !FrameworkReading.isPlain(written)) {
      FrameworkReading reading = FrameworkReading.of(written, own, framework);
      value = reading.value();
      if (value == null) {
        return new Statement.Skipped(spanTo(valueEnd), head.name() + " " + reading.problem());
      }
      doubt = reading.warns() ? reading.problem() : doubt;
    }
    return new Statement.Assignment(
        spanTo(valueEnd),
        Definition.of(head.name(), value, location(), source),
        head.exported(),
        written,
        valueStart,
        valueEnd,
        doubt.isEmpty() ? "" : head.name() + " " + doubt);
  }

  private Spelling spelling(String quote, int valueStart, int valueEnd) {
    int rest = Lines.skipBlanks(text, valueEnd);
    return new Spelling(
        text.substring(firstOf(start), valueStart),
        quote,
        Lines.normalize(text.substring(valueStart + quote.length(), valueEnd - quote.length())),
        text.substring(valueEnd, rest),
        text.substring(rest, Lines.end(text, rest)));
  }

  private boolean isSpaceOrEnd(int offset) {
    return offset >= text.length() || Lines.isSpace(text.charAt(offset));
  }

  private Statement.Span spanTo(int offsetOnLastLine) {
    return new Statement.Span(line, start, Lines.next(text, offsetOnLastLine));
  }

  private Location location() {
    return new Location(file, line);
  }
}
