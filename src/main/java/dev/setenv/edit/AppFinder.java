package dev.setenv.edit;

import dev.setenv.config.Data;
import dev.setenv.config.JsonData;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.config.YamlData;
import dev.setenv.git.Git;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.project.DirectoryPattern;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.ExampleFiles;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectSearch;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds the apps of a monorepo: the directories below a root that have env files or an example, and
 * are packages of their own. The workspace's manifest says which those are. Beyond its members, a
 * directory's own manifest does, since a Python service is in no npm workspace.
 */
public final class AppFinder {
  private static final Set<String> MANIFESTS =
      words(
          "package.json deno.json project.json composer.json Gemfile pyproject.toml"
              + " requirements.txt Pipfile manage.py go.mod Cargo.toml pom.xml build.gradle"
              + " build.gradle.kts mix.exs pubspec.yaml");

  /** What lies directly in one of these is an app, even without a manifest. */
  private static final Set<String> APP_PARENTS = words("apps services packages");

  /** Env files at or below one of these are test data, samples or a part of another package. */
  private static final Set<String> NO_APPS =
      words(
          "test tests __tests__ spec e2e fixtures __fixtures__ testdata example examples sample"
              + " samples template templates dist build target src env envs environments config"
              + " configs conf secrets docker deploy deployment deployments");

  private final Path root;
  private final List<String> members = new ArrayList<>();

  private AppFinder(Path root) {
    this.root = root;
    read("package.json", file -> npmMembers(JsonData.read(file)));
    read("lerna.json", file -> JsonData.read(file).texts("packages"));
    read("pnpm-workspace.yaml", file -> YamlData.read(file).texts("packages"));
    read("Cargo.toml", file -> tomlMembers(file, "workspace", "members"));
    read("pyproject.toml", file -> tomlMembers(file, "tool", "uv", "workspace", "members"));
  }

  /** The apps below a directory, each after any that contains it. A home directory has none. */
  public static List<Path> in(Path root, Scope scope) {
    if (Disk.real(scope.home().user()).startsWith(root)) {
      return List.of();
    }
    AppFinder finder = new AppFinder(root);
    List<Path> apps = new ArrayList<>();
    for (Path directory : ProjectSearch.directories(root)) {
      if (!directory.equals(root) && finder.isPackage(directory) && hasEnvFiles(directory, scope)) {
        apps.add(directory);
      }
    }
    Git git = Git.in(root, scope.environment());
    apps.removeIf(app -> git.ignores(root.relativize(app) + "/"));
    Collections.sort(apps);
    return List.copyOf(apps);
  }

  private boolean isPackage(Path directory) {
    if (isMember(directory)) {
      return true;
    }
    String path = root.relativize(directory).toString().toLowerCase(Locale.ROOT);
    if (!Collections.disjoint(NO_APPS, Lines.words(path, '/'))) {
      return false;
    } else if (hasManifest(directory)
        || APP_PARENTS.contains(String.valueOf(Disk.parent(directory).getFileName()))) {
      return true;
    }
    for (Path above = Disk.parent(directory); !hasManifest(above); above = Disk.parent(above)) {
      if (above.equals(root)) {
        return true;
      }
    }
    return false;
  }

  private boolean isMember(Path directory) {
    boolean member = false;
    for (String pattern : members) {
      boolean excludes = pattern.startsWith("!");
      if (new DirectoryPattern(pattern.substring(excludes ? 1 : 0)).matches(root, directory)) {
        if (excludes) {
          return false;
        }
        // A pattern such as packages/** means the packages there, and not each of their folders.
        member |= !pattern.contains("**") || hasManifest(directory);
      }
    }
    return member;
  }

  private static boolean hasManifest(Path directory) {
    return Disk.list(directory).stream()
        .anyMatch(name -> MANIFESTS.contains(name) || name.endsWith(".csproj"));
  }

  private static boolean hasEnvFiles(Path directory, Scope scope) {
    boolean possible = false;
    for (String name : Disk.list(directory)) {
      if (ExampleFiles.isExampleName(name)) {
        return true;
      }
      possible |= name.contains(EnvFiles.PLAIN) || NewProject.DIRECTORIES.contains(name);
    }
    try {
      return possible && new NewProject(directory.resolve(Project.CONFIG), scope).hasEnvFiles();
    } catch (Failure brokenProject) {
      return true;
    }
  }

  private void read(String manifest, Function<TextFile, List<String>> patterns) {
    Path file = root.resolve(manifest);
    try {
      if (Files.isRegularFile(file)) {
        members.addAll(patterns.apply(TextFile.decode(file, Disk.read(file))));
      }
    } catch (Failure expected) {
      // Its own tools will say what is wrong. The apps are still found by their manifests.
    }
  }

  /** Yarn also takes an object with the list under {@code packages}. */
  private static List<String> npmMembers(Data manifest) {
    Data workspaces = manifest.get("workspaces").orElse(manifest);
    return workspaces.kind == Data.Kind.LIST
        ? manifest.texts("workspaces")
        : workspaces.texts("packages");
  }

  private static List<String> tomlMembers(TextFile file, String... path) {
    return TomlDocument.parse(file).find(List.of(path)).map(TomlNode::strings).orElse(List.of());
  }

  private static Set<String> words(String text) {
    return Set.copyOf(Lines.words(text, ' '));
  }
}
