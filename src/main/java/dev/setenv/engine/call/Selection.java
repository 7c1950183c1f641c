package dev.setenv.engine.call;

import dev.setenv.advice.LoaderMismatches;
import dev.setenv.advice.ShellOverrides;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.framework.Framework;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.SourceText;
import dev.setenv.secret.Ciphers;
import dev.setenv.shell.Activation;
import dev.setenv.shell.Kept;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Activations;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The profile that a call is about: a choice, the workspace to look it up in, and whether the user
 * named it. That last fact matters under a framework, which keeps its own files otherwise.
 *
 * <p>To <em>inspect</em> it reads the files and nothing more. Every other way to its values takes
 * the route of {@link Delivery}. If the user allows the project on the way, the selection goes on
 * with the files as they were shown.
 */
public final class Selection {
  private final CallContext context;
  private final UserInteraction user;
  private final Choice choice;
  private final boolean byProject;
  private final boolean named;
  private Workspace workspace;
  private @Nullable List<Path> files;

  /** Where {@link #keepingOnly} started from. */
  private @Nullable Workspace whole;

  /** The secrets that the kept profile gives only to commands. */
  private Map<String, Variable> heldBack = Map.of();

  Selection(
      CallContext context, Workspace workspace, Choice choice, boolean byProject, boolean named) {
    this.context = context;
    this.workspace = workspace;
    this.choice = choice;
    this.byProject = byProject;
    this.named = named;
    user = context.user();
    context.answer().dependsOn(workspace);
    lookPastKept();
  }

