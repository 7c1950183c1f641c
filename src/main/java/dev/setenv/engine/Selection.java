package dev.setenv.engine;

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
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The profile that a call is about. Its values come in three degrees: to <em>inspect</em> is to
 * read the files, to <em>resolve</em> also fetches the secrets, and to <em>deliver</em> also holds
 * the result to its schema.
 */
public final class Selection {
  private final Engine engine;
  private final UserInteraction user;
  private final Choice choice;
  private final boolean byProject;
  private final boolean named;
  private Workspace workspace;
  private @Nullable List<Path> files;

  /** Where {@link #keepingOnly} started from. */
  private @Nullable Workspace whole;

  Selection(Engine engine, Workspace workspace, Choice choice, boolean byProject, boolean named) {
    this.engine = engine;
    this.workspace = workspace;
    this.choice = choice;
    this.byProject = byProject;
    this.named = named;
    user = engine.user();
    engine.answer().dependsOn(workspace);
  }

  Selection(Engine engine, List<Path> files) {
    this(engine, engine.workspace(), new Choice(List.of()), false, true);
    this.files = files;
  }

  public Workspace workspace() {
    return workspace;
  }

  public Choice choice() {
    return choice;
  }

  /** Whether the user named the profile, now or when switching to it. */
  boolean isNamed() {
    return named;
  }

  /** The same choice, over an environment that has only some of its variables. A fetch sees all. */
  public Selection keepingOnly(List<String> names) {
    Scope scope = workspace.scope();
    Scope other =
        (scope.environmentTrusts() ? scope.trusting() : scope)
            .withEnvironment(engine.answer().outside(names));
    Selection clean = new Selection(engine, Workspace.open(other), choice, byProject, named);
    clean.files = files;
    clean.whole = workspace;
    return clean;
  }

  /** Runs nothing, decrypts nothing and needs no approval. */
  public Resolved inspect() {
    return warned(unwarned());
  }

  /** Needs approval only if there is something to fetch. */
  public Resolved resolve() {
    return resolve(null);
  }

  /** The same, but given a variable it stops fetching once that is known. */
  public Resolved resolve(@Nullable String only) {
    return warned(approving(() -> reusing(unwarned(), only)));
  }

  private Resolved reusing(Resolved inspected, @Nullable String only) {
    Fetcher fetcher = fetcher();
    boolean refreshes = inspected.isRefreshed();
    if (refreshes) {
      fetcher.reuse(activation(inspected.plan()), engine.clock());
    }
    Resolved resolved = fetcher.resolve(inspected, only);
    // A value that is about to be corrected in its store is not to be kept.
    if (refreshes
        && workspace
            .planner()
            .schema(resolved.plan())
            .check(resolved, workspace.scope().environment())
            .isEmpty()) {
      fetcher.keep();
    }
    return resolved;
  }

  public Resolved deliver() {
    return warned(approving(() -> enforced(reusing(unwarned(), null))));
  }

  /**
   * Goes on from a profile that the caller has inspected, and leaves its warnings to the caller.
   */
  public Resolved deliver(Resolved inspected) {
    return enforced(fetcher().resolve(inspected));
  }

  private Fetcher fetcher() {
    return engine.secrets(workspace, choice).as(whole == null ? workspace : whole);
  }

  private Resolved enforced(Resolved resolved) {
    Plan plan = resolved.plan();
    if (!plan.choice().profiles().isEmpty()) {
      workspace.planner().schema(plan).enforce(resolved, workspace.scope().environment());
    }
    return resolved;
  }

  /** The same for a shell or a command. Without a yes it asks before a protected profile. */
  public Activation deliver(Activation inspected, boolean yes) {
    Plan plan = inspected.profile().plan();
    if (plan.options().protect() && !yes) {
      user.confirm("'" + plan.choice() + "' is protected", "--yes");
    }
    Fetcher fetcher = fetcher();
    if (inspected.profile().isRefreshed()) {
      fetcher.reuse(inspected, engine.clock());
    }
    return inspected
        .delivering(enforced(fetcher.resolve(inspected.profile())))
        .renewing(fetcher.keep());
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
    if (workspace.planner().isClaimed(choice)
        && !workspace.trust().isAllowed()
        && !offerApproval()
        && byProject) {
      workspace.trust().requireAllowed();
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
    return activation(yielding ? plan.yieldingTo(workspace.scope().environment().keySet()) : plan);
  }

  /** What a shell would get now of the profile, which may be less than a command gets. */
  public Activation forShell() {
    return Activations.forShell(workspace, choice, workspace.planner().typedPlan(choice), named);
  }

  /** What a shell or a command is to get for a plan, with nothing fetched yet. */
  public Activation activation(Plan plan) {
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

  private Resolved approving(Supplier<Resolved> resolution) {
    try {
      return resolution.get();
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.NOT_ALLOWED || !offerApproval()) {
        throw failure;
      }
      return resolution.get();
    }
  }

  private boolean offerApproval() {
    if (!new Review(user, workspace).offer()) {
      return false;
    }
    workspace = Workspace.open(workspace.scope());
    return true;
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

  /** Says what is amiss with a profile that the caller has inspected, and gives it back. */
  public Resolved warned(Resolved resolved) {
    if (files == null && workspace.fault().isPresent()) {
      user.warn(Activations.leftOut(workspace.fault().get()));
    }
    resolved.warnings().forEach(user::warn);
    LoaderMismatches.in(workspace, resolved).forEach(user::warn);
    return resolved;
  }
}
