package dev.setenv.engine.call;

import dev.setenv.advice.LoaderMismatches;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Resolved;
import dev.setenv.project.SourceText;
import dev.setenv.secret.Ciphers;
import dev.setenv.shell.Activation;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Activations;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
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

  Selection(
      CallContext context, Workspace workspace, Choice choice, boolean byProject, boolean named) {
    this.context = context;
    this.workspace = workspace;
    this.choice = choice;
    this.byProject = byProject;
    this.named = named;
    user = context.user();
    context.answer().dependsOn(workspace);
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
    Scope scope = workspace.scope();
    Scope other =
        (scope.environmentTrusts() ? scope.trusting() : scope)
            .withEnvironment(context.answer().outside(names));
    Selection clean = new Selection(context, Workspace.open(other), choice, byProject, named);
    clean.files = files;
    clean.whole = workspace;
    return clean;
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
    return delivery().toProcess(inspected, yes);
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
   * The layers for a shell or a command. On a terminal it asks for an approval that is missing.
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
    }
    Plan plan =
        typed ? workspace.planner().typedPlan(choice) : workspace.planner().approvedPlan(choice);
    Ciphers.prepareFor(plan);
    return explained(plan);
  }

  /**
   * What a command is to get, with nothing fetched yet.
   *
   * @param yielding whether variables that are already set win
   */
  public Activation forCommand(boolean yielding) {
    Plan plan = approvedPlan(true);
    plan = named ? plan : workspace.planner().unnamed(plan);
    return Activations.of(
        workspace,
        choice,
        yielding ? plan.yieldingTo(workspace.scope().environment().keySet()) : plan);
  }

  /** What a shell would get now of the profile, which may be less than a command gets. */
  public Activation forShell() {
    return Activations.forShell(workspace, choice, workspace.planner().typedPlan(choice), named);
  }

  /** The same for a plugin, which is no framework and so gets every layer. */
  public Activation forPlugin() {
    Plan plan = approvedPlan(true);
    return Activations.of(workspace, choice, plan);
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
    return workspace
        .reader()
        .inspect(files == null ? explained(workspace.planner().plan(choice)) : planOf(files));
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

  private Resolved warned(Resolved resolved) {
    if (files == null && workspace.fault().isPresent()) {
      user.warn(Activations.leftOut(workspace.fault().get()));
    }
    resolved.warnings().forEach(user::warn);
    LoaderMismatches.in(workspace, resolved).forEach(user::warn);
    return resolved;
  }
}
