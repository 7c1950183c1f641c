package dev.setenv.imports;

import dev.setenv.home.Scope;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Another program whose set-up can be brought in. */
public interface Tool {
  /** All of them. A new one is a new file and a line here. */
  static List<Tool> all() {
    return List.of(
        new Direnv(),
        new Mise(),
        new Envoi(),
        new Envsafe(),
        new EnvironmentSwitcher(),
        new Envik(),
        new Envi(),
        new Dotswitch(),
        new Dotgoblin());
  }

  String name();

  /** The names of its files and folders in a project, the likeliest first. */
  List<String> markers();

  /** Reads a set-up. It runs nothing and writes nothing. */
  Setup read(Source source);

  default boolean recognises(Source source) {
    return markers().contains(source.name());
  }

  /** What to import for a directory, if the tool is used there. */
  default Optional<Source> find(Path directory, Scope scope) {
    return markers().stream()
        .map(directory::resolve)
        .filter(Files::exists)
        .map(path -> new Source(path, scope, null))
        .filter(this::recognises)
        .findFirst();
  }
}
