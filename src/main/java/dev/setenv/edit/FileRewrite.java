package dev.setenv.edit;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlLoss;
import dev.setenv.config.TomlNode;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.Statement;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Value;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file as it is and as it is about to be: what that loses, and what it adds in the clear. */
final class FileRewrite {
  /** Stands for {@code [vars]} among the profiles of a configuration. */
  static final String BASE = "";

  final Path file;
  final byte[] before;
  final byte[] after;

  /** Null unless the file is a configuration that can be read. */
  final @Nullable ConfigFile oldConfig;

  final @Nullable ConfigFile newConfig;

  private final Workspace workspace;
  private final boolean config;

  FileRewrite(Workspace workspace, Path file, byte[] after) {
    this(workspace, file, Files.isRegularFile(file) ? Disk.read(file) : new byte[0], after);
  }

  FileRewrite(Workspace workspace, Path file, byte[] before, byte[] after) {
    this.workspace = workspace;
    this.file = file;
    this.after = after;
    this.before = before;
    boolean users = Disk.real(file).equals(Disk.real(workspace.user().path()));
    config = users || Project.isConfig(file) || Project.isConfig(Disk.real(file));
    oldConfig = config ? config(before, users) : null;
    newConfig = config ? config(after, users) : null;
  }

  /** Whether the new content starts with all of the old. */
  boolean onlyAppends() {
    return before.length <= after.length
        && Arrays.equals(before, 0, before.length, after, 0, before.length);
  }

  /** The lines whose values would be gone; the whole file where lines alone would be of no use. */
  byte[] lostLines() {
    if (onlyAppends()) {
      return new byte[0];
    } else if (oldConfig != null && newConfig != null) {
      return Utf8.encode(TomlLoss.between(oldConfig.document(), newConfig.document()));
    }
    Dotenv old = config ? null : dotenv(before);
    Dotenv next = config ? null : dotenv(after);
    if (old == null || next == null) {
      return before;
    }
    Set<String> remaining = new HashSet<>();
    for (Statement statement : next.statements()) {
      remaining.add(meaning(next, statement));
    }
    StringBuilder lost = new StringBuilder();
    boolean sound = String.valueOf(file.getFileName()).contains(".env");
    for (Statement statement : old.statements()) {
      String meaning = meaning(old, statement);
      sound &= meaning.isEmpty() || statement instanceof Statement.Assignment;
      if (!meaning.isEmpty() && !remaining.contains(meaning)) {
        lost.append(old.textOf(statement));
      }
    }
    return sound || lost.isEmpty() ? Utf8.encode(lost.toString()) : before;
  }

  /** The profiles of a configuration whose tables are new or differ. */
  List<String> changedTables() {
    List<String> changed = new ArrayList<>();
    if (oldConfig != null && newConfig != null) {
      List<String> all = new ArrayList<>(List.of(BASE));
      all.addAll(newConfig.profiles());
      for (String table : all) {
        if (!source(oldConfig, table).equals(source(newConfig, table))) {
          changed.add(table);
        }
      }
    }
    return changed;
  }

  /** The plain values that are new or differ, by name. */
  Map<String, String> gained() {
    Map<String, String> gained = new LinkedHashMap<>();
    if (!config) {
      gained.putAll(newIn(definitions(dotenv(before)), definitions(dotenv(after))));
    }
    for (String table : changedTables()) {
      gained.putAll(gained(table));
    }
    return gained;
  }

  /** The same for one table of a configuration. */
  Map<String, String> gained(String table) {
    return newIn(definitions(oldConfig, table), definitions(newConfig, table));
  }

  /** Goes by the keys alone, so that a fault elsewhere in the table hides none. */
  static Set<String> encryptedIn(ConfigFile config, String table) {
    Set<String> names = new HashSet<>();
    TomlNode node = config.document().find(path(table)).orElse(null);
    if (node != null && node.kind() == TomlNode.Kind.TABLE) {
      for (TomlNode variable : node.table().values()) {
        if (variable.child("age").isPresent()) {
          names.add(variable.key());
        }
      }
    }
    return names;
  }

  /** Why a table of a configuration cannot be used, if it cannot. */
  static Optional<Failure> faultIn(ConfigFile config, String table) {
    try {
      layers(config, table);
      config.options(table);
      return Optional.empty();
    } catch (Failure failure) {
      return Optional.of(failure);
    }
  }

  private static Map<String, String> newIn(List<Definition> old, List<Definition> next) {
    Map<String, String> known = literals(old);
    Map<String, String> added = literals(next);
    added.entrySet().removeAll(known.entrySet());
    return added;
  }

  private static Map<String, String> literals(List<Definition> definitions) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Definition definition : definitions) {
      if (definition.value() instanceof Value.Literal literal) {
        values.put(definition.name(), literal.text());
      }
    }
    return values;
  }

  /** The same for lines that differ only in layout; empty for one that sets nothing. */
  private static String meaning(Dotenv dotenv, Statement statement) {
    if (statement instanceof Statement.Assignment assignment) {
      Value value = assignment.definition().value();
      return assignment.name()
          + (value instanceof Value.Literal literal ? "=" + literal.text() : " " + value);
    }
    return statement instanceof Statement.Blank || statement instanceof Statement.Comment
        ? ""
        : dotenv.textOf(statement).strip();
  }

  private static List<Definition> definitions(@Nullable Dotenv dotenv) {
    List<Definition> definitions = new ArrayList<>();
    for (Statement statement : dotenv == null ? List.<Statement>of() : dotenv.statements()) {
      if (statement instanceof Statement.Assignment assignment) {
        definitions.add(assignment.definition());
      }
    }
    return definitions;
  }

  private static List<Definition> definitions(@Nullable ConfigFile config, String table) {
    List<Definition> definitions = new ArrayList<>();
    if (config != null && faultIn(config, table).isEmpty()) {
      for (Layer layer : layers(config, table)) {
        definitions.addAll(layer.definitions());
      }
    }
    return definitions;
  }

  private static List<Layer> layers(ConfigFile config, String table) {
    return table.equals(BASE) ? config.base() : config.layers(table);
  }

  private static String source(ConfigFile config, String table) {
    TomlNode node = config.document().find(path(table)).orElse(null);
    return node == null ? "" : node.source();
  }

  private static List<String> path(String table) {
    return table.equals(BASE) ? List.of("vars") : List.of(ConfigFile.PROFILES, table);
  }

  private @Nullable ConfigFile config(byte[] content, boolean users) {
    Scope scope = workspace.scope();
    try {
      TextFile text = TextFile.decode(file, content, scope.encoding());
      return users
          ? ConfigFile.ofUser(text, scope.home().user())
          : ConfigFile.ofProject(text, scope.home().user());
    } catch (Failure unreadable) {
      return null;
    }
  }

  private @Nullable Dotenv dotenv(byte[] content) {
    try {
      return ForbiddenWrites.isEncrypted(content)
          ? null
          : Dotenv.parse(workspace.decode(file, content));
    } catch (Failure binary) {
      return null;
    }
  }
}
