package dev.setenv;

import dev.setenv.cache.CallRecording;
import dev.setenv.engine.Engine;
import dev.setenv.engine.call.Request;
import dev.setenv.engine.call.Selection;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.engine.look.ProfileList;
import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Resolved;
import dev.setenv.shell.Active;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
    return SetenvException.translating(() -> {
      ProfileList profiles = engine(new LibraryUser()).profiles();
      if (profiles.fault().isPresent()) {
        throw profiles.fault().get();
      }
      return profiles.names();
    });
  }

  /**
   * Loads a profile, fetches its secrets and holds it to its schema.
   *
   * <p>Several names stack, the last one winning. With none, {@code SETENV_PROFILE} decides, unless
   * a shell switched to it in another project; then the directory's binding, the last {@code file
   * use}, {@code branches}, {@code detect} and {@code default}.
   *
   * <p>An {@code as_file} value is the path of a private file, which is deleted when the JVM exits.
   *
   * @param names such as {@code "dev"} or {@code "prod:eu"}
   * @return its variables, and those required ones that it leaves to the environment
   * @throws SetenvException if no such profile exists or none is chosen, a file is broken, a value
   *     cannot be fetched, or the profile fails its schema
   */
  public Profile load(String... names) {
    return SetenvException.translating(() -> {
      LibraryUser user = new LibraryUser();
      Engine engine = engine(user);
      Selection selection =
          names.length == 0 ? engine.selector().selectHere() : select(engine, names);
      Resolved resolved = engine.fileDelivery().toThisProcess(selection.deliver());
      return Profile.of(resolved, selection.supplied(resolved), user.warnings());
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
    return SetenvException.translating(() -> {
      Engine engine = engine(new LibraryUser());
      return Difference.between(
          select(engine, left).resolve().values(), select(engine, right).resolve().values());
    });
  }

  private static Selection select(Engine engine, String... names) {
    return engine.selectAfresh(Choice.of(List.of(names)));
  }

  Engine engine(UserInteraction user) {
    CallRecording recording = new CallRecording(List.of(), environment);
    Scope scope = scope().withEnvironment(recording.outside());
    Request request =
        new Request(
            scope, new Active(environment), Clock.systemUTC(), null, List.of(), false, null);
    return new Engine(request, user, recording);
  }

  Scope scope() {
    if (!Files.isDirectory(directory)) {
      throw Failure.of(directory + " is not a directory");
    }
    Map<String, String> before = new Active(environment).before();
    return new Scope(home(before), Disk.real(directory), null, before, trust, null, false);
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
