package dev.setenv.project;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.ProjectSettings;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.framework.Framework;
import dev.setenv.git.GitCheckout;
import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.Snapshot;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.LoadOrder;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.ProfileSource;
import dev.setenv.profile.Value;
import dev.setenv.schema.Schema;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A directory's {@code .setenv.toml} and dotenv files, as a source of profiles. */
public final class Project implements ProfileSource {
  public static final String CONFIG = ".setenv.toml";

  /** The user's own layer over it, which git is to ignore. It makes a project by itself too. */
  public static final String LOCAL_CONFIG = ".setenv.local.toml";

  /** The profile that is only the base files. */
  public static final String IMPLIED = "default";

  private final Path root;
  private final Scope scope;
  private final Snapshot snapshot;
  private final @Nullable ConfigFile config;
  private final @Nullable ConfigFile local;
  private final List<ConfigFile> configs = new ArrayList<>();
  private final ProjectSettings settings;
  private final EnvFiles envFiles;
  private final Set<String> profiles = new TreeSet<>();
  private final Map<Path, Layer> layers = new HashMap<>();
  private final Set<String> implied = new TreeSet<>();
  private final Map<String, Layer> modes = new HashMap<>();
  private final LoadOrder order;
  private final boolean namesProfiles;
  private final Worktree worktree;
  private final ProjectSize size;
  private final boolean borrows;
  private final List<Layer> notes;
  private boolean app;

  /**
   * Opens a directory.
   *
   * @param size shared with the projects that it inherits from or passes on to
   */
  Project(Path root, Scope scope, Snapshot snapshot, ProjectSize size) {
    this.size = size;
    this.root = root;
    this.scope = scope;
    this.snapshot = snapshot;
    worktree = new Worktree(root, snapshot);
    config = read(CONFIG);
    local = read(LOCAL_CONFIG);
    for (ConfigFile each : configs) {
      size.add(each);
    }
    ProjectSettings first = configs.isEmpty() ? ProjectSettings.NONE : configs.get(0).settings();
    if (config != null && local != null) {
      local.requireLayerOver(config);
    }
    settings = config == null || local == null ? first : first.under(local.settings());
    order = Framework.orderOf(settings.framework());
    EnvFiles own = envFilesUnder(root);
    GitCheckout git =
        own.shared().isEmpty() || scope.mainCheckout()
            ? GitCheckout.linkedAround(root, snapshot).orElse(null)
            : null;
    Path main = git == null ? null : git.inMainCheckout(root).orElse(null);
    EnvFiles mains = main == null ? own : envFilesUnder(main);
    borrows = main != null && (own.all().isEmpty() || scope.mainCheckout());
    envFiles = borrows ? mains : own;
    notes = main == null || borrows ? List.of() : MainCheckoutFiles.endedBy(own, mains);
    profiles.addAll(envFiles.profiles());
    profiles.addAll(config == null ? Set.of() : config.profiles());
    namesProfiles = !profiles.isEmpty();
    // One person's profiles come after that, so that they leave the team's as they are.
    profiles.addAll(local == null ? Set.of() : local.profiles());
    boolean hasVars = false;
    for (ConfigFile each : configs) {
      hasVars |= each.document().root().child("vars").isPresent();
    }
    implied.addAll(order.modes());
    if (hasBaseFiles() || (hasVars && !namesProfiles)) {
      implied.add(IMPLIED);
    }
    implied.removeAll(profiles);
    profiles.addAll(implied);
    ProfileOptions.Link chosen = settings.defaultProfile();
    if (namesProfiles
        && chosen != null
        && !chosen.name().equals(IMPLIED)
        && implied.contains(IMPLIED)) {
      // Where the project chooses another, the base is there only for whoever names it.
      profiles.remove(IMPLIED);
    }
  }

  /** Adds a configuration file to {@link #configs}, if it is there. */
  private @Nullable ConfigFile read(String name) {
    Path file = root.resolve(name);
    byte[] content = snapshot.read(file).orElse(null);
    if (content == null) {
      return null;
    }
    ConfigFile read = parse(TextFile.decode(file, content, scope.encoding()), scope.home());
    configs.add(read);
    return read;
  }

  public static ConfigFile parse(TextFile file, Home home) {
    return file.path().endsWith(LOCAL_CONFIG)
        ? ConfigFile.ofLocal(file, home.user())
        : ConfigFile.ofProject(file, home.user());
  }