  /**
   * A project's profile sees a kept one in its environment. The user's own would replace that, and
   * so must take no value and no credential from it.
   */
  @SuppressWarnings("ReferenceEquality") // Comparing two environments would read all of both.
  private void lookPastKept() {
    if (context.active().kept().isPresent() && isWhole(workspace)) {
      Map<String, String> seen =
          isOwn() ? context.answer().withoutKept() : context.answer().outside();
      if (seen != workspace.scope().environment()) {
        workspace = Workspace.open(workspace.scope().withEnvironment(seen));
        context.answer().dependsOn(workspace);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isWhole(Workspace opened) {
    Map<String, String> environment = opened.scope().environment();
    return environment == context.answer().outside()
        || environment == context.answer().withoutKept();
  }

  private boolean isOwn() {
    return named && !choice.profiles().isEmpty() && workspace.planner().isUsersAlone(choice);
  }

  /** The kept profile, if this one is to lie over it. */
  public Optional<Kept> beneath() {
    return context.active().kept().filter(_ -> !isOwn());
  }

  /** The same choice as if the user had named it. */
  public Selection asNamed() {
    return named ? this : new Selection(context, workspace, choice, byProject, true);
  }

  Selection(CallContext context, List<Path> files) {
    this(context, context.workspace(), new Choice(List.of()), false, true);
    this.files = files;
  }

  public Workspace workspace() {
    return workspace;
  }

  public Choice choice() {
    return choice;
  }

  /** Whether the user named the profile, now or when switching to it. */
  public boolean isNamed() {
    return named;
  }

  /** The same choice, over an environment that has only some of its variables. A fetch sees all. */
  public Selection keepingOnly(List<String> names) {
    List<String> staying = new ArrayList<>(names);
    if (beneath().isPresent()) {
      staying.addAll(beneath().get().names());
      // A stored answer reads only the names that are asked for here.
      context.answer().cannotBeRepeated();
    }
    Map<String, String> some = context.answer().outside(staying, beneath().isPresent());
    some.putAll(valuesOf(heldBack));
    Selection clean = in(some);
    clean.whole = workspace;
    return clean;
  }

  /**
   * The same for a command. A kept profile with {@code secrets = "run"} has given the shell none of
   * its secrets, so they are fetched now, and this profile sees them.
   */
  public Selection withKeptSecrets(boolean yes) {
    Selection lower = beneath().flatMap(context.selector()::selectKept).orElse(null);
    if (lower == null || !lower.workspace.planner().plan(lower.choice).options().holdsSecrets()) {
      return this;
    }
    Map<String, Variable> secrets =
        new LinkedHashMap<>(lower.deliver(lower.forCommand(false), yes).profile().variables());
    secrets.keySet().removeAll(beneath().orElseThrow().names());
    secrets.values().removeIf(variable -> variable.effect() != Variable.Effect.SET);
    Map<String, String> all = new LinkedHashMap<>(workspace.scope().environment());
    all.putAll(valuesOf(secrets));
    Selection seeing = in(all);
    seeing.heldBack = secrets;
    return seeing;
  }

  /** A value that is to be a file has no path yet. */
  private static Map<String, String> valuesOf(Map<String, Variable> variables) {
    Map<String, String> values = new LinkedHashMap<>();
    variables.values().stream()
        .filter(variable -> !variable.needsFile())
        .forEach(variable -> values.put(variable.name(), variable.value()));
    return values;
  }

  private Selection in(Map<String, String> environment) {
    Scope scope = workspace.scope();
    Scope other =
        (scope.environmentTrusts() ? scope.trusting() : scope).withEnvironment(environment);
    Selection moved = new Selection(context, Workspace.open(other), choice, byProject, named);
    moved.files = files;
    moved.heldBack = heldBack;
    return moved;
  }

  /** What a shell or a command has in all, once the kept profile is added beneath this one. */
  public Resolved withKept(Resolved profile) {
    return beneath().map(kept -> profile.onTopOf(kept.variables())).orElse(profile);
  }

  /** The failure that a name which is no profile will cause, if there is such a name. */
  public Optional<Failure> unknownProfile() {
    try {
      workspace.planner().plan(choice);
      return Optional.empty();
    } catch (Failure failure) {
      return Optional.of(failure).filter(each -> each.kind() == Failure.Kind.UNKNOWN_PROFILE);
    }
  }

  /** Runs nothing, decrypts nothing and needs no approval. */
  public Resolved inspect() {
    return warned(unwarned());
  }

  /** Also fetches the secrets. Needs approval only if there is something to fetch. */
  public Resolved resolve() {
    return resolve(null);
  }

  /** The same, but given a variable it stops fetching once that is known. */
  public Resolved resolve(@Nullable String only) {
    return values(Delivery.Purpose.SHOW, only);
  }

  /** Also checks the result against its schema. */
  public Resolved deliver() {
    return values(Delivery.Purpose.USE, null);
  }

  /** The same for a shell or a command. Without a yes it asks before a protected profile. */
  public Activation deliver(Activation inspected, boolean yes) {
    Activation delivered = delivery().toProcess(inspected, yes);
    return heldBack.isEmpty() ? delivered : delivered.with(delivered.profile().onTopOf(heldBack));
  }

  /** The same for a caller that takes none of the values that would have to be fetched. */
  public Resolved deliverPlain(Resolved inspected) {
    return delivery().values(warned(inspected), Delivery.Purpose.USE, null, false);
  }

  /** The required variables that a delivered profile leaves to the environment. */
  public Map<String, String> supplied(Resolved delivered) {
    return workspace
        .planner()
        .schema(delivered.plan())
        .supplied(delivered, workspace.scope().environment());
  }

  private Resolved values(Delivery.Purpose purpose, @Nullable String only) {
    Resolved inspected = unwarned();
    if (inspected.plan().usesProject()
        && !inspected.isComplete(only)
        && !workspace.trust().isAllowed()) {
      workspace = Delivery.approved(user, workspace);
      inspected = unwarned();
    }
    return warned(delivery().values(inspected, purpose, only, true));
  }

  private Delivery delivery() {
    return new Delivery(context, workspace, whole == null ? workspace : whole, choice);
  }

  /**
   * The layers, if they may be used. On a terminal it asks for an approval that is missing.
   *
   * @param typed whether the user typed the call, and not a hook or a new shell
   */
  public Plan approvedPlan(boolean typed) {
    if (files != null) {
      return planOf(files);
    } else if (workspace.fault().isEmpty()) {
      // No approval would mend a wrong word, as in 'setenv use dev'.
      for (String profile : choice.profiles()) {
        workspace.catalog().require(profile);
      }
    }
    if (workspace.planner().isClaimed(choice)) {
      // Without approval, a name that the user typed may still mean a profile of the user's own.
      workspace =
          byProject ? Delivery.approved(user, workspace) : Delivery.offered(user, workspace);
      lookPastKept();
    }
    Plan plan =
        typed ? workspace.planner().typedPlan(choice) : workspace.planner().approvedPlan(choice);
    Ciphers.prepareFor(plan);
    return explained(plan);
  }

  /** The same as a shell or a command gets it, which may have a kept profile beneath. */
  public Plan planForProcess(boolean typed) {
    return besideKept(approvedPlan(typed));
  }

  private Plan besideKept(Plan plan) {
    return beneath().isPresent() ? workspace.planner().overKept(plan) : plan;
  }

  /** See {@link dev.setenv.workspace.Planner#yieldingToKept}. */
  public Plan yieldingToKept(Plan plan) {
    Kept kept = beneath().orElse(null);
    Map<String, String> environment = workspace.scope().environment();
    return kept == null
        ? plan
        : workspace
            .planner()
            .yieldingToKept(
                plan, name -> kept.names().contains(name) && environment.containsKey(name));
  }

  /**
   * What a command is to get, with nothing fetched yet.
   *
   * @param yielding whether variables that are already set win
   */
  public Activation forCommand(boolean yielding) {
    Plan plan = planForProcess(true);
    return Activations.forCommand(
        workspace,
        choice,
        yielding ? plan.yieldingTo(workspace.scope().environment().keySet()) : plan,
        named);
  }

  /** What a shell would get now of the profile, which may be less than a command gets. */
  public Activation forShell() {
    return Activations.forShell(
        workspace, choice, besideKept(workspace.planner().typedPlan(choice)), named);
  }

  /** The same for a plugin, which is no framework and so gets every layer. */
  public Activation forPlugin() {
    Plan plan = planForProcess(true);
    return Activations.of(workspace, choice, plan, named);
  }

  /** Dotenv files that the user named need no approval. */
  private Plan planOf(List<Path> dotenvFiles) {
    List<Layer> layers = new ArrayList<>();
    for (Path file : dotenvFiles) {
      layers.add(SourceText.ofDotenv(Dotenv.parse(workspace.decode(file, Disk.read(file)))));
    }
    return new Plan(choice, layers, ProfileOptions.NONE, false);
  }

  private Resolved unwarned() {
    Plan plan = files == null ? explained(workspace.planner().plan(choice)) : planOf(files);
    return workspace.reader().inspect(yieldingToKept(plan));
  }

  private Plan explained(Plan plan) {
    Set<Path> read = new HashSet<>();
    for (Layer layer : plan.layers()) {
      if (read.add(layer.file())) {
        user.verbose("reading " + layer.file());
      }
    }
    return plan;
  }

  /** The framework that gets a variable's value from the shell, and not from the winning file. */
  public Optional<Framework> takingFromShell(Variable variable) {
    if (!ShellOverrides.isExported(workspace, variable)) {
      return Optional.empty();
    }
    // A stored answer would have to keep the shell's value, to compare it.
    context.answer().cannotBeRepeated();
    return workspace
        .framework()
        .filter(_ -> ShellOverrides.beats(workspace, context.active(), variable));
  }

  private Resolved warned(Resolved resolved) {
    if (files == null && workspace.fault().isPresent()) {
      user.warn(Activations.leftOut(workspace.fault().get()));
    }
    resolved.warnings().forEach(user::warn);
    LoaderMismatches.in(workspace, resolved).forEach(user::warn);
    return resolved;
  }
}
