package dev.setenv.imports;

import dev.setenv.config.Data;
import dev.setenv.config.TomlSpelling;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.profile.Part;
import dev.setenv.profile.Value;
import dev.setenv.text.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads one of envoi's files into a profile. */
final class EnvoiFile {
  private final Source source;
  private final Setup setup;
  private final String profile;
  private final Predicate<String> requiredOfAll;

  EnvoiFile(Source source, Setup setup, String profile, Predicate<String> requiredOfAll) {
    this.source = source;
    this.setup = setup;
    this.profile = profile;
    this.requiredOfAll = requiredOfAll;
  }

  static boolean isRequired(Data variable) {
    return variable.text("required").orElse("").equalsIgnoreCase("true");
  }

  void read(Data config) {
    setup.leaveOutOthers(config, "variables", "command");
    config.get("command").ifPresent(this::command);
    config.list("variables").forEach(this::variable);
  }

  private void command(Data command) {
    setup.leaveOutOthers(command, "default", "description");
    command
        .text("description")
        .ifPresent(text ->
            setup.option(profile, "description", TomlSpelling.string(text), command.location));
    command
        .text("default")
        .ifPresent(
            text -> setup.option(profile, "command", TomlSpelling.string(text), command.location));
  }

  private void variable(Data variable) {
    String name = variable.required("name");
    Location location = variable.location;
    if (!setup.accepts(name, location)) {
      return;
    }
    setup.leaveOutOthers(variable, "name", "required", "default", "description", "source");
    Optional<String> fallback = variable.text("default");
    Optional<Value> fetched =
        variable.get("source").flatMap(from -> fetched(name, from, fallback.orElse(null)));
    if (fetched.isPresent()) {
      setup.variable(profile, name, fetched.get(), location);
      setup.note(
          source.location(),
          "a value with a source now overrides an existing variable; 'setenv run --keep-env' behaves as envoi did");
    } else if (fallback.isPresent()) {
      setup.variable(profile, name, new Value.Default(fallback.get()), location);
    }
    if (requiredOfAll.test(name)) {
      setup.rule(name, "required", "true", location);
    } else if (isRequired(variable) && fetched.isEmpty() && fallback.isEmpty()) {
      Part needed = new Part.Reference(name, true, "?", Sequence.text("set it in the environment"));
      setup.variable(profile, name, new Value.Template(List.of(needed)), location);
    }
    variable
        .text("description")
        .ifPresent(text -> describe(name, TomlSpelling.string(text), location));
  }

  private void describe(String name, String description, Location location) {
    Setup.Entry earlier = setup.entries.get(List.of("schema", name, "description"));
    if (earlier == null) {
      setup.rule(name, "description", description, location);
    } else if (!earlier.toml().equals(description)) {
      setup.leaveOut(location, "a second description of " + name);
    }
  }

  private Optional<Value> fetched(String name, Data from, @Nullable String fallback) {
    String type = from.required("type");
    String key = from.text("key").orElse(name);
    if (type.equals("openbao") || type.equals("vault")) {
      setup.leaveOutOthers(from, "type", "path", "key");
      return Optional.of(
          new Value.FromStore(
              "vault://" + from.required("path").replaceFirst("^/+", "") + "#" + key, fallback));
    } else if (!type.equals("file")) {
      setup.leaveOut(
          from.location, "the source of " + name + ", whose type '" + type + "' is unknown");
      return Optional.empty();
    }
    setup.leaveOutOthers(from, "type", "file", "key");
    String named = from.text("file").orElse(".env");
    // envoi starts at the working directory, which for the user's own files is no fixed place.
    Path start =
        setup
            .root()
            .orElse(Objects.requireNonNullElse(source.scope().directory(), source.directory()));
    Path file =
        (named.startsWith("~/")
                ? source.scope().home().user().resolve(named.substring(2))
                : start.resolve(named))
            .normalize();
    if (fallback == null && !Files.exists(file)) {
      setup.note(
          from.location, "there is no file " + file + " now, and '" + profile + "' needs it");
    } else if (fallback == null && !Dotenv.parse(source.read(file)).layer().defines(key)) {
      setup.leaveOut(from.location, "the source of " + name + ", as " + named + " has no " + key);
      return Optional.empty();
    }
    Path spelled =
        setup.root().map(root -> Path.of(source.portable(file, root, root))).orElse(file);
    return Optional.of(new Value.FromFile(spelled, key, fallback));
  }
}
