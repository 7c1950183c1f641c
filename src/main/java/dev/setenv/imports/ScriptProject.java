package dev.setenv.imports;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Part;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays out the outcome of scripts as a project's profiles. Values that a script loads from a dotenv
 * file stay in that file, which is usually kept out of git.
 */
final class ScriptProject {
  private final Source source;
  private final Setup setup;
  private final Project project;
  private final Set<Path> layers = new HashSet<>();
  private @Nullable Path base;
  private Path top;

  ScriptProject(Source source, Setup setup, Project project) {
    this.source = source;
    this.setup = setup;
    this.project = project;
    top = project.root();
  }

  /** Takes paths under a directory above as part of the same checkout. */
  void reachUpTo(Path directory) {
    top = top.startsWith(directory) ? directory : top;
  }

  /**
   * Settles the files that setenv would read by itself. One stays a layer only where that gives
   * what the scripts gave.
   */
  void settleLayers(Map<String, Sequence> profiles) {
    EnvFiles files = project.envFiles();
    Collection<Sequence> all = profiles.values();
    for (Path file : files.base()) {
      boolean alone = file.equals(files.base().get(0));
      if (settle(file, alone && all.stream().allMatch(each -> each.namesFrom(file).isPresent()))) {
        base = file;
      }
    }
    boolean production = profiles.containsKey("prod") || profiles.containsKey("production");
    for (Path file : files.local("")) {
      settle(file, !production && all.stream().allMatch(each -> hasLastWord(file, each)));
    }
    profiles.forEach((name, sequence) ->
        Stream.concat(files.of(name).stream(), files.local(name).stream())
            .forEach(file -> settle(file, hasLastWord(file, sequence))));
  }

  private boolean settle(Path file, boolean fits) {
    Location location = new Location(file, 0);
    if (fits) {
      layers.add(file);
    } else if (project.config().isPresent()) {
      setup.note(
          location,
          "setenv loads this file, which "
              + setup.tool()
              + " did not; to stop that, add it to 'exclude'");
    } else {
      setup.list("exclude", List.of(Source.nameOf(file)));
      setup.note(
          location,
          "loading this file would give other values than "
              + setup.tool()
              + " did, so it is in 'exclude'");
    }
    return fits;
  }

  private static boolean hasLastWord(Path file, Sequence sequence) {
    return sequence
        .namesFrom(file)
        .filter(names ->
            names.stream()
                .map(name -> sequence.latest(name).orElseThrow())
                .allMatch(step -> file.equals(step.dotenv) && readsAlikeAsLayer(step, sequence)))
        .isPresent();
  }

  /** In a layer, a reference takes the final value, unless its own file has the last word. */
  private static boolean readsAlikeAsLayer(Sequence.Step step, Sequence sequence) {
    return step.referents.values().stream()
        .allMatch(referent ->
            sequence.isLatest(referent)
                || (Objects.equals(referent.dotenv, step.dotenv)
                    && Objects.equals(
                        sequence.latest(referent.name).orElseThrow().dotenv, step.dotenv)));
  }

  /** The definitions that a profile's table needs, to end as a script does. */
  Map<String, Definition> definitions(Sequence sequence) {
    Flattening flattening = new Flattening(sequence, base);
    Map<String, Definition> definitions = new LinkedHashMap<>();
    for (Sequence.Step step : sequence.outcome()) {
      Path file = step.dotenv;
      if (layers.contains(file) && readsAlikeAsLayer(step, sequence)) {
        continue;
      }
      try {
        Value value =
            file != null && needsOnlyItsFile(step, new HashSet<>())
                ? new Value.FromFile(Path.of(portable(file)), step.name)
                : inBestForm(step, flattening.value(step), sequence);
        definitions.put(step.name, Definition.of(step.name, value, step.location, ""));
      } catch (Failure failure) {
        setup.leaveOut(failure);
      }
    }
    return definitions;
  }

  private static boolean needsOnlyItsFile(Sequence.Step step, Set<Sequence.Step> seen) {
    // An undefined $word is part of a password, and the file gives it as typed.
    return !seen.add(step)
        || (seen.size() < Limits.DEPTH
            && step.parts.stream()
                .noneMatch(part ->
                    part instanceof Part.Reference reference
                        && !step.referents.containsKey(reference.name())
                        && (reference.braced() || reference.name().matches("[A-Z_]+")))
            && step.referents.values().stream()
                .allMatch(referent ->
                    Objects.equals(referent.dotenv, step.dotenv)
                        && needsOnlyItsFile(referent, seen)));
  }

