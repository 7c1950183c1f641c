package dev.setenv.engine.directory;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.Statement;
import dev.setenv.project.ExampleEntry;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.ProjectExample;
import dev.setenv.text.Lines;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Puts an example's lines into the text of the user's copy. No line of the copy is changed. */
final class ExampleCopy {
  private static final String COMMENT = "# ";

  private ExampleCopy() {}

  /**
   * All of an example, for a new copy. A line that setenv could not read becomes a comment.
   *
   * @param active the variables to set; the others become comments
   */
  static String whole(ProjectExample example, Set<String> active) {
    StringBuilder text = new StringBuilder();
    for (Statement statement : example.text().statements()) {
      String written = example.text().textOf(statement);
      text.append(
          switch (statement) {
            case Statement.Assignment line -> active.contains(line.name()) ? written : off(written);
            case Statement.Broken _ -> off(written);
            // With this mark on top, the copy would pass for the output of 'file use'.
            case Statement.Comment comment when comment.text().startsWith(GeneratedFiles.HEADER) ->
                comment.span().line() == 1 ? "" : written;
            // A name such as app.port is not for a shell, but the app may read it.
            case Statement.Comment _, Statement.Blank _, Statement.Skipped _ -> written;
          });
    }
    return Lines.terminated(text.toString());
  }

  /** A copy with some more of the example's variables at its end, each under its comment. */
  static String extended(
      Dotenv copy, ProjectExample example, Set<String> added, Set<String> active) {
    StringBuilder lines = new StringBuilder();
    StringBuilder comments = new StringBuilder();
    for (Statement statement : example.text().statements()) {
      String written = Lines.terminated(Lines.normalize(example.text().textOf(statement)));
      if (statement instanceof Statement.Comment) {
        comments.append(written);
        continue;
      } else if (statement instanceof Statement.Assignment line && added.contains(line.name())) {
        lines.append(lines.isEmpty() || !comments.isEmpty() ? "\n" : "").append(comments);
        lines.append(active.contains(line.name()) ? written : off(written));
      }
      comments.setLength(0);
    }
    String text = copy.file().text();
    return Lines.terminated(text) + lines.toString().replace("\n", Lines.ending(text));
  }

  /** The variables that a copy sets, or has in a comment. */
  static Set<String> mentioned(Dotenv copy) {
    Set<String> names = new HashSet<>(ExampleEntry.commentedOut(copy));
    copy.layer().definitions().forEach(each -> names.add(each.name()));
    return names;
  }

  /** A copy in which a line that {@link #whole} made a comment is ready to take a value. */
  static Dotenv reopened(Dotenv copy, ProjectExample example, String name) {
    String written = "";
    for (Statement statement : example.text().statements()) {
      if (statement instanceof Statement.Assignment line && line.name().equals(name)) {
        written = example.text().textOf(line).replaceFirst("\\R\\z", "");
      }
    }
    String text = copy.file().text();
    String comment = off(written);
    for (Statement statement :
        copy.layer().defines(name) ? List.<Statement>of() : copy.statements()) {
      int start = statement.span().start();
      int end = start + comment.length();
      if (text.startsWith(comment, start) && Lines.end(text, end) == end) {
        String edited = text.substring(0, start) + written + text.substring(end);
        return Dotenv.parse(copy.file().withText(edited));
      }
    }
    return copy;
  }

  private static String off(String lines) {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < lines.length(); at = Lines.next(lines, at)) {
      text.append(COMMENT).append(lines, at, Lines.next(lines, at));
    }
    return text.toString();
  }
}
