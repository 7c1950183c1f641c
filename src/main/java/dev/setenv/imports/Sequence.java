package dev.setenv.imports;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Part;
import dev.setenv.profile.Value;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Assignments that take effect one after another, as those of a script do. */
final class Sequence {
  /** Stands for the project's directory, so that a committed file holds no machine's path. */
  static final Part ROOT = reference("SETENV_ROOT");

  /** What an assignment does. */
  enum Effect {
    SET,
    /** Sets a variable that the script uses but does not export. */
    LOCAL,
    UNSET,
    /** Sets something that only running the script would tell. */
    UNKNOWN
  }

  /** One assignment. */
  static final class Step {
    final String name;
    final Effect effect;
    final List<Part> parts;
    final Location location;

    /** The assignments that its references meant; a name from outside is not among them. */
    final Map<String, Step> referents = new HashMap<>();

    final Set<String> references = new HashSet<>();

    /** The dotenv file that it was loaded from. */
    @Nullable Path dotenv;

    /** Whether it is to be written as a {@code default}, if it is one. */
    boolean isDefault;

    private Step(String name, Effect effect, List<Part> parts, Location location) {
      this.name = name;
      this.effect = effect;
      this.parts = parts;
      this.location = location;
    }
  }

  /** Whether a reference may mean a later assignment, as in our own dotenv files. */
  final boolean looksAhead;

  final Map<String, String> environment;

  /** What {@link #ROOT} is here; null where there is no project. */
  final @Nullable Path root;

  private final Map<String, Step> latest = new LinkedHashMap<>();
  private final Map<Path, Set<String>> loaded = new HashMap<>();

  private Sequence(boolean looksAhead, Map<String, String> environment, @Nullable Path root) {
    this.root = root;
    this.looksAhead = looksAhead;
    this.environment = environment;
  }

  static Sequence ofDotenv() {
    return new Sequence(true, Map.of(), null);
  }

  static Sequence ofScript(Map<String, String> environment, Path root) {
    return new Sequence(false, environment, root);
  }

  static List<Part> partsOf(Value value) {
    return switch (value.form()) {
      case LITERAL -> text(((Value.Literal) value).text());
      case TEMPLATE -> ((Value.Template) value).parts();
      case ENTRIES, DEFAULT, PORT, PATH, UNSET, FILE, AGE, FOREIGN, COMMAND, FROM, SOURCE ->
          List.of();
    };
  }

  static List<Part> text(Object text) {
    return List.of(new Part.Text(text.toString()));
  }

  static Part reference(String name) {
    return new Part.Reference(name, true, "", List.of());
  }

  /** An assignment whose references mean what their names mean now. */
  Step prepare(String name, Effect effect, List<Part> parts, Location location) {
    Step step = new Step(name, effect, parts, location);
    link(step, parts);
    return step;
  }

  private void link(Step step, List<Part> parts) {
    for (Part part : parts) {
      if (part instanceof Part.Reference reference) {
        step.references.add(reference.name());
        latest(reference.name()).ifPresent(referent -> step.referents.put(referent.name, referent));
        link(step, reference.argument());
      }
    }
  }

  void add(Step step) {
    latest.put(step.name, step);
  }

  void set(String name, List<Part> parts, Location location) {
    add(prepare(name, Effect.SET, parts, location));
  }

  void mark(String name, Effect effect, Location location) {
    add(prepare(name, effect, List.of(), location));
  }

  /** A path as it can be written for every machine, if it is in the project or above it. */
  List<Part> place(Path path) {
    Path home = Path.of(environment.getOrDefault("HOME", "/"));
    if (root == null || !(path.startsWith(root) || root.startsWith(path))) {
      return text(path);
    } else if (!path.startsWith(root) && home.startsWith(path)) {
      return path.equals(home) ? List.of(reference("HOME")) : text(path);
    }
    return path.equals(root)
        ? List.of(ROOT)
        : List.of(ROOT, new Part.Text("/" + root.relativize(path)));
  }

  /** Puts directories in front of a list. A relative one starts at a given directory. */
  void prepend(String name, List<List<Part>> entries, Path directory, Location location) {
    List<Part> parts = entries(entries, directory);
    parts.add(reference(name));
    set(name, parts, location);
  }

  /** Directories for the front of a list, each with its colon. */
  List<Part> entries(List<List<Part>> entries, Path directory) {
    List<Part> parts = new ArrayList<>();
    for (List<Part> entry : entries) {
      String known = known(entry).orElse(null);
      if (known != null) {
        parts.addAll(place(directory.resolve(known).normalize()));
      } else {
        if (entry.get(0) instanceof Part.Text start && !start.text().startsWith("/")) {
          parts.addAll(place(directory));
          parts.addAll(text("/"));
        }
        parts.addAll(entry);
      }
      parts.addAll(text(":"));
    }
    return parts;
  }

  /** Takes all the assignments of a dotenv file, and gives its odd lines. */
  List<Warning> load(TextFile file) {
    Layer layer = Dotenv.parse(file).layer();
    Set<String> names = loaded.computeIfAbsent(file.path(), key -> new HashSet<>());
    for (Definition each : layer.definitions()) {
      Step step = prepare(each.name(), Effect.SET, partsOf(each.value()), each.location());
      step.dotenv = file.path();
      names.add(step.name);
      add(step);
    }
    return layer.warnings();
  }

  /** The names that a dotenv file set, if it was loaded. */
  Optional<Set<String>> namesFrom(Path dotenv) {
    return Optional.ofNullable(loaded.get(dotenv));
  }

  Optional<Step> latest(String name) {
    return Optional.ofNullable(latest.get(name));
  }

  boolean isLatest(Step step) {
    return step.equals(latest.get(step.name));
  }

  /** The last assignment of each variable that leaves the script. */
  List<Step> outcome() {
    return latest.values().stream()
        .filter(step -> step.effect == Effect.SET || step.effect == Effect.UNSET)
        .toList();
  }

  /** The text of some parts at this point, if it depends on nothing outside but the home. */
  Optional<String> known(List<Part> parts) {
    return Flattening.known(this, prepare("", Effect.LOCAL, parts, new Location(Path.of(""), 0)));
  }
}
