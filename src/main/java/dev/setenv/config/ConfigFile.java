package dev.setenv.config;

import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Names;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.ProfileSource;
import dev.setenv.schema.Schema;
import dev.setenv.text.Failure;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The user's {@code config.toml} or a project's {@code .setenv.toml}. A profile is read when it is
 * asked for, so a fault in one leaves the others working.
 */
public final class ConfigFile implements ProfileSource {
  public static final String PROFILES = "profiles";
  public static final String OPTIONS = "_";

  private final TomlDocument document;
  private final ValueForms forms;
  private final boolean isUsers;
  private final Map<String, TomlNode> profiles = new LinkedHashMap<>();
  private final Map<String, Layer> layers = new HashMap<>();
  private final List<Warning> ignored = new ArrayList<>();

  private ConfigFile(TomlDocument document, Path userHome, boolean isUsers) {
    this.document = document;
    this.isUsers = isUsers;
    forms = new ValueForms(Disk.parent(path()), userHome);
    for (TomlNode node : document.root().table().values()) {
      // setenv-cli passed over such keys, and its file is the user's.
      if (isUsers && isPlain(node) && !Key.isAmong(node.key(), Keys.FILE)) {
        String advice = "variables go under [vars] or [profiles.NAME]";
        ignored.add(
            new Warning(node.location(), "unknown key '" + node.key() + "' is ignored; " + advice));
      } else {
        node.requireAmong(Keys.FILE);
      }
    }
    TomlNode table = document.root().children.get(PROFILES);
    if (table != null) {
      profiles.putAll(table.table());
    }
  }

  private static boolean isPlain(TomlNode node) {
    return node.isWritten() && node.kind() != TomlNode.Kind.TABLE;
  }

  public static ConfigFile ofProject(TextFile file, Path userHome) {
    ConfigFile config = new ConfigFile(TomlDocument.parse(file), userHome, false);
    SecretsTable.ofProject(config.document);
    TomlNode init = config.document.root().children.get("init");
    if (init != null) {
      throw Failure.at(init.location(), "[init] belongs in your own config.toml");
    }
    return config;
  }

  /** One person's file. Its secrets are for that person's keys, so it lists no recipients. */
  public static ConfigFile ofLocal(TextFile file, Path userHome) {
    ConfigFile config = new ConfigFile(TomlDocument.parse(file), userHome, false);
    config.refuseProfileLists();
    requirePersonal(
        config.document.root().table().values(), List.of("vars", PROFILES, "project", "schema"));
    return config;
  }

  /**
   * Refuses what the team has to agree on, now that this file lies over the team's. A setting that
   * both have alike passes, so that nothing breaks when a team adopts what one person began.
   */
  public void requireLayerOver(ConfigFile team) {
    requirePersonal(document.root().table().values(), List.of("vars", PROFILES, "project"));
    TomlNode project = document.root().children.get("project");
    List<TomlNode> differing = new ArrayList<>();
    for (TomlNode node :
        project == null ? List.<TomlNode>of() : project.table(Keys.PROJECT).values()) {
      TomlNode theirs = team.document.find(List.of("project", node.key())).orElse(null);
      if (theirs == null || !theirs.source().equals(node.source())) {
        differing.add(node);
      }
    }
    requirePersonal(differing, ProjectSettings.PERSONAL);
  }

  private static void requirePersonal(Collection<TomlNode> nodes, List<String> keys) {
    for (TomlNode node : nodes) {
      if (!keys.contains(node.key())) {
        throw Failure.at(node.location(), "'" + node.key() + "' belongs in .setenv.toml")
            .advise("Here you can set: " + String.join(", ", keys) + ".");
      }
    }
  }

  public static ConfigFile ofUser(TextFile file, Path userHome) {
    ConfigFile config = new ConfigFile(TomlDocument.parse(file), userHome, true);
    SecretsTable.ofUser(config.document);
    config.refuseProfileLists();
    TomlNode project = config.document.root().children.get("project");
    if (project != null) {
      throw Failure.at(project.location(), "[project] belongs in a project's .setenv.toml");
    }
    return config;
  }

