package dev.setenv.engine;

import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.project.Scope;
import dev.setenv.project.Workspace;
import dev.setenv.shell.Activation;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The profile that a command is about, and the workspace that it comes from. */
public final class Selection {
  private final Engine engine;
  private final User user;
  private final Choice choice;
  private final boolean byProject;
  private final boolean named;
  private Workspace workspace;

  Selection(Engine engine, Workspace workspace, Choice choice, boolean byProject, boolean named) {
    this.engine = engine;
    this.workspace = workspace;
    this.choice = choice;
    this.byProject = byProject;
    this.named = named;
    user = engine.user();
    engine.answer().dependsOn(workspace);
  }

  public Workspace workspace() {
    return workspace;
  }

  /** The same choice, resolved over another environment. */
  public Selection over(Map<String, String> environment) {
    Scope scope = workspace.scope();
    Scope other =
        (scope.environmentTrusts() ? scope.trusting() : scope).withEnvironment(environment);
    return new Selection(engine, Workspace.open(other), choice, byProject, named);
  }

  public Choice choice() {
    return choice;
  }

  /** For reports: runs nothing, decrypts nothing and needs no approval. */
  public Resolved inspect() {
    return warned(unwarned());
  }

  /** Every value, to be printed or written. Needs approval only if there is something to fetch. */
  public Resolved resolve() {
    return warned(approving(() -> workspace.resolve(unwarned(), secrets())));
  }

  /** As {@link #resolve()}, but it stops fetching once one variable is known. */
  public Resolved resolve(String name) {
    return warned(approving(() -> workspace.resolve(unwarned(), secrets(), name)));
  }

  /** As {@link #resolve()}, and held to the schema. */
  public Resolved deliver() {
    return warned(approving(() -> deliver(unwarned())));
  }

  /**
   * The layers for a shell or a command. On a terminal it asks for an approval that is missing.
   *
   * @param typed whether the user typed the call, and not a hook or a new shell
   */
  public Plan approvedPlan(boolean typed) {
    if (workspace.fault().isEmpty()) {
      // No approval would mend a wrong word, as in 'setenv use dev'.
      for (String profile : choice.profiles()) {
        workspace.catalog().require(profile);
      }
    }
    if (workspace.isClaimed(choice) && !workspace.isAllowed() && !offerApproval() && byProject) {
      workspace.requireAllowed();
    }
    return explained(typed ? workspace.typedPlan(choice) : workspace.approvedPlan(choice));
  }

  /** Whether the user named the profile, now or when switching to it. */
  public boolean isNamed() {
    return named;
  }

  /** What a shell or a command gets of a plan. See {@link Workspace#unnamed}. */
  public Plan share(Plan plan) {
    return named ? plan : workspace.unnamed(plan);
  }

  /** Fetches what an inspected profile lacks, and holds it to the schema. Shows no warnings. */
  public Resolved deliver(Resolved inspected) {
    return workspace.deliver(inspected, secrets());
  }

  /** Asks before a protected profile is used. */
  public void confirm(Plan plan, boolean yes) {
    if (plan.options().protect() && !yes) {
      user.confirm("'" + plan.choice() + "' is protected", "--yes");
    }
  }

  /** What a shell is to get for a plan, with nothing fetched yet. */
  public Activation activation(Plan plan) {
    return Activations.of(workspace, choice, plan);
  }

  private Resolved unwarned() {
    return workspace.inspect(explained(workspace.plan(choice)));
  }

  private Lookup secrets() {
    return engine.secrets(workspace, choice);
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
    Set<Path> files = new LinkedHashSet<>();
    for (Layer layer : plan.layers()) {
      if (files.add(layer.file())) {
        user.verbose("reading " + layer.file());
      }
    }
    return plan;
  }

  private Resolved warned(Resolved resolved) {
    resolved.warnings().forEach(user::warn);
    return resolved;
  }
}
