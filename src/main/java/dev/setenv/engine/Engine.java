package dev.setenv.engine;

import static java.util.Objects.requireNonNull;

import dev.setenv.cache.CallRecording;
import dev.setenv.cache.ScriptCompiler;
import dev.setenv.edit.Edit;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Names;
import dev.setenv.project.Discovery;
import dev.setenv.secret.FetchedSecretCache;
import dev.setenv.secret.Keyring;
import dev.setenv.shell.Active;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Installation;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What setenv does in one directory for one user: it selects profiles, and edits their files. */
public final class Engine {
  private final Scope scope;
  private final Active active;
  private final UserInteraction user;
  private final CallRecording answer;
  private final Clock clock;
  private @Nullable Installation installation;
  private List<Dialect> shells = List.of();
  private boolean directed;
  private @Nullable String domain;
  private @Nullable Workspace workspace;

  /** The answer is told of every workspace that is read, so that it can be replayed. */
  public Engine(
      Scope scope, Active active, UserInteraction user, CallRecording answer, Clock clock) {
    this.scope = scope;
    this.active = active;
    this.user = user;
    this.answer = answer;
    this.clock = clock;
  }

  /** Lets it compile scripts, which after an edit it does for these shells. */
  public void compileWith(Installation installed, List<Dialect> dialects) {
    installation = installed;
    shells = dialects;
  }

  /** The user said where to look or by which domain to choose, so the active profile has no say. */
  public void direct(@Nullable String byDomain) {
    directed = true;
    domain = byDomain;
  }

  public Scope scope() {
    return scope;
  }

  public Active active() {
    return active;
  }

  public UserInteraction user() {
    return user;
  }

  public Clock clock() {
    return clock;
  }

  public @Nullable String domain() {
    return domain;
  }

  public CallRecording answer() {
    return answer;
  }

  /** The profiles within reach of the directory, read once. */
  public Workspace workspace() {
    if (workspace == null) {
      workspace = Workspace.open(scope);
      answer.dependsOn(workspace);
    }
    return workspace;
  }

  /** The named profiles; with none named, the active one or the directory's. */
  public Selection select(List<String> names) {
    if (names.isEmpty()) {
      Optional<Selection> current = selectCurrent();
      return current.isPresent() ? current.get() : selectDirectorys();
    }
    Optional<Selection> elsewhere =
        names.equals(List.of("-")) ? previousElsewhere() : Optional.empty();
    if (elsewhere.isPresent()) {
      return elsewhere.get();
    }
    List<String> spelledOut = new ArrayList<>();
    for (String name : names) {
      spelledOut.add(spellOut(name));
    }
    return select(workspace(), Choice.of(spelledOut));
  }

  /** A choice that the user made, among the profiles of any workspace. */
  public Selection select(Workspace among, Choice choice) {
    return new Selection(this, among, choice, false, true);
  }

  /** Dotenv files that stand in for a profile. With none, it has no variables. */
  public Selection selectFiles(List<Path> files) {
    return new Selection(this, files);
  }

  /** Whether the directory has a profile of its own choosing. */
  public boolean directoryChooses() {
    return new ChoiceRules(workspace()).choose(domain).isPresent();
  }

  /** The active profile, unless the call or a move has taken its say away. */
  public Optional<Selection> selectCurrent() {
    return directed || hasMoved() ? Optional.empty() : selectActive();
  }

  /** The active profile, from wherever it came. */
  public Optional<Selection> selectActive() {
    String name = active.profile().orElse(null);
    if (name == null) {
      return Optional.empty();
    } else if (active.isApplied()) {
      return Optional.of(at(active.origin().orElse(""), name, !isHooks()));
    }
    // A run inside a run finds the directory's own choice in SETENV_PROFILE.
    Workspace here = workspace();
    boolean directorys = here.framework().isPresent() && new ChoiceRules(here).chooses(name);
    return Optional.of(new Selection(this, here, Choice.of(name), false, !directorys));
  }

  /** For a program that reads one directory: a profile switched to elsewhere has no say. */
  public Selection selectHere() {
    String name = active.profile().orElse(null);
    boolean fromHere =
        !active.isApplied()
            || active.origin().map(Engine::real).equals(workspace().place().map(Path::toString));
    return name != null && fromHere ? select(workspace(), Choice.of(name)) : selectDirectorys();
  }

