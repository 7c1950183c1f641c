package dev.setenv.imports;

import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Part;
import dev.setenv.profile.TemplateParser;
import dev.setenv.project.ValueFormat;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the {@code [env]} table of one of mise's files. */
final class MiseFile {
  private static final Pattern SPECIAL =
      Pattern.compile(
          "\\{\\{\\s*(?:(?<root>config_root)|env\\.(?<env>[A-Za-z_]\\w*))\\s*}}|(?<other>\\{[{%#])|(?<dollar>\\$\\$)|\\$[A-Za-z_]\\w*|\\$\\{[^}]*}");

  private final Source source;
  private final Setup setup;
  private final Sequence sequence;
  private final Path root;

  MiseFile(Source source, Setup setup, Sequence sequence, Path root) {
    this.root = root;
    this.source = source;
    this.setup = setup;
    this.sequence = sequence;
  }

  static void listSection(Setup setup, TomlNode section) {
    setup.leaveOut(
        section.location(), "'" + section.key() + "' is not about variables, and stays with mise");
  }

  void follow(Path file) {
    for (TomlNode section : TomlDocument.parse(source.read(file)).root().table().values()) {
      if (!section.key().equals("env")) {
        listSection(setup, section);
        continue;
      }
      for (TomlNode table : section.oneOrMany()) {
        for (TomlNode entry : table.table().values()) {
          if (entry.key().equals("_")) {
            entry.table().values().forEach(this::directive);
          } else {
            variable(entry);
          }
        }
      }
    }
  }

  private void variable(TomlNode entry) {
    String name = entry.key();
    Location location = entry.location();
    if (!setup.accepts(name, location)) {
      return;
    }
    try {
      TomlNode value = unwrap(entry, "value");
      if (entry.child("redact").map(TomlNode::flag).orElse(false)) {
        setup.rule(name, "secret", "true", location);
      }
      if (value.source().equals("false")) {
        sequence.mark(name, Sequence.Effect.UNSET, location);
      } else {
        sequence.set(
            name,
            value.isString() ? parts(value, name) : Sequence.text(TomlScalars.plain(value)),
            location);
      }
    } catch (Failure failure) {
      setup.leaveOut(failure);
      // One that is only required comes from outside, as it did.
      if (entry.child("required").isEmpty()) {
        sequence.mark(name, Sequence.Effect.UNKNOWN, location);
      }
    }
  }

  /** The value itself of {@code { value = "x", redact = true }}. */
  private TomlNode unwrap(TomlNode node, String key) {
    if (node.kind() != TomlNode.Kind.TABLE) {
      return node;
    }
    TomlNode inner =
        node.child(key)
            .orElseThrow(
                () ->
                    Failure.at(
                        node.location(),
                        node.key()
                            + " has no "
                            + key
                            + ", only "
                            + String.join(", ", node.table().keySet())));
    for (TomlNode option : node.table().values()) {
      if (!option.key().equals(key) && !(key.equals("value") && option.key().equals("redact"))) {
        setup.leaveOut(
            option.location(), "the option '" + option.key() + "' has no counterpart in setenv");
      }
    }
    return inner;
  }

  private void directive(TomlNode directive) {
    String label = "_." + directive.key();
    try {
      if (!List.of("path", "file").contains(directive.key())) {
        throw Failure.at(directive.location(), label + " would have to run");
      }
      List<List<Part>> paths = new ArrayList<>();
      for (TomlNode item : directive.oneOrMany()) {
        unwrap(item, "path").oneOrMany().forEach(path -> paths.add(inHome(parts(path, label))));
      }
      if (directive.key().equals("path")) {
        sequence.prepend("PATH", paths, root, directive.location());
      } else {
        paths.forEach(path -> load(path, directive.location()));
      }
    } catch (Failure failure) {
      setup.leaveOut(failure.location().orElse(directive.location()), failure.problem());
    }
  }

  private void load(List<Part> path, Location location) {
    String name = sequence.known(path).orElse(null);
    if (name == null) {
      setup.leaveOut(location, "the name of a file depends on a variable from outside");
      return;
    }
    Path file = root.resolve(name).normalize();
    if (!Files.exists(file)) {
      setup.leaveOut(location, "there is no file " + name);
    } else if (name.endsWith(".toml")) {
      setup.leaveOut(location, name + " is neither dotenv, JSON nor YAML");
    } else if (name.matches(".*\\.(json|ya?ml)")) {
      TextFile text = source.read(file);
      ImportedValues.read(ValueFormat.of(text), text)
          .forEach(
              each -> sequence.set(each.name(), Sequence.partsOf(each.value()), each.location()));
      setup.note(location, "the values of " + name + " are copied into the project");
    } else {
      setup.leftOut.addAll(sequence.load(source.read(file)));
    }
  }

  private static List<Part> inHome(List<Part> path) {
    if (path.get(0) instanceof Part.Text start && start.text().startsWith("~/")) {
      path.set(0, new Part.Text(start.text().substring(1)));
      path.add(0, Sequence.reference("HOME"));
    }
    return path;
  }

  private List<Part> parts(TomlNode node, String label) {
    String text = node.string();
    List<Part> parts = new ArrayList<>();
    Matcher special = SPECIAL.matcher(text);
    int from = 0;
    while (special.find()) {
      if (special.start() > from) {
        parts.addAll(Sequence.text(text.substring(from, special.start())));
      }
      from = special.end();
      if (special.group("other") != null) {
        throw Failure.at(node.location(), label + " has a template that only mise can work out");
      } else if (special.group("env") != null) {
        parts.add(Sequence.reference(special.group("env")));
      } else if (special.group("root") != null) {
        parts.addAll(Sequence.text(root));
      } else if (special.group("dollar") != null) {
        parts.addAll(Sequence.text("$"));
      } else {
        parts.addAll(
            Sequence.partsOf(TemplateParser.parse(special.group(), false, node.location())));
      }
    }
    parts.addAll(Sequence.text(text.substring(from)));
    return parts;
  }
}
