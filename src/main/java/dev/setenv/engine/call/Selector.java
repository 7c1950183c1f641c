package dev.setenv.engine.call;

import dev.setenv.cache.ScriptCompiler;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Names;
import dev.setenv.project.Discovery;
import dev.setenv.project.Project;
import dev.setenv.shell.Active;
import dev.setenv.shell.Kept;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says which profile a call means: the one that it names, the active one, or the directory's. */
public final class Selector {
  private final CallContext context;
  private final Scope scope;
  private final Active active;

  Selector(CallContext context) {
    this.context = context;
    scope = context.scope();
    active = context.active();
  }

  /** The named profiles; with none named, the active one or the directory's. */
  public Selection select(List<String> names) {
    if (names.isEmpty()) {
      Optional<Selection> current = selectCurrent();
      return current.or(this::keptAlone).orElseGet(this::selectDirectorys);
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
    return select(context.workspace(), Choice.of(spelledOut));
  }

  /** The same for looking at. With no name, that includes a kept profile beneath. */
  public InForce selectInForce(List<String> names) {
    Selection selection = select(names);
    return new InForce(
        selection,
        names.isEmpty() && !context.request().directed()
            ? selection.beneath().flatMap(this::selectKept).orElse(null)
            : null);
  }

  /** One of the user's own profiles, even where the project has one of the same name. */
  public Selection selectOwn(List<String> names) {
    Selection here = select(names);
    Workspace nowhere = Workspace.open(scope.in(null));
    for (String name : here.choice().profiles()) {
      if (!nowhere.catalog().defines(name) && here.workspace().catalog().defines(name)) {
        throw Failure.of("'" + name + "' is this project's profile, and only your own can be kept")
            .advise("Your own profiles are those in " + nowhere.user().path() + ".");
      }
    }
    return select(nowhere, here.choice());
  }

  /** The kept profile as its file has it now; none if it has been removed. */
  public Optional<Selection> selectKept(Kept kept) {
    return Optional.of(at(kept.origin(), kept.name(), true))
        .filter(selection -> selection.unknownProfile().isEmpty());
  }

  /** In {@code cd .. && setenv run}, the kept profile is what the hook is about to leave. */
  private Optional<Selection> keptAlone() {
    return active
        .kept()
        .filter(_ -> !context.request().directed() && !directoryChooses())
        .flatMap(this::selectKept);
  }

  /** A choice that the user made, among the profiles of any workspace. */
  public Selection select(Workspace among, Choice choice) {
    return new Selection(context, among, choice, false, true);
  }

  /** Dotenv files that stand in for a profile. With none, it has no variables. */
  public Selection selectFiles(List<Path> files) {
    return new Selection(context, files);
  }

  /** Whether the directory has a profile of its own choosing. */
  public boolean directoryChooses() {
    return new ChoiceRules(context.workspace()).choose(context.domain()).isPresent();
  }

  /** The active profile, unless the call or a move has taken its say away. */
  public Optional<Selection> selectCurrent() {
    return context.request().directed() || hasMoved() ? Optional.empty() : selectActive();
  }

  /** The active profile, from wherever it came. */
  public Optional<Selection> selectActive() {
    String name = active.profile().orElse(null);
    if (name == null) {
      return Optional.empty();
    }
    // Over a kept profile, one of the user's own can only be the directory's choice.
    boolean over = active.beneath().isPresent();
    if (over && active.isAutomatic() && active.origin().isEmpty()) {
      return Optional.of(at(active.projectSeen().orElseThrow(), name, false));
    } else if (active.isApplied()) {
      return Optional.of(at(active.origin().orElse(""), name, !isHooks()));
    }
    // A run inside a run finds the directory's own choice in SETENV_PROFILE.
    Workspace here = context.workspace();
    if (isRootsChoice(here, name) && directoryChooses()) {
      return Optional.of(selectDirectorys());
    }
    boolean directorys =
        (over && here.planner().isUsersAlone(Choice.of(name)))
            || (here.framework().isPresent() && new ChoiceRules(here).chooses(name));
    return Optional.of(new Selection(context, here, Choice.of(name), false, !directorys));
  }

  /** Under a plain {@code run} at a monorepo's root, nobody has named a profile for the apps. */
  private boolean isRootsChoice(Workspace here, String name) {
    List<Project> projects = here.readableProjects();
    if (projects.isEmpty() || !projects.getLast().isApp()) {
      return false;
    }
    Workspace root = new Workspace(scope.in(projects.getFirst().root()), here.snapshot());
    context.answer().dependsOn(root);
    return new ChoiceRules(root).chooses(name);
  }

  /** For a program that reads one directory: a profile switched to elsewhere has no say. */
  public Selection selectHere() {
    String name = active.profile().orElse(null);
    boolean fromHere =
        !active.isApplied()
            || active
                .origin()
                .map(Selector::real)
                .equals(context.workspace().place().map(Path::toString));
    return name != null && fromHere
        ? select(context.workspace(), Choice.of(name))
        : selectDirectorys();
  }

  /** A choice at a place that a wrapper names: a directory, a configuration file, or none. */
  public Selection selectAt(String place, String choice) {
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
        context, Workspace.open(there), Choice.of(choice.substring(mark)), !place.isEmpty(), named);
  }

  private Selection selectDirectorys() {
    ChoiceRules choiceRules = new ChoiceRules(context.workspace());
    ChoiceRules.Chosen chosen = choiceRules.require(context.domain());
    for (String warning : choiceRules.warnings()) {
      context.user().warn(warning);
    }
    context.user().verbose("'" + chosen.choice() + "' is chosen by " + chosen.reason());
    return new Selection(context, context.workspace(), chosen.choice(), chosen.byProject(), false);
  }

  /** After leaving a project, the previous profile is still that project's. */
  private Optional<Selection> previousElsewhere() {
    String name = active.previous().orElse(null);
    String origin = active.previousOrigin().orElse(null);
    return name == null
            || origin == null
            || Choice.of(name).profiles().stream().allMatch(context.workspace().catalog()::defines)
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

  /**
   * As {@link #select(List)} with no name, but where there is no profile, one with no variables.
   */
  public Selection selectOrNone() {
    return selectCurrent().isPresent() || directoryChooses()
        ? select(List.of())
        : selectFiles(List.of());
  }
}
