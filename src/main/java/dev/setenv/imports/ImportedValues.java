package dev.setenv.imports;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Names;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.project.ValueFormat;
import dev.setenv.text.Failure;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.List;

/** Reads a file of names and values for an import, in which order and repetition do not count. */
public final class ImportedValues {
  private ImportedValues() {}

  /** One definition for each name. Fails at the first thing that is not a name with a value. */
  public static List<Definition> read(ValueFormat format, TextFile file) {
    List<Definition> definitions =
        format == ValueFormat.DOTENV
            ? dotenv(Dotenv.parse(file))
            : format.data(file).definitions(entry -> true);
    for (Definition definition : definitions) {
      Names.checkVariable(definition.name(), definition.location());
      Limits.checkVariable(definition.name(), textOf(definition.value()), definition.location());
    }
    return definitions;
  }

  /** A literal's text, or a template as it is written. */
  public static String textOf(Value value) {
    return value instanceof Value.Literal literal
        ? literal.text()
        : TemplateParser.spell(Sequence.partsOf(value));
  }

  private static List<Definition> dotenv(Dotenv dotenv) {
    Layer layer = dotenv.layer();
    Warning first = dotenv.firstSkipped().orElse(null);
    if (first != null) {
      throw Failure.at(
              first.location(), first.problem().replaceFirst("[,;] (and|so it) is skipped", ""))
          .advise("Mend the line, or start it with #.");
    }
    Sequence sequence = Sequence.ofDotenv();
    layer
        .definitions()
        .forEach(
            each -> sequence.set(each.name(), Sequence.partsOf(each.value()), each.location()));
    Flattening flattening = new Flattening(sequence, null);
    List<Definition> definitions = new ArrayList<>();
    for (Sequence.Step step : sequence.outcome()) {
      definitions.add(Definition.of(step.name, flattening.value(step), step.location, ""));
    }
    return definitions;
  }
}
