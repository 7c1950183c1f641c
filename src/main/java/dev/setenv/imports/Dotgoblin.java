package dev.setenv.imports;

import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.config.TomlSpelling;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.profile.Names;
import dev.setenv.profile.Value;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** dotgoblin: each set becomes one of the user's profiles, and its sections variants. */
final class Dotgoblin implements Tool {
  private static final String SETS = "sets";
  private static final String BINDINGS = "bindings.toml";
  private static final String META = "_meta";

  /** As in dotgoblin, the first closing bracket ends a command. */
  private static final Pattern COMMAND = Pattern.compile("\\$\\(([^\n]+?)\\)");

  @Override
  public String name() {
    return "dotgoblin";
  }

  @Override
  public List<String> markers() {
    return List.of();
  }

  @Override
  public boolean recognises(Source source) {
    if (!source.name().endsWith(".toml")) {
      return Files.isDirectory(source.path())
          && !Source.filesIn(storeOf(source).resolve(SETS), ".+\\.toml").isEmpty();
    }
    return source.directory().endsWith(SETS)
        || (source.name().equals(BINDINGS) && Files.isDirectory(source.directory().resolve(SETS)))
        || source.read(source.path()).text().contains("[" + META + "]");
  }

  /** The set that the directory is bound to. */
  @Override
  public Optional<Source> find(Path directory, Scope scope) {
    Path store = usersStore(scope);
    try {
      return bindings(new Source(store, scope, null), store).stream()
          .filter(binding -> binding.key().equals(directory.toString()))
          .flatMap(binding -> binding.child("set").stream())
          .map(set -> new Source(store.resolve(SETS).resolve(set.string() + ".toml"), scope, null))
          .findFirst();
    } catch (Failure broken) {
      // Another tool's broken file is no reason to stop an init.
      return Optional.empty();
    }
  }

  private static Path usersStore(Scope scope) {
    String moved = scope.environment().getOrDefault("DOTGOBLIN_DIR", "");
    return Disk.real(
        moved.startsWith("/") ? Path.of(moved) : scope.home().user().resolve(".config/dotgoblin"));
  }

  private static Path storeOf(Source source) {
    Path folder = Files.isDirectory(source.path()) ? source.path() : source.directory();
    return folder.endsWith(SETS) ? Disk.parent(folder) : folder;
  }

  @Override
  public Setup read(Source source) {
    Path store = storeOf(source);
    Setup setup = new Setup(name(), null);
    setup.usersOwn = Disk.real(store).equals(usersStore(source.scope()));
    boolean all = Files.isDirectory(source.path()) || source.name().equals(BINDINGS);
    if (all) {
      source.refuseInto("each set becomes a profile of the same name");
    }
    Map<String, String> profiles = new HashMap<>();
    for (Path file :
        all ? Source.filesIn(store.resolve(SETS), ".+\\.toml") : List.of(source.path())) {
      String profile = Objects.requireNonNullElse(source.into(), Source.stemOf(file));
      if (setup.profile(profile, new Location(file, 0))) {
        readSet(setup, profile, TomlDocument.parse(source.read(file)).root());
        profiles.put(Source.stemOf(file), profile);
      }
    }
    for (TomlNode binding : bindings(source, store)) {
      String set = binding.child("set").orElse(binding).string();
      String profile = profiles.get(Names.withoutVariant(set));
      if (profile != null) {
        bind(setup, binding, profile + set.substring(Names.withoutVariant(set).length()));
      } else if (all) {
        setup.leaveOut(binding.location(), "the set '" + set + "' is not among those imported");
      }
    }
    return setup;
  }

  private static Collection<TomlNode> bindings(Source source, Path store) {
    Path file = store.resolve(BINDINGS);
    return Files.exists(file)
        ? TomlDocument.parse(source.read(file)).root().table().values()
        : List.of();
  }

  private static void bind(Setup setup, TomlNode binding, String profile) {
    String directory = binding.key();
    if (!directory.startsWith("/")
        || directory.indexOf(0) >= 0
        || !Files.isDirectory(Path.of(directory))) {
      setup.leaveOut(binding.location(), "there is no directory " + directory);
    } else if (!setup.profiles.contains(profile)) {
      setup.leaveOut(binding.location(), "there is no section for '" + profile + "'");
    } else {
      setup.bindings.put(
          Disk.real(Path.of(directory)), new Setup.Binding(profile, binding.location()));
    }
  }

  private static void readSet(Setup setup, String profile, TomlNode set) {
    for (TomlNode entry : set.table().values()) {
      String variant = profile + ":" + entry.key();
      if (entry.kind() != TomlNode.Kind.TABLE) {
        variable(setup, profile, entry);
      } else if (!entry.key().equals(META) && setup.profile(variant, entry.location())) {
        entry.table().values().forEach(each -> variable(setup, variant, each));
      }
    }
    for (TomlNode option : set.child(META).map(TomlNode::table).orElse(Map.of()).values()) {
      if (!option.key().equals("default")) {
        setup.leaveOut(option.location(), "'" + option.key() + "' has no counterpart in setenv");
      } else if (setup.profiles.contains(profile + ":" + option.string())) {
        setup.option(profile, "default", TomlSpelling.string(option.string()), option.location());
      } else {
        setup.leaveOut(
            option.location(), "the default section '" + option.string() + "' is not there");
      }
    }
  }

  private static void variable(Setup setup, String profile, TomlNode entry) {
    if (entry.kind() != TomlNode.Kind.SCALAR) {
      setup.leaveOut(
          entry.location(), entry.key() + " is a list or a table, but a variable is text");
      return;
    }
    String text = TomlScalars.plain(entry);
    if (!entry.isString() && (text.equals("true") || text.equals("false"))) {
      text = entry.flag() ? "True" : "False";
      setup.note(
          entry.location(),
          entry.key() + " is " + text + ", because dotgoblin exported it that way");
    }
    Value value =
        COMMAND.matcher(text).find()
            ? new Value.FromCommand(script(text), Path.of(""))
            : new Value.Literal(text);
    setup.variable(profile, entry.key(), value, entry.location());
  }

  /** One command that prints the whole value, and fails if any of its commands does. */
  private static String script(String text) {
    List<String> steps = new ArrayList<>();
    StringBuilder print = new StringBuilder();
    Matcher command = COMMAND.matcher(text);
    int from = 0;
    while (command.find()) {
      String code = command.group(1);
      if (command.group().equals(text)) {
        return code;
      }
      String part = "part" + (steps.size() + 1);
      // Under eval, an odd quote cannot reach out and turn the text around it into code.
      steps.add(
          part
              + "=$("
              + (code.matches("[\\w ./~=:@,+-]*") ? code : "eval " + Dialects.SH.quote(code))
              + ")");
      print.append(quoted(text.substring(from, command.start()))).append("\"$" + part + "\"");
      from = command.end();
    }
    steps.add("printf %s " + print + quoted(text.substring(from)));
    return String.join(" && ", steps);
  }

  private static String quoted(String text) {
    return text.isEmpty() ? "" : Dialects.SH.quote(text);
  }
}