  private void refuseProfileLists() {
    for (String profile : profiles.keySet()) {
      TomlNode list = document.find(SecretsTable.listPath(profile)).orElse(null);
      if (list != null) {
        throw Failure.at(list.location(), "a profile's recipients belong in .setenv.toml")
            .advise("Your own values go by the list under [secrets] in your config.toml.");
      }
    }
  }

  public Path path() {
    return document.file().path();
  }

  public TomlDocument document() {
    return document;
  }

  /** Acts from now on as if a profile were not in the file. */
  public void hide(String profile) {
    profiles.remove(profile);
  }

  @Override
  public Set<String> profiles() {
    return profiles.keySet();
  }

  @Override
  public List<Layer> base() {
    TomlNode vars = document.root().children.get("vars");
    List<Definition> definitions = vars == null ? List.of() : layer("[vars]", vars).definitions();
    return vars == null && ignored.isEmpty()
        ? List.of()
        : List.of(new Layer(path(), definitions, ignored, null));
  }

  @Override
  public List<Layer> layers(String profile) {
    TomlNode table = profiles.get(profile);
    if (table != null && !Names.isProfile(profile)) {
      throw Failure.at(table.location(), Names.notAProfile(profile));
    }
    return table == null ? List.of() : List.of(layer(profile, table));
  }

  @Override
  public ProfileOptions options(String profile) {
    TomlNode table = profiles.get(profile);
    TomlNode options = table == null ? null : table.table().get(OPTIONS);
    TomlNode keep = options == null || isUsers ? null : options.children.get("keep");
    if (keep != null) {
      throw Failure.at(keep.location(), "'keep' is only for the profiles in your own config.toml")
          .advise("Remove this line: a project's profile always ends when you leave the project.");
    }
    return options == null ? ProfileOptions.NONE : OptionsTable.read(options, forms);
  }

  public ProjectSettings settings() {
    return document.root().child("project").map(ProjectSettings::read).orElse(ProjectSettings.NONE);
  }

  public Schema schema() {
    TomlNode table = document.root().children.get("schema");
    return table == null ? Schema.NONE : SchemaTable.read(table);
  }

  /** The files that its {@code file} values and sources name. */
  public List<Path> namedFiles() {
    List<TomlNode> tables = new ArrayList<>(profiles.values());
    document.root().child("vars").ifPresent(tables::add);
    List<Path> files = new ArrayList<>();
    for (TomlNode table : tables) {
      addFiles(table.children.values(), files);
    }
    files.addAll(sourceFiles());
    return files;
  }

  /** Those of them that are whole layers. */
  public List<Path> sourceFiles() {
    List<Path> files = new ArrayList<>();
    for (TomlNode table : profiles.values()) {
      TomlNode options = table.children.get(OPTIONS);
      addFiles(options == null ? List.of() : OptionsTable.sources(options), files);
    }
    return files;
  }

  private void addFiles(Collection<TomlNode> entries, List<Path> files) {
    for (TomlNode entry : entries) {
      TomlNode file = entry.children.get("file");
      try {
        if (file != null) {
          files.add(forms.path(file));
        }
      } catch (Failure expected) {
        // It names no file, and its profile says so when it is used.
      }
    }
  }

  private Layer layer(String name, TomlNode table) {
    Layer layer = layers.get(name);
    if (layer == null) {
      List<Definition> definitions = new ArrayList<>();
      for (TomlNode node : table.table().values()) {
        if (!node.key().equals(OPTIONS)) {
          definitions.add(forms.definition(node));
        } else if (!profiles.containsKey(name)) {
          throw Failure.at(node.location(), "options belong to a profile, not to [vars]");
        }
      }
      layer = Layer.of(path(), definitions);
      layers.put(name, layer);
    }
    return layer;
  }
}
