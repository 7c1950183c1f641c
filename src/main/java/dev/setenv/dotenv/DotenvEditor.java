package dev.setenv.dotenv;

import static java.util.Objects.requireNonNull;

import dev.setenv.framework.Framework;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Part;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Changes variables of a dotenv file, keeps every other byte, and reads the result back. */
public final class DotenvEditor {
  private DotenvEditor() {}

  /** Changes the definition that wins, or adds one at the end. */
  public static Dotenv set(Dotenv before, String name, String value, DotenvQuoting quoting) {
    Location place = new Location(before.file().path(), 0);
    return set(before, List.of(Definition.of(name, new Value.Literal(value), place, "")), quoting);
  }

  /** Gives each name its literal or template, and keeps every other byte. */
  public static Dotenv set(Dotenv before, List<Definition> changes, DotenvQuoting quoting) {
    Map<String, Statement.Assignment> winners = new HashMap<>();
    for (Statement statement : before.statements()) {
      if (statement instanceof Statement.Assignment assignment) {
        winners.put(assignment.name(), assignment);
      }
    }
    Map<String, Value> pending = values(changes);
    String text = before.file().text();
    StringBuilder edited = new StringBuilder();
    for (Statement statement : before.statements()) {
      if (statement instanceof Statement.Assignment old
          && old.equals(winners.get(old.name()))
          && pending.containsKey(old.name())) {
        String spelled =
            spell(old.name(), requireNonNull(pending.remove(old.name())), before, quoting);
        edited.append(replaced(before, old, spelled));
      } else {
        edited.append(before.textOf(statement));
      }
    }
    String ending = Lines.ending(text);
    StringBuilder added = new StringBuilder();
    pending.forEach(
        (name, value) -> added.append(name + "=" + spell(name, value, before, quoting) + ending));
    String whole =
        added.isEmpty() ? edited.toString() : Lines.terminated(edited.toString()) + added;
    Map<String, Value> expected = values(before.layer().definitions());
    expected.putAll(values(changes));
    if (before.dialect() != null) {
      // A framework reads references in its own way, of which the caller is cautioned.
      Map<String, Value> theirs = values(before.withText(whole).layer().definitions());
      changes.stream()
          .filter(each -> each.value() instanceof Value.Template)
          .forEach(each -> expected.put(each.name(), theirs.get(each.name())));
    }
    return readBack(before, whole, expected);
  }

  /** An assignment's text with another value. */
  private static String replaced(Dotenv file, Statement.Assignment old, String spelled) {
    String text = file.file().text();
    String line =
        text.substring(old.span().start(), old.valueStart())
            + (text.charAt(old.valueStart() - 1) == ':' ? " " : "")
            + spelled
            + (text.startsWith("#", old.valueEnd()) ? " " : "")
            + text.substring(old.valueEnd(), old.span().end());
    if (file.dialect() == null
        || (file.withText(line).statements().getFirst() instanceof Statement.Assignment now
            && now.doubt().isEmpty()
            && (old.spelling().gap().isEmpty() || sameValue(now, file.withText("A=" + spelled))))) {
      return line;
    }
    // The framework would misread what stands around the value.
    String ending = Lines.ending(text);
    return (old.comment().isEmpty() ? "" : old.comment() + ending)
        + old.name()
        + "="
        + spelled
        + ending;
  }

  private static boolean sameValue(Statement.Assignment assignment, Dotenv alone) {
    return alone.layer().definitions().getFirst().value().equals(assignment.definition().value());
  }

  /** Removes every definition of a name. */
  public static Dotenv remove(Dotenv before, String name) {
    StringBuilder edited = new StringBuilder();
    String ending = Lines.ending(before.file().text());
    for (Statement statement : before.statements()) {
      if (!(statement instanceof Statement.Assignment assignment
          && assignment.name().equals(name))) {
        edited.append(before.textOf(statement));
      } else if (edited.toString().endsWith("\\" + ending)) {
        // Else the backslash above would take the line below as its continuation.
        edited.append(ending);
      }
    }
    Map<String, Value> expected = values(before.layer().definitions());
    expected.remove(name);
    return readBack(before, edited.toString(), expected);
  }

  private static Dotenv readBack(Dotenv before, String text, Map<String, Value> expected) {
    Dotenv after = before.withText(text);
    if (!values(after.layer().definitions()).equals(expected)) {
      throw Failure.of("Cannot change " + before + " without changing other lines")
          .advise("The file is as it was. Change it with 'setenv edit'.");
    }
    return after;
  }

  private static Map<String, Value> values(List<Definition> definitions) {
    Map<String, Value> values = new LinkedHashMap<>();
    definitions.forEach(each -> values.put(each.name(), each.value()));
    return values;
  }

  private static String spell(String name, Value value, Dotenv file, DotenvQuoting quoting) {
    if (!(value instanceof Value.Literal literal)) {
      return spellTemplate(value);
    }
    Framework dialect = file.dialect();
    return dialect == null
        ? quoting.spell(name, literal.text())
        : DotenvQuoting.spellFor(dialect, name, literal.text());
  }

  static String spellTemplate(Value template) {
    return '"' + TemplateParser.spell(escaped(((Value.Template) template).parts())) + '"';
  }

  /** The parts with their text as it must stand between double quotes. */
  private static List<Part> escaped(List<Part> parts) {
    List<Part> escaped = new ArrayList<>();
    for (Part part : parts) {
      if (part instanceof Part.Reference reference) {
        escaped.add(
            new Part.Reference(
                reference.name(),
                reference.braced(),
                reference.operator(),
                escaped(reference.argument())));
      } else if (part instanceof Part.Text text) {
        escaped.add(new Part.Text(escaped(text.text())));
      } else if (part instanceof Part.Doubt doubt) {
        escaped.add(new Part.Doubt(escaped(doubt.text())));
      }
    }
    return escaped;
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\\\\"]", "\\\\$0").replace("\r", "\\r").replace("\n", "\\n");
  }
}
