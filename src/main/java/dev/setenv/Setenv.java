package dev.setenv;

import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.project.Chooser;
import dev.setenv.project.Home;
import dev.setenv.project.Scope;
import dev.setenv.project.Workspace;
import dev.setenv.secret.Secrets;
import dev.setenv.shell.Active;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The profiles of a directory, as the {@code setenv} command sees them there.
 *
 * <pre>{@code
 * Profile env = Setenv.in(Path.of(".")).load("dev");
 * int port = env.getInt("PORT");
 * }</pre>
 *
 * <p>An instance is immutable and safe to share between threads. Each call reads the files anew.
 */
public final class Setenv {
  private final Path directory;
  private final Map<String, String> environment;
  private final boolean trust;

  private Setenv(Path directory, Map<String, String> environment, boolean trust) {
    this.directory = directory;
    this.environment = environment;
    this.trust = trust;
  }

  /**
   * Looks at a directory, over this process's environment.
   *
   * @param directory the project's directory, or one below it
   * @return the profiles of that project together with the user's own
   */
  public static Setenv in(Path directory) {
    return new Setenv(directory.toAbsolutePath(), System.getenv(), false);
  }

  /**
   * Uses another environment, for references such as <code>${USER}</code>, for required names, and
   * for {@code HOME} and the {@code SETENV_} settings.
   *
   * @param variables the whole environment, which is copied
   * @return an instance that differs from this one in its environment
   */
  public Setenv withEnvironment(Map<String, String> variables) {
    return new Setenv(directory, Map.copyOf(variables), trust);
  }

  /**
   * Takes the project as allowed, as {@code --trust} does. Without approval, a profile that has
   * {@code file}, {@code command}, {@code age} or {@code from} values does not load.
   *
   * @return an instance that will read those files and run those commands
   */
  public Setenv trusting() {
    return new Setenv(directory, environment, true);
  }

  /**
   * Lists the profiles.
   *
   * @return the names of the project's profiles and the user's, sorted and immutable
   * @throws SetenvException if the configuration cannot be read
   */
  public List<String> profiles() {
    return SetenvException.translating(
        () -> {
          Workspace workspace = open();
          // The catalog would leave a broken project out and say nothing.
          workspace.projects();
          return List.copyOf(workspace.catalog().names());
        });
  }

  /**
   * Loads a profile, fetches its secrets and holds it to its schema.
   *
   * <p>Several names stack, the last one winning. With none, {@code SETENV_PROFILE} decides, unless
   * a shell switched to it in another project; then the directory's binding, the last {@code file
   * use}, {@code branches}, {@code detect} and {@code default}.
   *
   * @param names such as {@code "dev"} or {@code "prod:eu"}
   * @return its variables, and those required ones that it leaves to the environment
   * @throws SetenvException if no such profile exists or none is chosen, a file is broken, a value
   *     cannot be fetched, or the profile fails its schema
   */
  public Profile load(String... names) {
    return SetenvException.translating(
        () -> {
          Workspace workspace = open();
          Chooser chooser = new Chooser(workspace);
          Choice choice =
              names.length == 0 ? chosen(workspace, chooser) : Choice.of(List.of(names));
          Plan plan = workspace.plan(choice);
          Resolved resolved = workspace.deliver(workspace.inspect(plan), new Secrets(workspace));
          Map<String, String> supplied =
              workspace.schema(plan).supplied(resolved, workspace.scope().environment());
          return Profile.of(resolved, supplied, chooser.warnings());
        });
  }

  /**
   * Compares two profiles by their values, secrets included. Neither has to pass its schema.
   *
   * @param left a profile's name, or a stack such as {@code "dev+debug"}
   * @param right the same for the other side
   * @return the variables that differ, sorted by name and immutable
   * @throws SetenvException if a profile does not exist, cannot be read or cannot be fetched
   */
  public List<Difference> diff(String left, String right) {
    return SetenvException.translating(
        () -> {
          Workspace workspace = open();
          return Difference.between(values(workspace, left), values(workspace, right));
        });
  }

  private static Map<String, String> values(Workspace workspace, String name) {
    Resolved inspected = workspace.inspect(workspace.plan(Choice.of(name)));
    return workspace.resolve(inspected, new Secrets(workspace)).values();
  }

  private Choice chosen(Workspace workspace, Chooser chooser) {
    Active active = new Active(environment);
    Optional<String> place = workspace.place().map(Path::toString);
    boolean fromHere = !active.isApplied() || active.origin().map(Setenv::realPath).equals(place);
    return active
        .profile()
        .filter(name -> fromHere)
        .map(Choice::of)
        .orElseGet(() -> chooser.require(null).choice());
  }

  private static String realPath(String path) {
    return Disk.real(Path.of(path)).toString();
  }

  Workspace open() {
    if (!Files.isDirectory(directory)) {
      throw Failure.of(directory + " is not a directory");
    }
    Map<String, String> before = new Active(environment).before();
    return Workspace.open(
        new Scope(home(before), Disk.real(directory), null, before, trust, null, false));
  }

  /** A service often runs with no {@code HOME}, and must still read its project. */
  private static Home home(Map<String, String> environment) {
    Map<String, String> completed = new HashMap<>(environment);
    if (completed.getOrDefault("HOME", "").isEmpty()) {
      String known = System.getProperty("user.home", "");
      completed.put("HOME", known.startsWith("/") ? known : "/");
    }
    return Home.of(completed);
  }
}
