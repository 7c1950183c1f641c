package dev.setenv.edit;

import dev.setenv.config.InitSettings;
import dev.setenv.config.TomlSpelling;
import dev.setenv.framework.Framework;
import dev.setenv.framework.FrameworkDetector;
import dev.setenv.git.GitCheckout;
import dev.setenv.home.Scope;
import dev.setenv.io.AllOrNone;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.LoadOrder;
import dev.setenv.project.Discovery;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectExample;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Makes a directory a project, from the manifests and env files that are in it. */
public final class NewProject {
  /** Where projects keep env files that are not at the top as {@code .env.P}. */
  static final List<String> DIRECTORIES = List.of(".", "env", "envs", ".envs", "environments");

  /** Any other might be production, which is no profile to guess. */
  private static final List<String> LIKELY_DEFAULTS = List.of("dev", "development", "default");

  private final Path root;
  private final Scope scope;
  private final FrameworkDetector.@Nullable Found found;
  private final @Nullable Framework framework;
  private final @Nullable String dir;
  private final EnvFiles files;
  private final Path config;
  private boolean inherits;
  private boolean inheritsDefault;

  /** Whether {@code .env.dev} is an example to copy, and so is not to be a profile. */
  private final boolean excludesExample;

  /** Looks, and writes nothing. The settings are to go into the given one of the two TOML files. */
  public NewProject(Path config, Scope scope) {
    this.config = config;
    root = Disk.parent(config);
    this.scope = scope;
    found = FrameworkDetector.in(root).orElse(null);
    framework = found == null ? null : found.framework();
    // A worktree may have its files from the main checkout.
    Project bare = Project.at(root, scope);
    Path top = bare.envFiles().directory();
    excludesExample =
        !Framework.orderOf(framework).modes().contains("dev")
            && ProjectExample.takenForProfile(bare, scope.environment()).isPresent();
    boolean atTop =
        !Framework.orderOf(framework).modes().isEmpty() || !filesIn(top, null).profiles().isEmpty();
    dir =
        atTop
            ? null
            : DIRECTORIES.stream()
                .filter(name -> !filesIn(top, name).profiles().isEmpty())
                .findFirst()
                .orElse(null);
    files = filesIn(top, dir);
  }

  /** Has it inherit. It then takes the default from above too, if there is one. */
  public NewProject inheriting(boolean defaultAbove) {
    inherits = true;
    inheritsDefault = defaultAbove;
    return this;
  }

  /** Has it inherit from a project above that every clone has too. */
  public NewProject underProjectAbove() {
    Path above = Discovery.configuredAbove(root).orElse(null);
    if (above == null || above.equals(Disk.real(scope.home().user()))) {
      return this;
    }
    Workspace parent = Workspace.open(scope.in(above));
    if (parent.fault().isEmpty()
        && (parent.projects().getLast().config().isPresent() || !config.endsWith(Project.CONFIG))
        && GitCheckout.around(above)
            .map(GitCheckout::root)
            .equals(GitCheckout.around(root).map(GitCheckout::root))) {
      return inheriting(parent.settings().defaultProfile() != null);
    }
    return this;
  }

  private EnvFiles filesIn(Path top, @Nullable String name) {
    Snapshot snapshot = new Snapshot();
    EnvFiles.Source source =
        new EnvFiles.Source() {
          @Override
          public boolean takes(Path file) {
            return !(excludesExample && file.endsWith(ProjectExample.LIKE_A_PROFILE))
                && !GeneratedFiles.contains(file, top, scope.home(), snapshot);
          }

          @Override
          public boolean names(String profile) {
            return false;
          }
        };
    Path directory = name == null ? top : top.resolve(name).normalize();
    return new EnvFiles(directory, name != null, framework, snapshot, source);
  }

  /** Whether no file, no framework and no project above gives the project a profile. */
  public boolean lacksProfiles() {
    return !inherits && !hasEnvFiles() && Framework.orderOf(framework).modes().isEmpty();
  }

  boolean hasEnvFiles() {
    return !files.profiles().isEmpty() || hasBase();
  }

  private boolean hasBase() {
    return !files.base().isEmpty() || !files.local("").isEmpty();
  }

  /** Writes a {@code .setenv.toml} for the profiles that are there, and gives its path. */
  public Path adopt() {
    if (inheritsDefault) {
      return writeConfig("");
    }
    Set<String> profiles = new TreeSet<>(files.profiles());
    profiles.addAll(Framework.orderOf(framework).modes());
    String chosen = likelyDefault(profiles).orElse(null);
    String example = hasBase() || profiles.isEmpty() ? Project.IMPLIED : profiles.iterator().next();
    String choice =
        chosen != null
            ? setting("default", chosen)
            : framework == null && !inherits
                ? "# The profile that cd loads:\n# " + setting("default", example)
                : "";
    return writeConfig(choice);
  }

  private Optional<String> likelyDefault(Set<String> profiles) {
    LoadOrder order = Framework.orderOf(framework);
    if (framework == null || order.modes().isEmpty()) {
      return LIKELY_DEFAULTS.stream().filter(profiles::contains).findFirst();
    }
    // These loaders say by themselves what they read when no mode is named.
    boolean ownChoice = order.readsOneFile() || framework.has(Framework.Trait.MODE_FROM_FILES);
    return ownChoice ? Optional.empty() : Optional.of(order.modes().getFirst());
  }