  /** A choice at a place that a wrapper names: a directory, a configuration file, or none. */
  Selection selectAt(String place, String choice) {
    return at(place, choice, !choice.startsWith(ScriptCompiler.UNNAMED));
  }

  private Selection at(String place, String choice, boolean named) {
    Scope there = scope.in(null);
    if (!place.isEmpty()) {
      Path path = Path.of(place);
      there = Files.isRegularFile(path) ? there.withConfig(path) : there.in(Disk.real(path));
    }
    int mark = choice.startsWith(ScriptCompiler.UNNAMED) ? ScriptCompiler.UNNAMED.length() : 0;
    return new Selection(
        this, Workspace.open(there), Choice.of(choice.substring(mark)), !place.isEmpty(), named);
  }

  private Selection selectDirectorys() {
    ChoiceRules choiceRules = new ChoiceRules(workspace());
    ChoiceRules.Chosen chosen = choiceRules.require(domain);
    for (String warning : choiceRules.warnings()) {
      user.warn(warning);
    }
    user.verbose("'" + chosen.choice() + "' is chosen by " + chosen.reason());
    return new Selection(this, workspace(), chosen.choice(), chosen.byProject(), false);
  }

  /** After leaving a project, the previous profile is still that project's. */
  private Optional<Selection> previousElsewhere() {
    String name = active.previous().orElse(null);
    String origin = active.previousOrigin().orElse(null);
    return name == null
            || origin == null
            || Choice.of(name).profiles().stream().allMatch(workspace().catalog()::defines)
        ? Optional.empty()
        : Optional.of(selectAt(origin, name));
  }

  private String spellOut(String name) {
    if (name.equals("-")) {
      return active
          .previous()
          .orElseThrow(() -> Failure.of("There is no previous profile to go back to"));
    } else if (!name.startsWith(":")) {
      return name;
    }
    // In a stack the variant is that of the last profile.
    List<String> stack = new ArrayList<>(select(List.of()).choice().profiles());
    stack.add(Names.withoutVariant(stack.remove(stack.size() - 1)) + name);
    return String.join("+", stack);
  }

  /** In a blocked project nothing was typed either, but the profile is from outside it. */
  private boolean isHooks() {
    return active.isAutomatic()
        && real(active.origin().orElse("")).equals(real(active.projectSeen().orElse("")));
  }

  /** After {@code cd other && setenv run}, the hook has not yet replaced the active profile. */
  private boolean hasMoved() {
    Optional<String> seen = active.projectSeen();
    Path directory = scope.directory();
    return seen.isPresent()
        && directory != null
        && !real(seen.get())
            .equals(Discovery.marked(directory, scope.home()).map(Path::toString).orElse(""));
  }

  /** A wrapper spells a path as it was typed, where the file system ignores case. */
  private static String real(String place) {
    return place.isEmpty() ? "" : Disk.real(Path.of(place)).toString();
  }

  /** What fetches secrets with the user at hand. The choice is for the audit log. */
  public Fetcher secrets(Workspace from, Choice choice) {
    return new Fetcher(user, from, choice);
  }

  /** The user's keys, for which {@code key_command} may ask on the terminal. */
  public Keyring keyring(Workspace of) {
    return new Keyring(of, user.terminal());
  }

  /** Drops all that is kept on disk for profiles with {@code refresh}. */
  public void dropFetched() {
    FetchedSecretCache.dropAll(scope.home());
  }

  public ScriptCompiler compiler() {
    return new ScriptCompiler(scope.home(), requireNonNull(installation), clock);
  }

  /** Changes files under the lock, then drops what was compiled from them and compiles it anew. */
  public <T> T edit(List<String> profiles, Function<Edit, T> change) {
    List<String> cautions = new ArrayList<>();
    List<Path> files = new ArrayList<>();
    Function<Edit, T> noting =
        edit -> {
          T staged = change.apply(edit);
          cautions.addAll(edit.takeCautions());
          files.addAll(edit.changedFiles());
          return staged;
        };
    T result = Edit.apply(scope, user::tell, noting);
    user.changed(files);
    cautions.forEach(user::warn);
    changed(profiles);
    return result;
  }

  /** To be called after files changed by other means than {@link #edit}. */
  public void changed(List<String> profiles) {
    workspace = null;
    dropFetched();
    compiler().recompile(scope, shells, profiles);
  }
}
