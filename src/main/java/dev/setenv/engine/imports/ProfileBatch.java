package dev.setenv.engine.imports;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlBatch;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlSpelling;
import dev.setenv.edit.Edit;
import dev.setenv.edit.ProfileEditor;
import dev.setenv.engine.edit.NewProfile;
import dev.setenv.engine.secret.SecretEdit;
import dev.setenv.imports.ImportedValues;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A profile's own files, for writing many variables at once: each where {@code add} would. */
final class ProfileBatch {
  private final Edit edit;
  private final String profile;
  private final List<Path> files;

  /** The TOML file for what the dotenv file of a new profile cannot hold. */
  private @Nullable Path newTable;

  /** The project that a new profile goes into; null for the user's own. */
  private @Nullable Project newOwner;

  private final Map<String, Definition> existing = new HashMap<>();
  private final Set<String> encrypted = new HashSet<>();

  private ProfileBatch(Edit edit, String profile, List<Path> files) {
    this.edit = edit;
    this.profile = profile;
    this.files = files;
  }

  static ProfileBatch of(Edit edit, String profile) {
    ProfileEditor editor = new ProfileEditor(edit);
    ProfileBatch own = new ProfileBatch(edit, profile, editor.filesOf(profile));
    for (Path file : own.files) {
      own.definitionsIn(file).forEach(own::take);
    }
    for (Path file : editor.inheritedFilesOf(profile)) {
      for (Definition each :
          editor.isToml(file) ? own.definitionsIn(file) : List.<Definition>of()) {
        // What overrides an inherited secret is a secret too.
        if (each.value() instanceof Value.Encrypted && !own.existing.containsKey(each.name())) {
          own.markEncrypted(each.name());
        }
      }
    }
    return own;
  }

  private List<Definition> definitionsIn(Path file) {
    ProfileEditor editor = new ProfileEditor(edit);
    if (!editor.isToml(file)) {
      return edit.dotenv(ProfileEditor.unlocked(file, profile)).layer().definitions();
    }
    ConfigFile config = edit.workspace().configOf(edit.toml(file).file());
    boolean isBase = !editor.path(file, profile, "").contains(ConfigFile.PROFILES);
    List<Layer> layers = isBase ? config.base() : config.layers(editor.nameIn(file, profile));
    return layers.stream().flatMap(layer -> layer.definitions().stream()).toList();
  }

  /** Starts a profile. In a project it is a dotenv file, as values often are not for git. */
  static ProfileBatch create(Edit edit, String profile, boolean inProject) {
    Workspace workspace = edit.workspace();
    Path file = workspace.user().path();
    Path config = file;
    Project project = inProject ? workspace.project().orElse(null) : null;
    if (inProject) {
      if (project == null) {
        Path directory = workspace.scope().requireDirectory();
        edit.founds(directory);
        project = Project.at(directory, workspace.scope());
      }
      config = project.configPath();
      file = EnvFiles.canDefine(profile) ? NewProfile.freeFile(project, profile) : config;
    }
    ProfileEditor editor = new ProfileEditor(edit);
    if (editor.isToml(file)) {
      editor.createTable(file, profile, Map.of());
    }
    ProfileBatch own = new ProfileBatch(edit, profile, List.of(file));
    own.newTable = config;
    own.newOwner = project;
    return own;
  }

  Optional<Definition> definition(String name) {
    return Optional.ofNullable(existing.get(name));
  }

  /** Whether any of the files has an encrypted value for a name. */
  boolean encrypts(String name) {
    return encrypted.contains(name);
  }

  /** Has {@link #write} leave a name to {@link #encrypt}. */
  void markEncrypted(String name) {
    encrypted.add(name);
  }

  Collection<SecretEdit.Encrypted> encrypt(SecretEdit secrets, Map<String, Secret> values) {
    return newTable == null || values.isEmpty()
        ? secrets.encrypt(edit, profile, values, () -> {})
        : List.of(secrets.encryptInNewProfile(edit, newOwner, profile, values));
  }

  /** Checks all changes, stages those that stay plain, and gives the file that takes new names. */
  Path write(List<Definition> changes) {
    Path last = files.get(files.size() - 1);
    Map<Path, List<Definition>> byFile = new LinkedHashMap<>();
    List<Definition> references = new ArrayList<>();
    for (Definition change : changes) {
      Path file = definition(change.name()).map(old -> old.location().file()).orElse(last);
      if (change.value() instanceof Value.FromStore && !new ProfileEditor(edit).isToml(file)) {
        references.add(change);
      } else if (!encrypts(change.name())) {
        byFile.computeIfAbsent(file, key -> new ArrayList<>()).add(change);
      }
    }
    checkSize(changes);
    byFile.forEach((file, definitions) -> {
      if (new ProfileEditor(edit).isToml(file)) {
        writeToml(edit.toml(file), definitions);
      } else {
        edit.setInDotenv(file, definitions);
      }
    });
    if (!references.isEmpty()) {
      writeReferences(references);
    }
    Path config = newTable == null ? new ProfileEditor(edit).tomlBeside(last) : newTable;
    return byFile.isEmpty() && !changes.isEmpty() ? config : last;
  }

  /** A dotenv file holds only text, so these go into the project's TOML file. */
  private void writeReferences(List<Definition> references) {
    ProfileEditor editor = new ProfileEditor(edit);
    Path config = newTable;
    if (config == null) {
      references.forEach(each -> editor.set(profile, each.name(), each.value(), null));
    } else {
      editor.createTable(config, profile, Map.of());
      writeToml(edit.toml(config), references);
    }
  }

  private void take(Definition definition) {
    existing.put(definition.name(), definition);
    if (definition.value() instanceof Value.Encrypted) {
      encrypted.add(definition.name());
    }
  }

  private void checkSize(List<Definition> changes) {
    Map<String, String> all = new HashMap<>();
    existing.forEach((name, each) -> all.put(name, ImportedValues.textOf(each.value())));
    changes.forEach(each -> all.put(each.name(), ImportedValues.textOf(each.value())));
    if (!Limits.fit(all)) {
      throw Failure.of("'" + profile + "' would grow past the limit of 5,000 variables or 1 MiB")
          .advise("Split the file, and import the parts into several profiles.");
    }
  }

  private void writeToml(TomlDocument document, List<Definition> definitions) {
    ProfileEditor editor = new ProfileEditor(edit);
    Map<List<String>, String> values = new LinkedHashMap<>();
    for (Definition each : definitions) {
      values.put(
          newTable == null
              ? editor.path(document.file().path(), profile, each.name())
              : List.of(ConfigFile.PROFILES, profile, each.name()),
          TomlSpelling.value(each.value(), null));
    }
    edit.write(TomlBatch.set(document, values));
  }
}
