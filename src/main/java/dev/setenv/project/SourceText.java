package dev.setenv.project;

import dev.setenv.config.Data;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.Statement;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.ForeignCiphertext;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Names;
import dev.setenv.profile.Secret;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the text of a source as a layer. Nothing in it is ever run. */
public final class SourceText {
  private SourceText() {}

  /** A file as it is on disk, with what sops or dotenvx encrypted still to be opened. */
  public static Layer ofFile(TextFile file) {
    return ofFile(file, ValueFormat.of(file));
  }

  private static Layer ofFile(TextFile file, ValueFormat format) {
    if (format == ValueFormat.DOTENV) {
      return ofDotenv(Dotenv.parse(file));
    }
    Layer whole = SopsBinary.layer(file).orElse(null);
    if (whole != null) {
      return whole;
    }
    List<Definition> entries = format.data(file).definitions(entry -> !isOfSops(entry));
    return ForeignCiphertext.marked(named(file.path(), entries), file.text());
  }

  /** The program that encrypted a file, if sops or dotenvx did. */
  public static Optional<String> encrypter(TextFile file, ValueFormat format) {
    if (ForeignCiphertext.mayBeIn(file.text())) {
      Layer layer = ofFile(file, format);
      for (Definition each :
          layer.locked() == null ? layer.definitions() : List.of(layer.locked())) {
        if (each.value() instanceof Value.Foreign foreign) {
          return Optional.of(foreign.program());
        }
      }
    }
    return Optional.empty();
  }

  /** As {@link #ofFile(TextFile)}, for a file that is dotenv whatever its name. */
  public static Layer ofDotenv(Dotenv dotenv) {
    Layer whole = SopsBinary.layer(dotenv.file()).orElse(null);
    if (whole != null) {
      return whole;
    }
    String text = dotenv.file().text();
    Layer layer = dotenv.layer();
    boolean bySops = ForeignCiphertext.mayBeIn(text) && layer.defines("sops_mac");
    return ForeignCiphertext.marked(bySops ? writtenBySops(dotenv) : layer, text);
  }

  /** sops has no quotes and no comments after a value, and writes a line break as {@code \n}. */
  private static Layer writtenBySops(Dotenv dotenv) {
    List<Definition> definitions = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>(dotenv.layer().warnings());
    for (Statement statement : dotenv.statements()) {
      if (statement instanceof Statement.Assignment line) {
        Definition each = line.definition();
        boolean bare = line.quote().isEmpty();
        if (bare && each.source().contains("\\n")) {
          Value value =
              TemplateParser.parse(each.source().replace("\\n", "\n"), false, each.location());
          each = Definition.of(each.name(), value, each.location(), each.source());
        }
        if (bare && !line.comment().isEmpty()) {
          String problem = " ends at a #, which sops takes for part of the value; put it in quotes";
          warnings.add(new Warning(each.location(), each.name() + problem));
        }
        definitions.add(each);
      }
    }
    return new Layer(dotenv.file().path(), definitions, warnings, null);
  }

  private static boolean isOfSops(Data entry) {
    return entry.key.equals(ForeignCiphertext.SOPS) && entry.kind == Data.Kind.MAP;
  }

  /** What a command or a store gave for a source. Its values are secret, and taken literally. */
  public static Layer ofOutput(Definition source, Secret output) {
    Location location = source.location();
    // PowerShell starts what it prints with a byte-order mark.
    String printed = output.reveal().substring(output.reveal().startsWith("\ufeff") ? 1 : 0);
    String start = printed.stripLeading();
    if (start.isEmpty()) {
      throw Failure.at(location, "the command for this source printed nothing")
          .advise("If it has no variables to give, have it print {}.");
    }
    TextFile text = TextFile.of(location.file(), printed);
    List<Definition> read;
    try {
      read =
          start.startsWith("{") || start.startsWith("[")
              ? ValueFormat.JSON.data(text).definitions(entry -> true)
              : assignments(Dotenv.parseWithoutReferences(text));
    } catch (Failure failure) {
      int line = failure.location().map(Location::line).orElse(0);
      throw Failure.at(location, "line " + line + " of this source's output: " + failure.problem())
          .advise("A source gives NAME=value lines, or one JSON object of names and values.");
    }
    List<Definition> definitions = new ArrayList<>();
    for (Definition each : read) {
      definitions.add(
          new Definition(each.name(), each.value(), location, source.name(), null, true, false));
    }
    return named(location.file(), definitions);
  }

  /** Any other line may be a complaint, or the rest of a value that would arrive cut short. */
  private static List<Definition> assignments(Dotenv output) {
    List<Definition> definitions = new ArrayList<>();
    for (Statement statement : output.statements()) {
      if (statement instanceof Statement.Assignment line && line.separator() == '=') {
        definitions.add(line.definition());
      } else if (!(statement instanceof Statement.Blank
          || statement instanceof Statement.Comment)) {
        Location line = new Location(output.file().path(), statement.span().line());
        throw Failure.at(line, "it does not set a variable that a profile can have");
      }
    }
    return definitions;
  }

  /** Stores and data files have keys that are meant for other readers. */
  static Layer named(Path file, List<Definition> entries) {
    List<Definition> definitions = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    for (Definition each : entries) {
      if (Names.isVariable(each.name())) {
        Names.checkVariable(each.name(), each.location());
        definitions.add(each);
      } else {
        String problem = "'" + each.name() + "' cannot be a variable's name, so it is skipped";
        warnings.add(new Warning(each.location(), problem));
      }
    }
    return new Layer(file, definitions, warnings, null);
  }

  /**
   * A file's layer with the values that its program decrypted. Each means what it would in the
   * plain file.
   *
   * @param plain the whole file from sops, or JSON from dotenvx
   */
  public static Layer decrypted(Layer layer, Value.Foreign file, Secret plain) {
    boolean bySops = file.program().equals(ForeignCiphertext.SOPS);
    TextFile text = TextFile.of(file.file(), plain.reveal());
    ValueFormat format = bySops ? ValueFormat.of(text.withText(file.content())) : ValueFormat.JSON;
    Map<String, Value> values = new HashMap<>();
    Layer opened =
        format == ValueFormat.DOTENV
            ? writtenBySops(Dotenv.parse(text))
            : Layer.of(file.file(), format.data(text).definitions(entry -> !entry.isAbsent()));
    for (Definition each : opened.definitions()) {
      values.put(each.name(), each.value());
    }
    List<Definition> definitions = new ArrayList<>();
    for (Definition each : layer.definitions()) {
      Value value = values.get(each.name());
      if (!(each.value() instanceof Value.Foreign)) {
        definitions.add(each);
        continue;
      } else if (value == null) {
        throw Failure.at(each.location(), file.program() + " gave no value for " + each.name());
      } else if (!bySops && "'`".indexOf(each.source().charAt(0)) < 0) {
        value = TemplateParser.parse(((Value.Literal) value).text(), false, each.location());
      }

      definitions.add(
          new Definition(
              each.name(), value, each.location(), file.placeholder(), null, true, false));
    }
    // Those of a dotenv file come again from its plain text, which has the same lines.
    List<Warning> warnings = (format == ValueFormat.DOTENV ? opened : layer).warnings();
    return new Layer(layer.file(), definitions, warnings, null);
  }
}
