package dev.setenv.engine.edit;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlSpelling;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.edit.Edit;
import dev.setenv.edit.ProfileEditor;
import dev.setenv.engine.call.CallContext;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Names;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.project.SourceText;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Creates a profile: empty, or as a copy of another. */
public final class NewProfile {
  /** The options to give it, besides those that it copies. */
  public record Options(boolean protect, @Nullable String ttl, boolean keep) {
    private Map<List<String>, String> entries() {
      Map<List<String>, String> entries = new LinkedHashMap<>();
      if (protect) {
        entries.put(List.of(ConfigFile.OPTIONS, "protect"), "true");
      }
      if (ttl != null) {
        entries.put(List.of(ConfigFile.OPTIONS, "ttl"), TomlSpelling.string(ttl));
      }
      if (keep) {
        entries.put(KEEP, "true");
      }
      return entries;
    }
  }

  private static final List<String> KEEP = List.of(ConfigFile.OPTIONS, "keep");

  private final Edit edit;
  private final ProfileEditor editor;
  private final @Nullable String source;
  private final List<Path> files;
  private final boolean namesOnly;

  private NewProfile(Edit edit, @Nullable String source, boolean namesOnly) {
    this.edit = edit;
    this.source = source;
    this.namesOnly = namesOnly;
    editor = new ProfileEditor(edit);
    files =
        source == null ? List.of() : filesToCopy(editor, source, edit.workspace().user().path());
  }

  /** Personal values are left out, because the copy may go into a file that git tracks. */
  private static List<Path> filesToCopy(ProfileEditor editor, String source, Path own) {
    List<Path> all =
        editor.allFilesOf(source).stream()
            .map(file -> ProfileEditor.unlocked(file, source))
            .toList();
    List<Path> shared =
        all.stream()
            .filter(file -> !file.equals(own) && !file.endsWith(Project.LOCAL_CONFIG))
            .toList();
    return shared.isEmpty() ? all : shared;
  }

  /**
   * Gives the file that holds the new profile.
   *
   * @param source the profile to copy, if any
   * @param namesOnly whether the copy is to have no values
   */
  public static Path create(
      CallContext context,
      String name,
      boolean inProject,
      @Nullable String source,
      boolean namesOnly,
      Options options) {
    Names.checkNewProfile(name);
    return context.edit(
        List.of(name),
        edit -> {
          if (!isNew(edit.workspace().catalog(), name, inProject)) {
            throw Failure.of("Profile '" + name + "' already exists")
                .advise("Change it with 'setenv edit " + name + "'.");
          }
          return new NewProfile(edit, source, namesOnly).stage(name, inProject, options);
        });
  }

  /** A project may have its own layer of one of the user's profiles. */
  public static boolean isNew(Catalog catalog, String name, boolean inProject) {
    return !catalog.defines(name) || (inProject && !catalog.isProjects(name));
  }

  /** The dotenv file for a new profile, unless something is in its place. */
  public static Path freeFile(Project project, String name) {
    Path file = project.envFiles().fileFor(name);
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw Failure.of(file + " already exists, though the project does not read it");
    }
    return file;
  }

  private Path stage(String name, boolean inProject, Options options) {
    Workspace workspace = edit.workspace();
    Catalog catalog = workspace.catalog();
    Path file = workspace.user().path();
    if (!files.isEmpty() && files.getLast().endsWith(Project.LOCAL_CONFIG)) {
      file = files.getLast();
    } else if (inProject
        || (source != null && catalog.isProjects(source))
        || catalog.isProjects(name)) {
      Project project = workspace.project().orElse(null);
      Path root = project == null ? workspace.scope().requireDirectory() : project.root();
      if (project == null) {
        edit.founds(root);
      } else if (EnvFiles.canDefine(name) && fitsDotenv() && usesDotenv(project)) {
        Path dotenv = freeFile(project, name);
        edit.write(asDotenv(dotenv));
        if (!options.entries().isEmpty()) {
          createTable(project.configPath(), name, Map.of(), options);
        }
        return dotenv;
      }
      file = project == null ? root.resolve(Project.CONFIG) : project.configPath();
    }
    createTable(file, name, source == null ? Map.of() : asToml(source, file), options);
    return file;
  }

  private void createTable(
      Path file, String name, Map<List<String>, String> copied, Options options) {
    Map<List<String>, String> entries = options.entries();
    copied.forEach(entries::putIfAbsent);
    if (!file.equals(edit.workspace().user().path())) {
      if (options.keep()) {
        throw Failure.wrongCall("'" + name + "' would be the project's, so it cannot be kept")
            .advise("--keep is for a profile in your own config.toml.");
      }
      entries.remove(KEEP);
    }
    editor.createTable(file, name, entries);
  }

  private boolean usesDotenv(Project project) {
    boolean hasTables = project.config().map(config -> !config.profiles().isEmpty()).orElse(false);
    return !project.envFiles().all().isEmpty()
        && (source != null || !hasTables || !project.envFiles().profiles().isEmpty());
  }

  private boolean fitsDotenv() {
    return files.isEmpty() || (files.size() == 1 && !editor.isToml(files.get(0)));
  }

  private Dotenv asDotenv(Path target) {
    Dotenv original = edit.dotenv(files.isEmpty() ? target : files.get(0));
    StringBuilder text = new StringBuilder();
    for (Definition definition : SourceText.ofDotenv(original).definitions()) {
      text.append(definition.name()).append("=\n");
    }
    return Dotenv.parse(TextFile.of(target, namesOnly ? text.toString() : original.file().text()));
  }

  /** Each key with its TOML text. */
  private Map<List<String>, String> asToml(String profile, Path target) {
    Map<List<String>, String> entries = new LinkedHashMap<>();
    for (Path file : files) {
      if (editor.isToml(file)) {
        edit.toml(file)
            .find(List.of(ConfigFile.PROFILES, editor.nameIn(file, profile), ConfigFile.OPTIONS))
            .ifPresent(options ->
                options
                    .table()
                    .forEach((key, node) ->
                        entries.put(List.of(ConfigFile.OPTIONS, key), node.source())));
      }
    }
    // The copy has no variants for a default to name.
    entries.remove(List.of(ConfigFile.OPTIONS, "default"));
    copySources(profile, target, entries);
    for (Layer layer : edit.workspace().catalog().ownLayers(profile)) {
      for (Definition definition :
          files.contains(layer.file()) ? layer.definitions() : List.<Definition>of()) {
        entries.put(
            List.of(definition.name()),
            namesOnly ? "\"\"" : spelled(definition, layer.file(), target));
      }
    }
    return entries;
  }

  /** The sources of several files add up. Each would give values to a copy that is to have none. */
  private void copySources(String profile, Path target, Map<List<String>, String> entries) {
    List<String> key = List.of(ConfigFile.OPTIONS, "source");
    List<Definition> sources =
        new ArrayList<>(edit.workspace().catalog().options(profile).sources());
    sources.removeIf(each -> namesOnly || !files.contains(each.location().file()));
    if (sources.isEmpty()) {
      entries.remove(key);
    } else if (!sources.stream().allMatch(each -> each.location().file().equals(target))) {
      StringJoiner all = new StringJoiner(", ", "[", "]");
      sources.forEach(each -> all.add(spelled(each, each.location().file(), target)));
      entries.put(key, all.toString());
    }
  }

  /** In another file a relative path would mean something else, so it is spelled out. */
  private static String spelled(Definition definition, Path file, Path target) {
    return file.equals(target)
        ? definition.source()
        : TomlSpelling.value(definition.value(), definition.expires(), definition.asFile());
  }
}