  /** Whether a file is, by its name, some project's configuration. */
  public static boolean isConfig(Path file) {
    return file.endsWith(CONFIG) || file.endsWith(LOCAL_CONFIG);
  }

  /** The files of one directory, whether or not they make it a project. */
  public static Project at(Path root, Scope scope) {
    Snapshot snapshot = new Snapshot();
    return new Project(root, scope, snapshot, new ProjectSize(snapshot));
  }

  private EnvFiles envFilesUnder(Path top) {
    String dir = settings.dir();
    Path directory = dir == null ? top : top.resolve(dir).normalize();
    LayerRule rule = new LayerRule(this, top, scope.home(), snapshot, size);
    return new EnvFiles(directory, dir != null, settings.framework(), snapshot, rule);
  }

  public Path root() {
    return root;
  }

  public Optional<ConfigFile> config() {
    return Optional.ofNullable(config);
  }

  /** Whether one person uses setenv here alone, with the project's settings in their own file. */
  public boolean isPersonal() {
    return config == null && local != null && local.document().root().child("project").isPresent();
  }

  /** The TOML file that takes what has no other place, whether or not it exists yet. */
  public Path configPath() {
    return root.resolve(isPersonal() ? LOCAL_CONFIG : CONFIG);
  }

  /** The rules of the team's file, or of the user's own where it stands alone. */
  public Schema schema() {
    return configs.isEmpty() ? Schema.NONE : configs.get(0).schema();
  }

  /** Those of {@code .setenv.toml} and {@code .setenv.local.toml} that are there, in that order. */
  public List<ConfigFile> configs() {
    return Collections.unmodifiableList(configs);
  }

  /** The configuration that one of its files holds; none for a dotenv file. */
  public Optional<ConfigFile> configAt(Path file) {
    for (ConfigFile each : configs) {
      if (each.path().equals(file)) {
        return Optional.of(each);
      }
    }
    return Optional.empty();
  }

  /** The files that its {@code file} values and sources name. */
  public List<Path> namedFiles() {
    List<Path> files = new ArrayList<>();
    for (ConfigFile each : configs) {
      files.addAll(each.namedFiles());
    }
    return files;
  }

  public ProjectSettings settings() {
    return settings;
  }

  public Worktree worktree() {
    return worktree;
  }

  /** Whether a file is the main checkout's, which this worktree reads for want of its own. */
  public boolean borrows(Path file) {
    return borrows && envFiles.directory().equals(file.getParent()) && !isConfig(file);
  }

  public EnvFiles envFiles() {
    return envFiles;
  }

  /** Its configuration and every file that can be a layer. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (ConfigFile each : configs) {
      files.add(each.path());
    }
    files.addAll(envFiles.all());
    return files;
  }

  /** Whether it has no file that could give a value, not even to a command that names it. */
  public boolean isEmpty() {
    return files().isEmpty() && envFiles.nonProfileFiles().isEmpty();
  }

  /** Whether any table or file gives a profile a name. */
  public boolean namesProfiles() {
    return namesProfiles;
  }

  boolean hasBaseFiles() {
    return !envFiles.base().isEmpty() || !envFiles.local("").isEmpty();
  }

  /** Lists the base as a profile, if it is one. */
  public void listImpliedProfile() {
    if (implied.contains(IMPLIED)) {
      profiles.add(IMPLIED);
    }
  }

  void markAsApp() {
    app = true;
  }

  @Override
  public boolean isApp() {
    return app;
  }

  void dropImpliedProfile() {
    if (implied.remove(IMPLIED)) {
      profiles.remove(IMPLIED);
    }
  }

  @Override
  public Set<String> profiles() {
    return Collections.unmodifiableSet(profiles);
  }

  @Override
  public List<Layer> base() {
    return stack(vars(), envFiles.base());
  }

  @Override
  public List<Layer> layers(String profile) {
    List<Layer> tables = new ArrayList<>();
    for (ConfigFile each : configs) {
      tables.addAll(each.layers(profile));
    }
    return stack(tables, envFiles.of(profile));
  }

  @Override
  public List<Layer> local(String profile) {
    return stack(List.of(), envFiles.local(profile));
  }

  @Override
  public ProfileOptions options(String profile) {
    ProfileOptions shared = config == null ? ProfileOptions.NONE : config.options(profile);
    return local == null ? shared : shared.under(local.options(profile));
  }

