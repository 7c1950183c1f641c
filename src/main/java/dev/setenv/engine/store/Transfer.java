package dev.setenv.engine.store;

import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Delivery;
import dev.setenv.engine.call.FileDelivery;
import dev.setenv.engine.call.Selection;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.Project;
import dev.setenv.secret.store.Remote;
import dev.setenv.secret.store.Wanted;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.Optional;

/** What a pull and a push share: a resolved profile, a store, and a choice of names. */
public abstract sealed class Transfer permits Pull, Push {
  final CallContext context;
  final Resolved profile;
  final Remote remote;
  final Wanted wanted;

  /** Resolves the profile, whose variables say how the store is reached. */
  Transfer(CallContext context, Selection selection, String address, Wanted wanted) {
    this.context = context;
    this.wanted = wanted;
    // Approval comes first: a cloned project could else name its own server for the user's token.
    Plan plan = selection.yieldingToKept(selection.approvedPlan(true));
    Workspace workspace = selection.workspace();
    profile =
        new Delivery(context, workspace, plan.choice())
            .values(workspace.reader().inspect(plan), Delivery.Purpose.CHECK);
    profile.warnings().forEach(context.user()::warn);
    Resolved usable = new FileDelivery(context).toThisProcess(profile);
    remote = new Remote(address, usable.over(workspace.scope().environment()));
  }

  /** Reads the store, and compares. It reports each entry that it has read. */
  public abstract Changes plan(Runnable progress);

  /** Fails if a plan could not be carried out. */
  public abstract void check(Changes changes);

  /** Carries out a plan. It reports each entry that it has written. */
  public abstract void apply(Changes changes, Runnable progress);

  /** From where to where, such as "'dev' to vault://secret/app". */
  public abstract String route();

  boolean isWanted(String name) {
    return remote.key().map(name::equals).orElse(true) && wanted.matches(name);
  }

  /** Whether the user asked for a name in full, and so means it. */
  boolean isNamed(String name) {
    return wanted.include().contains(name) || remote.key().equals(Optional.of(name));
  }

  /** Whether a value is one person's own, and no part of what the team shares. */
  static boolean isPersonal(Variable variable) {
    Path file = variable.location().file();
    return file.toString().endsWith(".local") || file.endsWith(Project.LOCAL_CONFIG);
  }
}
