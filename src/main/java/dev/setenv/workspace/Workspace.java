package dev.setenv.workspace;

import dev.setenv.approval.Approvals;
import dev.setenv.config.ConfigFile;
import dev.setenv.config.ProjectSettings;
import dev.setenv.config.TomlNode;
import dev.setenv.home.Bindings;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.io.Snapshot;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Checkout;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Framework;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Opener;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Resolver;
import dev.setenv.project.Discovery;
import dev.setenv.project.Project;
import dev.setenv.schema.Schema;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The profiles within reach of one directory, as its files were at one moment. */
public final class Workspace {
  private final Scope scope;
  private final Snapshot snapshot;
  private final @Nullable Path place;
  private final ConfigFile user;
  private final Approvals approvals;
  private final Snapshot branchSnapshot = new Snapshot();
  private final List<Resolved> inspected = new ArrayList<>();
  private List<Project> projects = List.of();
  private @Nullable Failure fault;
  private Approvals.@Nullable State state;
  private @Nullable Schema userSchema;
  private @Nullable Schema fullSchema;

  public static Workspace open(Scope scope) {
    return new Workspace(scope, new Snapshot());
  }

  /** Reads through a given snapshot, which shows what was looked at even if opening fails. */
  public Workspace(Scope scope, Snapshot snapshot) {
    this.scope = scope;
    this.snapshot = snapshot;
    approvals = new Approvals(scope, snapshot);
    Path directory = scope.directory();
    place = directory == null ? null : Discovery.place(directory, scope.home()).orElse(null);
    if (place != null) {
      // The approval will need it, once the files are parsed.
      Sha256.prepare();
    }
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
    }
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