  @Override
  public boolean hasUnlisted(String profile) {
    return implied.contains(profile) || envFiles.hasLeftover(profile);
  }

  @Override
  public boolean implies(String profile) {
    return implied.contains(profile);
  }

  @Override
  public boolean hasFile(String profile) {
    return !envFiles.of(profile).isEmpty();
  }

  @Override
  public LoadOrder order() {
    return order;
  }

  @Override
  public List<Layer> baseWithoutEnv() {
    List<Path> files = new ArrayList<>(envFiles.base());
    files.remove(envFiles.directory().resolve(EnvFiles.PLAIN));
    return stack(vars(), files);
  }

  @Override
  public List<Layer> mode(String mode) {
    if (configs.isEmpty() || order.modeVariable().isEmpty()) {
      return List.of();
    } else if (!modes.containsKey(mode)) {
      modes.put(mode, modeLayer(configs.get(0), order.modeVariable(), mode));
    }
    return List.of(modes.get(mode));
  }

  /** Whether this project's framework has a layer's values without setenv. */
  @SuppressWarnings("ReferenceEquality") // A mode's layer shares its file with the tables.
  public boolean isFrameworks(Layer layer) {
    boolean isMode = false;
    for (Layer mode : modes.values()) {
      isMode |= mode == layer;
    }
    Path file = layer.file();
    return isMode || (layers.containsKey(file) && frameworkReads(file));
  }

  /** Whether this project's framework loads a dotenv file by itself, in any of its modes. */
  public boolean frameworkReads(Path file) {
    Framework framework = settings.framework();
    if (framework == null
        || EnvFiles.isLocked(file)
        || !envFiles.directory().equals(file.getParent())) {
      return false;
    }
    // A framework with modes can be pointed at another directory. A bare library seldom is.
    boolean atTop = settings.dir() == null || settings.dir().equals(".");
    return framework.reads(String.valueOf(file.getFileName()))
        && (atTop || !framework.readsOnlyEnv());
  }

  /** Whether it has them from one of the project's dotenv files. */
  public boolean isFrameworksFile(Layer layer) {
    return isFrameworks(layer) && envFiles.all().contains(layer.file());
  }

  /** Decodes bytes in the encoding of this project's env files. */
  public TextFile decode(Path file, byte[] content) {
    return TextFile.decode(
        file, content, scope.encoding() == null ? settings.encoding() : scope.encoding());
  }

  /** One of its dotenv files, as it was when the project was opened. */
  public Dotenv dotenv(Path file) {
    return Dotenv.parse(
        decode(file, snapshot.read(file).orElse(new byte[0])),
        frameworkReads(file) ? settings.framework() : null);
  }

  private List<Layer> vars() {
    List<Layer> tables = new ArrayList<>(notes);
    for (ConfigFile each : configs) {
      tables.addAll(each.base());
    }
    return tables;
  }

  private List<Layer> stack(List<Layer> beneath, List<Path> files) {
    List<Layer> stack = new ArrayList<>(beneath);
    for (Path file : files) {
      Layer layer = envFiles.isPipe(file) ? unread(file) : layers.get(file);
      if (layer == null) {
        layer = EnvFiles.isLocked(file) ? locked(file) : SourceText.ofDotenv(dotenv(file));
        layers.put(file, layer);
      }
      stack.add(layer);
    }
    return stack;
  }

  private static Layer unread(Path pipe) {
    String problem =
        "it is a named pipe, so its values are left out. 'setenv run --file' reads one, and"
            + " exclude under [project] ends this warning";
    return new Layer(pipe, List.of(), List.of(new Warning(new Location(pipe, 0), problem)), null);
  }

  private Layer locked(Path file) {
    String base64 = Base64.getEncoder().encodeToString(snapshot.read(file).orElseThrow());
    String name = file.getFileName().toString();
    Value content = new Value.Encrypted(base64);
    return new Layer(
        file, List.of(), List.of(), Definition.of(name, content, new Location(file, 0), base64));
  }

  /** Sets the variable that tells the framework its mode, at the line that names the framework. */
  private static Layer modeLayer(ConfigFile config, String variable, String mode) {
    Location line =
        config.document().find(List.of("project", "framework")).orElseThrow().location();
    return Layer.of(
        config.path(), List.of(Definition.of(variable, new Value.Literal(mode), line, mode)));
  }
}
