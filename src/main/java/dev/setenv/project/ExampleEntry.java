package dev.setenv.project;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.Statement;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Names;
import dev.setenv.profile.Value;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A variable of an example file, with what its comments say of it.
 *
 * @param comment the lines right above it and the text beside it, without their {@code #}
 * @param heading if it has none, the comment of its group: that above {@code SMTP_HOST} speaks for
 *     the {@code SMTP_PORT} on the next line too
 */
public record ExampleEntry(Definition definition, List<String> comment, List<String> heading) {
  /** The variables of a file, in its order. Of a name that is set twice, the last counts. */
  static Map<String, ExampleEntry> in(Dotenv file) {
    Map<String, ExampleEntry> entries = new LinkedHashMap<>();
    List<Statement.Comment> above = new ArrayList<>();
    ExampleEntry previous = null;
    for (Statement statement : file.statements()) {
      if (statement instanceof Statement.Comment comment) {
        above.add(comment);
        continue;
      }
      previous = statement instanceof Statement.Assignment line ? of(line, above, previous) : null;
      if (previous != null) {
        entries.put(previous.name(), previous);
      }
      above.clear();
    }
    return entries;
  }

  private static ExampleEntry of(
      Statement.Assignment line, List<Statement.Comment> above, @Nullable ExampleEntry previous) {
    List<String> comment = new ArrayList<>();
    for (Statement.Comment each : above) {
      if (commentedOut(each).filter(name -> !name.equals(line.name())).isPresent()) {
        // The lines so far were about that other variable.
        comment.clear();
      } else {
        addText(each.text(), comment);
      }
    }
    boolean grouped =
        above.isEmpty() && previous != null && prefix(previous.name()).equals(prefix(line.name()));
    List<String> heading = previous != null && grouped ? previous.heading() : List.copyOf(comment);
    addText(line.comment(), comment);
    return new ExampleEntry(line.definition(), comment, heading);
  }

  /** Leaves out a line that is only a ruler. */
  private static void addText(String comment, List<String> lines) {
    int start = 0;
    while (comment.startsWith("#", start)) {
      start++;
    }
    if (comment.chars().anyMatch(Character::isLetterOrDigit)) {
      lines.add(comment.substring(start).strip());
    }
  }

  private static String prefix(String name) {
    return Lines.fields(name, '_').getFirst();
  }

  /** The variables that a file has in comments. */
  public static Set<String> commentedOut(Dotenv file) {
    Set<String> names = new HashSet<>();
    for (Statement statement : file.statements()) {
      if (statement instanceof Statement.Comment comment) {
        commentedOut(comment).ifPresent(names::add);
      }
    }
    return names;
  }

  /** The variable of a line such as {@code # PORT=3000}. */
  private static Optional<String> commentedOut(Statement.Comment comment) {
    String text = comment.text().substring(1).strip();
    int start = text.startsWith("export ") ? "export ".length() : 0;
    String name = text.substring(start, Math.max(start, text.indexOf('='))).strip();
    return Optional.of(name).filter(Names::isVariable);
  }

  /** A value as it is written, less its quotes. One that is no plain text stands as its source. */
  public static String textOf(Definition definition) {
    return definition.value() instanceof Value.Literal(String text) ? text : definition.source();
  }

  public String name() {
    return definition.name();
  }

  /** The value that the example has. */
  public String sample() {
    return textOf(definition);
  }

  /** Its own comment, or else that of its group. */
  public List<String> description() {
    return comment.isEmpty() ? heading : comment;
  }

  public boolean isOptional() {
    return (says(comment, "optional") || says(heading, "optional")) && !isRequired();
  }

  /** Whether its own comment calls it required, and sets no condition as "required if" does. */
  public boolean isRequired() {
    return says(comment, "not optional")
        || (says(comment, "required") && !says(comment, "not|only|if|when|for|to|optional"));
  }

  private static boolean says(List<String> lines, String words) {
    return String.join(" ", lines)
        .toLowerCase(Locale.ROOT)
        .matches("(?s).*\\b(" + words + ")\\b.*");
  }
}
