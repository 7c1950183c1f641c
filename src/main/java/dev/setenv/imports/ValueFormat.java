package dev.setenv.imports;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Names;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The kinds of file that hold nothing but names and values. */
public enum ValueFormat {
  DOTENV,
  JSON,
  YAML;

  public static ValueFormat named(String word) {
    for (ValueFormat format : values()) {
      if (format.name().equalsIgnoreCase(word)) {
        return format;
      }
    }
    throw Failure.wrongCall("Unknown format '" + word + "': use dotenv, json or yaml");
  }

  /** Goes by the file's name, and where that says nothing, by its first line. */
  public static ValueFormat of(TextFile file) {
    String name = String.valueOf(file.path().getFileName()).toLowerCase(Locale.ROOT);
    if (name.endsWith(".json")) {
      return JSON;
    } else if (name.endsWith(".yaml") || name.endsWith(".yml")) {
      return YAML;
    } else if (name.startsWith(".env.") || name.endsWith(".env")) {
      return DOTENV;
    }
    String first =
        file.text()
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .findFirst()
            .orElse("");
    if (first.startsWith("{") || first.startsWith("[")) {
      return JSON;
    }
    // Dotenv takes "KEY: value" too, and would flatten nested YAML without a word.
    return first.startsWith("-") || first.matches("[^=:]+:(\\s.*)?") ? YAML : DOTENV;
  }

  /** One definition for each name. Fails at the first thing that is not a name with a value. */
  public List<Definition> read(TextFile file) {
    List<Definition> definitions =
        switch (this) {
          case DOTENV -> dotenv(Dotenv.parse(file));
          case JSON -> flat(JsonData.read(file));
          case YAML -> flat(YamlData.read(file));
        };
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

  private static List<Definition> flat(Data root) {
    if (root.kind != Data.Kind.MAP && !root.isBlank()) {
      throw Failure.at(
          root.location, "the file is " + root.kind.words + ", not a map of names and values");
    }
    List<Definition> definitions = new ArrayList<>();
    for (Data entry : root.map().values()) {
      if (entry.kind == Data.Kind.NULL && !entry.isBlank()) {
        throw Failure.at(entry.location, "'" + entry.key + "' is null, but a variable is text")
            .advise("Write \"\" for an empty value, or remove the entry.");
      } else if (entry.kind == Data.Kind.LIST || entry.kind == Data.Kind.MAP) {
        throw Failure.at(
                entry.location,
                "'"
                    + entry.key
                    + "' is nested: it is "
                    + entry.kind.words
                    + ", but a variable is text")
            .advise("Give each value a name of its own at the top level, or write it as a string.");
      }
      Value value = new Value.Literal(entry.isBlank() ? "" : entry.text());
      definitions.add(Definition.of(entry.key, value, entry.location, ""));
    }
    return definitions;
  }
}
