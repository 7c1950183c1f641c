package dev.setenv.dotenv;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Changes one variable of a dotenv file and keeps every other byte. */
public final class DotenvEditor {
  private DotenvEditor() {}

  /** Changes the definition that wins, or adds one at the end. */
  public static Dotenv set(Dotenv before, String name, String value, DotenvQuoting quoting) {
    Statement.Assignment last = null;
    for (Statement statement : before.statements()) {
      if (statement instanceof Statement.Assignment assignment && assignment.name().equals(name)) {
        last = assignment;
      }
    }
    String text = before.file().text();
    String spelled = quoting.spell(name, value);
    String edited;
    if (last == null) {
      edited = Lines.terminated(text) + name + "=" + spelled + Lines.ending(text);
    } else {
      boolean tightColon = last.separator() == ':' && text.charAt(last.valueStart() - 1) == ':';
      edited =
          text.substring(0, last.valueStart())
              + (tightColon ? " " : "")
              + spelled
              + (text.startsWith("#", last.valueEnd()) ? " " : "")
              + text.substring(last.valueEnd());
    }
    return readBack(before, edited, name, new Value.Literal(value));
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
    return readBack(before, edited.toString(), name, null);
  }

  private static Dotenv readBack(
      Dotenv before, String text, String name, Value.@Nullable Literal value) {
    Map<String, String> expected = sources(before.layer());
    Dotenv after = Dotenv.parse(before.file().withText(text));
    Layer layer = after.layer();
    Map<String, String> actual = sources(layer);
    expected.remove(name);
    actual.remove(name);
    String written = null;
    for (Definition definition : layer.definitions()) {
      if (definition.name().equals(name)) {
        written = definition.value() instanceof Value.Literal literal ? literal.text() : null;
      }
    }
    if (!expected.equals(actual) || !Objects.equals(written, value == null ? null : value.text())) {
      throw Failure.of("Cannot change " + name + " in " + before + " without changing other lines")
          .advise("The file is as it was. Change it with 'setenv edit'.");
    }
    return after;
  }

  private static Map<String, String> sources(Layer layer) {
    Map<String, String> sources = new HashMap<>();
    for (Definition definition : layer.definitions()) {
      sources.put(definition.name(), definition.source());
    }
    return sources;
  }
}
