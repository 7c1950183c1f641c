package dev.setenv.imports;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.Data;
import dev.setenv.config.TomlSpelling;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Names;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What another tool's files come to: keys for one configuration file, and what has no key. */
public final class Setup {
  /** A key's value as TOML text, and the line that it comes from. */
  public record Entry(String toml, Location location) {}

  /** The profile that a directory is to be bound to. */
  public record Binding(String profile, Location location) {}

  private final String tool;
  private final @Nullable Path root;
  final Set<String> profiles = new LinkedHashSet<>();
  final Map<List<String>, Entry> entries = new LinkedHashMap<>();
  final Map<String, Set<String>> projectLists = new LinkedHashMap<>();
  final Map<Path, Binding> bindings = new LinkedHashMap<>();
  final Set<Warning> leftOut = new LinkedHashSet<>();
  final Set<Warning> notes = new LinkedHashSet<>();
  private final Set<Warning> plainSecrets = new LinkedHashSet<>();
  @Nullable String defaultProfile;
  boolean personal;

  /** Whether it was read from where the tool keeps the user's own files, and not from a clone. */
  boolean usersOwn;

  /** With no root, it is for the user's own configuration. */
  Setup(String tool, @Nullable Path root) {
    this.tool = tool;
    this.root = root;
  }

  public String tool() {
    return tool;
  }

  /** The project that it makes; none if it goes into the user's own configuration. */
  public Optional<Path> root() {
    return Optional.ofNullable(root);
  }

  public Set<String> profiles() {
    return Collections.unmodifiableSet(profiles);
  }

  public Map<List<String>, Entry> entries() {
    return Collections.unmodifiableMap(entries);
  }

  public Map<Path, Binding> bindings() {
    return Collections.unmodifiableMap(bindings);
  }

  /** What could not be carried over, by file and line. */
  public List<Warning> leftOut() {
    return sorted(leftOut);
  }

  /** What was carried over but behaves differently, and what must not go into a shared file. */
  public List<Warning> notes(boolean shared) {
    Set<Warning> all = new LinkedHashSet<>(notes);
    all.addAll(shared ? plainSecrets : Set.of());
    return sorted(all);
  }

  /** Whether it was read from a file that its tool means for one person. */
  public boolean isPersonal() {
    return personal;
  }

  public boolean isUsersOwn() {
    return usersOwn;
  }

  private static List<Warning> sorted(Set<Warning> warnings) {
    return warnings.stream()
        .sorted(
            Comparator.comparing((Warning each) -> each.location().file())
                .thenComparingInt(each -> each.location().line()))
        .toList();
  }

  /** Adds a profile, unless no profile can have that name. */
  boolean profile(String name, Location location) {
    boolean valid = Names.isProfile(name) && !name.startsWith("-");
    if (valid) {
      profiles.add(name);
    } else {
      leaveOut(location, Names.notAProfile(name));
    }
    return valid;
  }

  /** Whether a variable can have a name. If not, it is listed as left out. */
  boolean accepts(String name, Location location) {
    Optional<String> problem = Names.variableProblem(name);
    problem.ifPresent(words -> leaveOut(location, words));
    return problem.isEmpty();
  }

  void variable(String profile, String name, Value value, Location location) {
    if (!accepts(name, location)) {
      return;
    }
    String text =
        value instanceof Value.Default fallback ? fallback.text() : ImportedValues.textOf(value);
    Limits.checkVariable(name, text, location);
    put(TomlSpelling.value(value, null), location, ConfigFile.PROFILES, profile, name);
    if (root != null && Mask.looksSecret(name, text) && !text.startsWith("${")) {
      plainSecrets.add(
          new Warning(
              location,
              name
                  + " looks secret, and is plain text in .setenv.toml; before you commit it, run: setenv add "
                  + profile
                  + " "
                  + name
                  + " --secret"));
    }
  }

  void option(String profile, String name, String toml, Location location) {
    put(toml, location, ConfigFile.PROFILES, profile, ConfigFile.OPTIONS, name);
  }

  void rule(String variable, String name, String toml, Location location) {
    put(toml, location, "schema", variable, name);
  }

  void put(String toml, Location location, String... path) {
    entries.put(List.of(path), new Entry(toml, location));
  }

  /** Adds to {@code files} or {@code exclude}. */
  void list(String setting, List<String> items) {
    if (!items.isEmpty()) {
      projectLists.computeIfAbsent(setting, key -> new LinkedHashSet<>()).addAll(items);
    }
  }

  void leaveOut(Location location, String problem) {
    leftOut.add(new Warning(location, problem));
  }

  void leaveOut(Failure failure) {
    leaveOut(failure.location().orElseThrow(() -> failure), failure.problem());
  }

  /** Lists each key of a map but the given ones. */
  void leaveOutOthers(Data map, String... known) {
    for (Data entry : map.map().values()) {
      if (!List.of(known).contains(entry.key)) {
        leaveOut(entry.location, "'" + entry.key + "' has no counterpart in setenv");
      }
    }
  }

  void note(Location location, String remark) {
    notes.add(new Warning(location, remark));
  }
}