  /** Writes a {@code .setenv.toml} and new profiles, and gives the files, that one first. */
  public List<Path> create(InitSettings wanted, AllOrNone all) {
    List<String> profiles = wanted.profiles();
    String chosen =
        LIKELY_DEFAULTS.stream().filter(profiles::contains).findFirst().orElse(profiles.get(0));
    boolean risky = chosen.equals("prod") || chosen.equals("production");
    StringBuilder text = new StringBuilder((risky ? "# " : "") + setting("default", chosen));
    if (!wanted.files().isEmpty() && !wanted.files().equals(List.of(EnvFiles.PLAIN))) {
      text.append("files = ").append(TomlSpelling.strings(wanted.files())).append('\n');
    }
    Map<Path, byte[]> sources = new LinkedHashMap<>();
    for (String profile : profiles) {
      if (!wanted.files().contains(EnvFiles.PLAIN) || !EnvFiles.canDefine(profile)) {
        text.append("\n[profiles.").append(TomlSpelling.key(profile)).append("]\n");
      }
      for (String name : wanted.files()) {
        Path source = root.resolve(name + "." + profile.replace(':', '.'));
        boolean unread = name.equals(EnvFiles.PLAIN) && !EnvFiles.canDefine(profile);
        if (!unread && !Files.exists(source, LinkOption.NOFOLLOW_LINKS)) {
          sources.put(source, startOf(name));
        }
      }
    }
    sources.keySet().forEach(all::include);
    List<Path> created = new ArrayList<>(List.of(writeConfig(text.toString())));
    sources.forEach((source, content) -> GuardedWriter.amend(source, content, "rw-------"));
    created.addAll(sources.keySet());
    return created;
  }

  /** A file such as config.json starts as what it is now, since an empty one would not be valid. */
  private byte[] startOf(String name) {
    Path file = root.resolve(name);
    if (!Files.isDirectory(Disk.parent(file)) || !Disk.real(file).startsWith(root)) {
      throw Failure.of(name + " would be outside this project")
          .advise("Create its directory first. Nothing was changed.");
    }
    return Files.isRegularFile(file) && !name.equals(EnvFiles.PLAIN)
        ? Disk.read(file)
        : new byte[0];
  }

  /** The lines of its {@code [project]} table, less the default. */
  public List<String> settings() {
    List<String> lines = new ArrayList<>(inherits ? List.of("inherit = true") : List.of());
    if (framework != null) {
      lines.add(setting("framework", framework.key()).strip());
    }
    if (dir != null) {
      lines.add(setting("dir", dir).strip());
    }
    // An app follows the project above, and a project that is one person's has no team to protect.
    if (!inherits && !config.endsWith(Project.LOCAL_CONFIG)) {
      lines.add("user_profiles = false");
    }
    if (excludesExample) {
      lines.add("exclude = " + TomlSpelling.strings(List.of(ProjectExample.LIKE_A_PROFILE)));
    }
    return lines;
  }

  private Path writeConfig(String rest) {
    String text =
        "[project]\n"
            + String.join("", settings().stream().map(line -> line + "\n").toList())
            + rest;
    // Personal values may be there already, from 'add --local'.
    String before = Files.exists(config) ? Lines.terminated(Utf8.decode(Disk.read(config))) : "";
    String mode = config.endsWith(Project.CONFIG) ? "rw-r--r--" : GuardedWriter.PRIVATE;
    GuardedWriter.amend(config, Utf8.encode(before + text), mode);
    return config;
  }

  private static String setting(String key, String value) {
    return key + " = " + TomlSpelling.string(value) + "\n";
  }

  /** The default for a configuration that an import wrote, if it has none. */
  public static Optional<String> missingDefault(Project project) {
    return LIKELY_DEFAULTS.stream()
        .filter(name -> project.settings().defaultProfile() == null)
        .filter(name -> project.profiles().contains(name) && !project.implies(name))
        .findFirst();
  }

  private static String frameworkNote(FrameworkDetector.Found found) {
    Framework framework = found.framework();
    String others = framework.readsOnlyEnv() ? " and a profile's own .env.PROFILE" : "";
    return """
    %s shows that %s loads %s itself, so framework = "%s".
    On cd, setenv exports only the rest, such as secrets%s.
    'setenv run PROFILE -- COMMAND' exports the whole profile.\
    """
        .formatted(found.manifest(), framework.title(), framework.files(), framework.key(), others);
  }

  /** What the user should know of what was found. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (found != null) {
      notes.add(frameworkNote(found));
    }
    if (excludesExample) {
      notes.add(
          ".env.dev is full of placeholders, so it is taken as an example and not a profile.");
    }
    if (dir != null && !dir.equals(".") && Files.exists(root.resolve(EnvFiles.PLAIN))) {
      notes.add("The profiles are in " + dir + "/, so the .env at the top is not read.");
    }
    return notes;
  }
}
