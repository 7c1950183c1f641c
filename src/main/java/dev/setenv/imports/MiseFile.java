package dev.setenv.imports;

import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.config.TomlSpelling;
import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Part;
import dev.setenv.profile.TemplateParser;
import dev.setenv.project.ValueFormat;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the {@code [env]} table of one of mise's files. */
final class MiseFile {
  private static final Pattern SPECIAL =
      Pattern.compile(
          "\\{\\{\\s*(?:(?<root>config_root)|env\\.(?<env>[A-Za-z_]\\w*))\\s*}}|(?<other>\\{[{%#])|(?<dollar>\\$\\$)|\\$[A-Za-z_]\\w*|\\$\\{[^}]*}");

  private static final int DEEPEST_MATCH = 16;

  private final Source source;
  private final Setup setup;
  private final Sequence sequence;
  private final Path root;

  /** mise puts all of a file's {@code _.path} in front of PATH at once, in the order given. */
  private final List<Part> front = new ArrayList<>();

  private @Nullable Location lastPath;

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
    if (lastPath != null) {
      front.add(Sequence.reference("PATH"));
      sequence.set("PATH", front, lastPath);
    }
  }

  private void variable(TomlNode entry) {
    String name = entry.key();
    Location location = entry.location();
    if (!setup.accepts(name, location)) {
      return;
    }
    try {
      if (entry.child("redact").map(TomlNode::flag).orElse(false)) {
        setup.rule(name, "secret", "true", location);
      }
      TomlNode required = entry.child("required").orElse(null);
      if (required != null && !required.source().equals("false")) {
        setup.rule(name, "required", "true", location);
        if (required.isString()) {
          setup.rule(name, "description", TomlSpelling.string(required.string()), location);
        }
      }
      // One that is only required comes from outside, as it did.
      if (required == null || entry.child("value").isPresent()) {
        assign(
            name, unwrap(entry, List.of("value", "default"), List.of("redact", "required")), entry);
      }
    } catch (Failure failure) {
      setup.leaveOut(failure);
      sequence.mark(name, Sequence.Effect.UNKNOWN, location);
    }
  }

  private void assign(String name, TomlNode value, TomlNode entry) {
    if (value.source().equals("false")) {
      sequence.mark(name, Sequence.Effect.UNSET, entry.location());
      return;
    }
    List<Part> parts =
        value.isString() ? parts(value, name) : Sequence.text(TomlScalars.plain(value));
    boolean isDefault = entry.child("value").isEmpty() && entry.child("default").isPresent();
    Sequence.Step step =
        sequence.prepare(
            name,
            Sequence.Effect.SET,
            isDefault ? List.of(new Part.Reference(name, true, ":-", parts)) : parts,
            entry.location());
    step.isDefault = isDefault;
    sequence.add(step);
  }

  /** The value itself of {@code { value = "x", redact = true }}, under the first of some keys. */
  private TomlNode unwrap(TomlNode node, List<String> keys, List<String> carried) {
    if (node.kind() != TomlNode.Kind.TABLE) {
      return node;
    }
    TomlNode inner =
        keys.stream().flatMap(key -> node.child(key).stream()).findFirst().orElse(null);
    if (inner == null) {
      String others = String.join(", ", node.table().keySet());
      throw Failure.at(node.location(), node.key() + " has no " + keys.get(0) + ", only " + others);
    }
    for (TomlNode option : node.table().values()) {
      if (!option.key().equals(inner.key()) && !carried.contains(option.key())) {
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
        unwrap(item, List.of("path", "paths", "value", "values"), List.of())
            .oneOrMany()
            .forEach(path -> paths.add(inHome(parts(path, label))));
      }
      if (directive.key().equals("path")) {
        // Under a name that no variable has, so that its references mean what they mean here.
        String held = label + front.size();
        lastPath = directive.location();
        sequence.add(
            sequence.prepare(held, Sequence.Effect.LOCAL, sequence.entries(paths, root), lastPath));
        front.add(Sequence.reference(held));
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
    Path named = root.resolve(name).normalize();
    if (!name.contains("*")) {
      load(named, name, location);
      return;
    }
    List<Path> files = matches(named, location);
    files.forEach(file -> load(file, root.relativize(file).toString(), location));
    if (files.isEmpty()) {
      setup.leaveOut(location, "no file matches " + name);
    } else {
      setup.note(
          location,
          "only the files that match " + name + " now are read, in the order of their names");
    }
  }

  /** mise takes them in the order in which the file system lists them. */
  private static List<Path> matches(Path pattern, Location location) {
    Path start = pattern;
    while (start.toString().contains("*")) {
      start = Disk.parent(start);
    }
    Path from = start;
    String glob = from.relativize(pattern).toString();
    int depth = glob.contains("**") ? DEEPEST_MATCH : from.relativize(pattern).getNameCount();
    try (Stream<Path> all = Files.isDirectory(from) ? Files.walk(from, depth) : Stream.empty()) {
      PathMatcher matcher =
          FileSystems.getDefault().getPathMatcher("glob:" + glob.replace("**/", "{**/,}"));
      return all.filter(file -> matcher.matches(from.relativize(file)) && Files.isRegularFile(file))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException | PatternSyntaxException e) {
      throw Failure.at(location, "the files that match " + glob + " cannot be listed").causedBy(e);
    }
  }

  private void load(Path file, String name, Location location) {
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
        parts.addAll(sequence.place(root));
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