  /** A template that is only a path in the project, or only a default, has a form of its own. */
  private Value inBestForm(Sequence.Step step, Value value, Sequence sequence) {
    List<Part> parts = Sequence.partsOf(value);
    if (!parts.isEmpty() && parts.get(0).equals(Sequence.ROOT)) {
      String rest = plainText(parts.subList(1, parts.size())).orElse("?");
      // A final slash, for one, would not survive as a path.
      if (rest.matches("(/[^/:\\s]+)*")) {
        Path path = project.root().relativize(project.root().resolve("." + rest).normalize());
        boolean above = path.startsWith("..");
        return new Value.AbsolutePath(above ? path : Path.of(".").resolve(path));
      }
    } else if (step.isDefault
        && !step.referents.containsKey(step.name)
        && parts.size() == 1
        && parts.get(0) instanceof Part.Reference own) {
      return plainText(own.argument()).<Value>map(Value.Default::new).orElse(value);
    }
    return asEntries(step.name, value, sequence);
  }

  private static Optional<String> plainText(List<Part> flat) {
    return flat.isEmpty()
        ? Optional.of("")
        : flat.size() == 1 && flat.get(0) instanceof Part.Text text
            ? Optional.of(text.text())
            : Optional.empty();
  }

  /** {@code PATH=/a:$PATH} as entries, which can be relative and are taken out one by one. */
  private Value asEntries(String name, Value value, Sequence sequence) {
    List<Part> parts = Sequence.partsOf(value);
    for (int at = 0; at < parts.size() && name.endsWith("PATH"); at++) {
      if (parts.get(at) instanceof Part.Reference own
          && own.name().equals(name)
          && own.argument().isEmpty()) {
        String before = sequence.known(parts.subList(0, at)).orElse("?");
        String after = sequence.known(parts.subList(at + 1, parts.size())).orElse("?");
        boolean fits =
            (before.isEmpty() || before.endsWith(":"))
                && (after.isEmpty() || after.startsWith(":"));
        List<String> all = Lines.fields(before + "/" + after, ':');
        if (fits && all.size() > 1 && all.stream().allMatch(entry -> entry.startsWith("/"))) {
          return new Value.Entries(entries(before), entries(after));
        }
      }
    }
    return value;
  }

  private List<String> entries(String list) {
    return Lines.words(list, ':').stream()
        .map(entry -> portable(Path.of(entry).normalize()))
        .toList();
  }

  private String portable(Path file) {
    return source.portable(file, project.root(), top);
  }

  /**
   * What a profile must add to one beneath it; nothing if lying over it would change a value.
   *
   * @param inherited whether that is in the project above, whose {@code SETENV_ROOT} becomes ours
   */
  static Optional<Map<String, Definition>> over(
      Map<String, Definition> beneath, Map<String, Definition> whole, boolean inherited) {
    Map<String, Definition> added = new LinkedHashMap<>(whole);
    for (Definition lower : beneath.values()) {
      Definition upper = whole.get(lower.name());
      boolean moves = inherited && ImportedValues.textOf(lower.value()).contains("${SETENV_ROOT}");
      if (upper != null && upper.value().equals(lower.value()) && !moves) {
        added.remove(lower.name());
      } else if (upper == null) {
        return Optional.empty();
      } else if (upper.value() instanceof Value.Entries entries) {
        Value rest = lower.value() instanceof Value.Entries given ? without(entries, given) : null;
        if (rest == null) {
          return Optional.empty();
        }
        added.put(upper.name(), Definition.of(upper.name(), rest, upper.location(), ""));
      } else if (ImportedValues.textOf(upper.value())
          .matches("(?s).*\\$\\{?" + Pattern.quote(upper.name()) + "\\b.*")) {
        return Optional.empty();
      }
    }
    return Optional.of(added);
  }

  private static @Nullable Value without(Value.Entries whole, Value.Entries inner) {
    int front = whole.prepend().size() - inner.prepend().size();
    int back = inner.append().size();
    if (front < 0 || back > whole.append().size()) {
      return null;
    }
    boolean holds =
        whole.prepend().subList(front, whole.prepend().size()).equals(inner.prepend())
            && whole.append().subList(0, back).equals(inner.append());
    return holds
        ? new Value.Entries(
            whole.prepend().subList(0, front), whole.append().subList(back, whole.append().size()))
        : null;
  }

  void write(String profile, Map<String, Definition> definitions) {
    for (Definition each : definitions.values()) {
      setup.variable(profile, each.name(), each.value(), each.location());
      if (ImportedValues.textOf(each.value()).contains(top.toString()) && top.getParent() != null) {
        setup.note(
            each.location(),
            each.name()
                + " contains this directory's full path, so it will be wrong if the directory moves");
      }
    }
  }
}
