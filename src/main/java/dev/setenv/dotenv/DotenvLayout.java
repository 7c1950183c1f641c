package dev.setenv.dotenv;

import dev.setenv.framework.Loader;
import dev.setenv.framework.Spelling;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tidies the layout of a dotenv file. Values, comments and order stay as they are. */
public final class DotenvLayout {
  /** On the first line, such a comment would mark the file as a switcher's output. */
  private static final Pattern MARK = Pattern.compile("# (setenv|dotswitch):|\ufeff");

  private static final Pattern SAME_IN_QUOTES = Pattern.compile("[\\w ./:@%+,=?&${}-]*");

  private DotenvLayout() {}

  /**
   * Fails if a line is broken, since nobody can tell then where its value ends.
   *
   * @param quoting how to quote the values anew; null to leave their quotes
   */
  public static Dotenv format(Dotenv before, @Nullable DotenvQuoting quoting) {
    Layer meaning = before.layer();
    String text = before.file().text();
    StringBuilder tidy = new StringBuilder();
    boolean gap = false;
    for (Statement statement : before.statements()) {
      if (statement instanceof Statement.Blank) {
        gap = true;
        continue;
      }
      String line = spell(before, statement, quoting);
      boolean becomesMark = MARK.matcher(line).lookingAt() && !text.startsWith(line);
      if (tidy.isEmpty() ? becomesMark : gap) {
        tidy.append('\n');
      }
      tidy.append(line).append('\n');
      gap = false;
    }
    Dotenv after = before.withText(tidy.toString().replace("\n", Lines.ending(text)));
    if (!definitions(meaning).equals(definitions(after.layer()))) {
      throw Failure.of("Cannot format " + before + " without changing a value")
          .advise("The file is as it was. 'setenv file lint' shows its odd lines.");
    }
    return after;
  }

  private static String spell(Dotenv dotenv, Statement statement, @Nullable DotenvQuoting quoting) {
    if (statement instanceof Statement.Comment comment) {
      return trimEnd(comment.text());
    }
    String written = Lines.normalize(dotenv.textOf(statement));
    written = written.endsWith("\n") ? written.substring(0, written.length() - 1) : written;
    if (!(statement instanceof Statement.Assignment assignment)
        || dotenv.takesComment(assignment)) {
      return written;
    }
    String value =
        quoting == null ? assignment.definition().source() : requoted(assignment, quoting);
    String rest = assignment.comment().isEmpty() ? "" : " " + trimEnd(assignment.comment());
    if (rest.isEmpty() && value.endsWith("\\") && !written.endsWith("\\")) {
      // Without the space after it, the backslash would continue the line.
      rest = " ";
    }
    return (assignment.exported() ? "export " : "") + assignment.name() + "=" + value + rest;
  }

  /**
   * As {@code add} would write it, and a template in double quotes, unless a loader would notice.
   */
  private static String requoted(Statement.Assignment assignment, DotenvQuoting quoting) {
    Spelling old =
        Spelling.of(assignment.quote(), assignment.spelling().body())
            .withComment(assignment.comment());
    String source = assignment.definition().source();
    if (!assignment.doubt().isEmpty()) {
      // Quotes would hide the warning and keep its cause.
      return source;
    }
    if (!(assignment.definition().value() instanceof Value.Literal literal)) {
      return old.quote().isEmpty() && SAME_IN_QUOTES.matcher(source).matches()
          ? '"' + source + '"'
          : source;
    }
    Spelling chosen = quoting.choose(literal.text());
    Spelling even = chosen.withComment(old.comment());
    boolean same = chosen.comment().isEmpty() && !even.body().endsWith("\\");
    for (Loader loader : quoting.readers()) {
      String before = loader.read(old);
      String after = loader.read(even);
      same &=
          before == null
              ? after == null || after.equals(literal.text())
              : before.equals(after) && !before.contains(Loader.EXPANDS);
    }
    return same ? even.quote() + even.body() + even.quote() : source;
  }

  private static String trimEnd(String comment) {
    int end = comment.length();
    while (comment.charAt(end - 1) == ' ' || comment.charAt(end - 1) == '\t') {
      end--;
    }
    return comment.substring(0, end);
  }

  private static List<Map.Entry<String, Value>> definitions(Layer layer) {
    return layer.definitions().stream().map(each -> Map.entry(each.name(), each.value())).toList();
  }
}
