package dev.setenv.workspace;

import dev.setenv.approval.Trust;
import dev.setenv.config.ConfigFile;
import dev.setenv.config.ProjectSettings;
import dev.setenv.config.TomlNode;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.framework.Framework;
import dev.setenv.home.Bindings;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Checkout;
import dev.setenv.project.Discovery;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What setenv finds from one directory: the user's configuration, and the nearest project with
 * those that it inherits from. Its {@link Trust} says whether that project is allowed, its {@link
 * Planner} which layers a profile has, and its {@link ProfileReader} what their values are.
 *
 * <p>Every file is read once, through one {@link Snapshot}. So all of these see the same text, and
 * the cache can tell afterwards what a result depends on. After an edit, open a new workspace.
 */
public final class Workspace {
  private final Scope scope;
  private final Snapshot snapshot;
  private final @Nullable Path place;
  private final ConfigFile user;
  private final Trust trust;
  private final Planner planner;
  private final AppFilter apps;
  private final ProfileReader reader = new ProfileReader(this);
  private ProjectSettings settings = ProjectSettings.NONE;
  private final Snapshot branchSnapshot = new Snapshot();

  private List<Project> projects = List.of();
  private @Nullable Failure fault;

  public static Workspace open(Scope scope) {
    return new Workspace(scope, new Snapshot());
  }

  /** Reads through a given snapshot, which shows what was looked at even if opening fails. */
  public Workspace(Scope scope, Snapshot snapshot) {
    this.scope = scope;
    this.snapshot = snapshot;
    trust = new Trust(scope, snapshot, this::projects);
    Path directory = scope.directory();
    place = directory == null ? null : Discovery.place(directory, scope.home()).orElse(null);
    user = ConfigFile.ofUser(readUserConfig(scope, snapshot), scope.home().user());
    try {
      projects = place == null ? List.of() : Discovery.projects(place, scope, snapshot);
    } catch (Failure failure) {
      // Kept for later: a broken project must not take the user's own profiles with it.
      fault = failure;
    }
    // The first run's two examples have no business in a project's profile of the same name.
    for (Project project : projects) {
      boolean has =
          project.implies(Project.IMPLIED) || project.profiles().contains(Project.IMPLIED);
      if (has && holdsOnlyExamples(user)) {
        project.listImpliedProfile();
        user.hide(Project.IMPLIED);
      }
      settings = project.settings().over(settings);
    }
    apps = new AppFilter(projects, scope.home(), snapshot);
    planner = new Planner(user, projects, settings, trust, apps, place, fault);
  }

  private static TextFile readUserConfig(Scope scope, Snapshot snapshot) {
    Path file = scope.config() == null ? scope.home().config() : scope.config();
    byte[] content = snapshot.read(file).orElse(null);
    if (content == null
        && (scope.config() != null || Files.exists(file, LinkOption.NOFOLLOW_LINKS))) {
      content = Disk.read(file);
    }
    return TextFile.decode(file, content == null ? new byte[0] : content, scope.encoding());
  }

  public Scope scope() {
    return scope;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  /** Git's files are kept apart: a profile's script stays fresh when the branch changes. */
  public Snapshot branchSnapshot() {
    return branchSnapshot;
  }

  /** See {@link Discovery#place}. */
  public Optional<Path> place() {
    return Optional.ofNullable(place);
  }

  public ConfigFile user() {
    return user;
  }

  /** Reads a text as the user's configuration or as a project's, whichever its path is. */
  public ConfigFile configOf(TextFile file) {
    return file.path().equals(user.path())
        ? ConfigFile.ofUser(file, scope.home().user())
        : Project.parse(file, scope.home());
  }

  /** Why the project here cannot be read, if it cannot. */
  public Optional<Failure> fault() {
    return Optional.ofNullable(fault);
  }

  /** The project here, after those it inherits from. Fails if it cannot be read. */
  public List<Project> projects() {
    if (fault != null) {
      throw fault;
    }
    return projects;
  }

  /** The same, but none if it cannot be read. */
  public List<Project> readableProjects() {
    return fault == null ? projects : List.of();
  }

  public Optional<Project> project() {
    return projects().isEmpty() ? Optional.empty() : Optional.of(projects.get(projects.size() - 1));
  }

  /** The project's settings, with what it inherits. Fails if it cannot be read. */
  public ProjectSettings settings() {
    return projects().isEmpty() ? ProjectSettings.NONE : settings;
  }

  public Trust trust() {
    return trust;
  }

  public Planner planner() {
    return planner;
  }

  public AppFilter apps() {
    return apps;
  }

  public ProfileReader reader() {
    return reader;
  }

  /** The program that loads the project's dotenv files by itself. It is not inherited. */
  public Optional<Framework> framework() {
    return fault == null ? Optional.ofNullable(settings().framework()) : Optional.empty();
  }

  /** Parses a dotenv file: as a project's framework does, if one loads it. */
  public Dotenv dotenv(TextFile file) {
    for (Project project : readableProjects()) {
      if (project.frameworkReads(file.path())) {
        return Dotenv.parse(file, project.settings().framework());
      }
    }
    return Dotenv.parse(file);
  }

  /** The checkout that the project lies in. */
  public Checkout checkout() {
    return projects.isEmpty() ? Checkout.NONE : projects.get(projects.size() - 1).worktree();
  }

  public Optional<String> binding() {
    return place().flatMap(directory -> new Bindings(scope.home()).of(directory, snapshot));
  }

  /** All profiles, approved or not; the user's alone if the project cannot be read. */
  public Catalog catalog() {
    return new Catalog(user, projects, settings.mergesUserProfiles());
  }

  /** Decodes an env file, in the encoding that the project or the command names. */
  public TextFile decode(Path file, byte[] content) {
    return projects.isEmpty()
        ? TextFile.decode(file, content, scope.encoding())
        : projects.get(projects.size() - 1).decode(file, content);
  }

  /** Whether a configuration's {@code default} profile is still that of the first run. */
  private static boolean holdsOnlyExamples(ConfigFile config) {
    return config
        .document()
        .find(List.of(ConfigFile.PROFILES, "default"))
        .map(TomlNode::source)
        .equals(
            Optional.of("{ EXAMPLE_VAR = \"example_value\", ANOTHER_VAR = \"another_value\" }"));
  }
}
