package dev.setenv.cli.store;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.engine.Selection;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.Workspace;
import dev.setenv.secret.store.Remote;
import dev.setenv.secret.store.Wanted;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What {@code pull} and {@code push} share: a profile, a store, and a choice of names. */
abstract class Transfer implements Command {
  @Parameter(names = "--include", description = "NAMES: Only these, such as 'DB_*,PORT'")
  private List<String> include = new ArrayList<>();

  @Parameter(names = "--exclude", description = "NAMES: Leave these out")
  private List<String> exclude = new ArrayList<>();

  @Parameter(names = "--dry-run", description = "Show the plan, and change nothing")
  boolean dryRun;

  /** Does the work between a resolved profile and the store, as that profile reaches it. */
  abstract int transfer(Invocation invocation, Resolved profile, Remote remote);

  @Override
  public final int run(Invocation invocation, List<String> words) {
    Remote.check(words.get(0));
    Selection selection = select(invocation, words.subList(1, words.size()));
    // Approval comes first: a cloned project could else name its own server for the user's token.
    Plan plan = selection.approvedPlan(true);
    Workspace workspace = selection.workspace();
    Resolved profile =
        invocation.engine().secrets(workspace, plan.choice()).resolve(workspace.inspect(plan));
    profile.warnings().forEach(invocation::warn);
    return transfer(
        invocation,
        profile,
        new Remote(words.get(0), profile.over(workspace.scope().environment())));
  }

  Selection select(Invocation invocation, List<String> names) {
    return invocation.select(names);
  }

  boolean isWanted(String name, Remote remote) {
    return remote.key().map(name::equals).orElse(true) && wanted().matches(name);
  }

  /** With no {@code --include}, the user is to hear of each entry that is passed over. */
  Wanted wanted() {
    return new Wanted(stripped(include), stripped(exclude), include.isEmpty());
  }

  /** Whether the user asked for a name in full, and so means it. */
  boolean isNamed(String name, Remote remote) {
    return stripped(include).contains(name) || remote.key().equals(Optional.of(name));
  }

  /** Whether a value is one person's own, and no part of what the team shares. */
  static boolean isPersonal(Variable variable) {
    return variable.location().file().toString().endsWith(".local");
  }

  private static List<String> stripped(List<String> patterns) {
    return patterns.stream().map(String::strip).toList();
  }
}