  /** Each profile whose values have been worked out so far. */
  public List<Resolved> inspected() {
    return List.copyOf(inspected);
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

  /** The project's settings, with what it inherits. */
  public ProjectSettings settings() {
    ProjectSettings settings = ProjectSettings.NONE;
    for (Project project : projects()) {
      settings = project.settings().over(settings);
    }
    return settings;
  }

  /** The program that loads the project's dotenv files by itself. It is not inherited. */
  public Optional<Framework> framework() {
    return fault == null ? Optional.ofNullable(settings().framework()) : Optional.empty();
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
    return new Catalog(user, projects);
  }

  public Approvals approvals() {
    return approvals;
  }

  /** The weakest approval among the project and those it inherits from. */
  public Approvals.State approval() {
    if (state == null) {
      Approvals.State weakest = Approvals.State.ALWAYS;
      for (Project project : projects()) {
        Approvals.State own = approvals.state(project);
        weakest = own.compareTo(weakest) < 0 ? own : weakest;
      }
      state = weakest;
    }
    return state;
  }

  public boolean isAllowed() {
    return approval().holds() || scope.trust() || scope.environmentTrusts();
  }

  /** Whether anything that was worked out so far turned on {@code SETENV_TRUST}. */
  public boolean dependsOnTrust() {
    return state != null && !state.holds();
  }

  /** One line on a project that is not allowed: its path, and a file that changed. */
  public String whyNotAllowed() {
    return approvals.reason(projects(), approval());
  }

  /** The command that allows the project again under the rule that it has. */
  public String allowCommand() {
    boolean strict = approvals.rule(project().orElseThrow().root()) == Approvals.Rule.STRICT;
    return strict ? "setenv allow --strict" : "setenv allow";
  }

  /** Fails unless the project may act. */
  public void requireAllowed() {
    if (!isAllowed()) {
      throw Failure.of(Failure.Kind.NOT_ALLOWED, whyNotAllowed())
          .advise("Look over its files, then run '" + allowCommand() + "'. In CI, pass --trust.");
    }
  }

  /** The layers of a choice for looking at, approved or not. */
  public Plan plan(Choice choice) {
    if (fault != null && (!areUsers(choice) || place == null || wasApproved(place))) {
      throw fault;
    }
    return withDefaults(catalog().plan(choice));
  }

  /**
   * The layers of a choice for a shell or a command. A project that was never allowed cannot take
   * over a profile of the user's, nor keep the user from it.
   */
  public Plan approvedPlan(Choice choice) {
    Plan plan = typedPlan(choice);
    Path leftover = leftoverIn(plan);
    if (leftover != null) {
      throw Failure.of("No approval covers " + leftover + ", so only a typed command reads it")
          .advise("Type its name again, or give it a table in .setenv.toml.");
    }
    return plan;
  }

  /** As {@link #approvedPlan}, for a user who is there: it may take a file such as .env.old. */
  public Plan typedPlan(Choice choice) {
    if (isClaimed(choice) && !isAllowed()) {
      if (approval() == Approvals.State.NOT_ALLOWED && areUsers(choice)) {
        return withDefaults(new Catalog(user, List.of()).plan(choice));
      }
      requireAllowed();
    }
    return plan(choice);
  }

  /** Whether an approval of the project speaks for all of a plan's files. */
  public boolean isCovered(Plan plan) {
    return leftoverIn(plan) == null;
  }

  private @Nullable Path leftoverIn(Plan plan) {
    for (Project project : projects) {
      List<Path> leftovers = project.envFiles().leftovers();
      for (Layer layer : plan.layers()) {
        if (leftovers.contains(layer.file())) {
          return layer.file();
        }
      }
    }
    return null;
  }

  /**
   * The part of a plan that the hook, and {@code run} with no profile named, deliver. Under a
   * framework that leaves out its plain dotenv files, but for the names in {@code shell}.
   */
  public Plan unnamed(Plan plan) {
    return plan.usesProject() && framework().isPresent()
        ? FrameworkFilter.leftOut(plan, projects, settings().shell())
        : plan;
  }

  /** Whether the project defines any profile of a choice. */
  public boolean isClaimed(Choice choice) {
    Catalog catalog = catalog();
    boolean claimed = false;
    for (String profile : choice.profiles()) {
      claimed |= catalog.defines(profile) && catalog.isProjects(profile);
    }
    return claimed;
  }

  public Schema schema(Plan plan) {
    if (userSchema == null) {
      userSchema = user.schema();
    }
    if (!plan.usesProject()) {
      return userSchema;
    } else if (fullSchema == null) {
      Schema schema = userSchema;
      for (Project project : projects) {
        schema = schema.under(project.config().map(ConfigFile::schema).orElse(Schema.NONE));
      }
      fullSchema = schema;
    }
    return fullSchema;
  }

  /** The values that need no key, command or store, nor a file of an unapproved project. */
  public Resolved inspect(Plan plan) {
    Resolved profile =
        mayRead(plan)
            ? resolver(plan).resolve(withSourceFiles(plan), fileValues())
            : resolver(plan).resolve(plan);
    inspected.add(profile);
    return profile;
  }

  /**
   * The values of a plan that is allowed and has no locked file.
   *
   * @param only a variable, after which no further form is fetched
   */
  public Resolved resolve(Plan plan, Lookup secrets, @Nullable String only) {
    Opener opener = (closed, layer, known) -> reshared(Sources.open(closed, layer, secrets, known));
    return resolver(plan).resolve(reshared(plan), fileValues(), secrets, opener, only);
  }

  /** The plan with the files that are its sources read, if the project is allowed. */
  public Plan withSourceFiles(Plan plan) {
    return plan.options().sources().isEmpty() || !mayRead(plan)
        ? plan
        : reshared(Sources.withFiles(plan, this));
  }

  private boolean mayRead(Plan plan) {
    return !plan.usesProject() || isAllowed();
  }

  /** A layer that was opened may have the last word on a name that seemed the framework's. */
  private Plan reshared(Plan plan) {
    return plan.left().isEmpty() ? plan : unnamed(plan);
  }

  private Plan withDefaults(Plan plan) {
    return schema(plan).fillIn(plan);
  }

  private Resolver resolver(Plan plan) {
    // The user's own profiles go along from directory to directory, unchanged.
    return new Resolver(
        scope.environment(),
        schema(plan).secretNames(),
        plan.usesProject() ? checkout() : Checkout.NONE);
  }

  private Lookup fileValues() {
    return new FileValues(snapshot, this::decode);
  }

  /** Decodes an env file, in the encoding that the project or the command names. */
  public TextFile decode(Path file, byte[] content) {
    return projects.isEmpty()
        ? TextFile.decode(file, content, scope.encoding())
        : projects.get(projects.size() - 1).decode(file, content);
  }

  private boolean areUsers(Choice choice) {
    return user.profiles().containsAll(choice.profiles());
  }

  private boolean wasApproved(Path root) {
    return approvals.exists(root);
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
