package dev.setenv.workspace;

import dev.setenv.profile.Checkout;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Opener;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Resolver;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out the values of a workspace's plans, and reads the files that those values name. */
public final class ProfileReader {
  private final Workspace workspace;
  private final List<Resolved> inspected = new ArrayList<>();

  ProfileReader(Workspace workspace) {
    this.workspace = workspace;
  }

  public Resolved inspect(Choice choice) {
    return inspect(workspace.planner().plan(choice));
  }

  /** Each profile whose values have been worked out so far. */
  public List<Resolved> inspected() {
    return List.copyOf(inspected);
  }

  /** The values that need no key, command or store, nor a file of an unapproved project. */
  public Resolved inspect(Plan plan) {
    Resolved profile =
        mayRead(plan)
            ? resolver(plan).resolve(withSourceFiles(plan), fileValues())
            : resolver(plan).resolve(plan);
    profile = warned(profile);
    inspected.add(profile);
    return profile;
  }

  /**
   * The values of a plan that is allowed and has no locked file.
   *
   * @param only a variable, after which no further form is fetched
   */
  public Resolved resolve(Plan plan, Lookup secrets, @Nullable String only) {
    Opener opener = (closed, layer, known) -> reshared(Sources.open(closed, layer, secrets, known));
    return warned(resolver(plan).resolve(reshared(plan), fileValues(), secrets, opener, only));
  }

  private Resolved warned(Resolved profile) {
    Warning mismatch = DetectMismatch.in(workspace, profile).orElse(null);
    Resolved warned = mismatch == null ? profile : profile.withWarning(mismatch);
    for (Warning warning : ExpandedAgain.in(workspace, profile)) {
      warned = warned.withWarning(warning);
    }
    return warned;
  }

  /** The plan with the files that are its sources read, if the project is allowed. */
  public Plan withSourceFiles(Plan plan) {
    return plan.options().sources().isEmpty() || !mayRead(plan)
        ? plan
        : reshared(Sources.withFiles(plan, workspace));
  }

  private boolean mayRead(Plan plan) {
    return !plan.usesProject() || workspace.trust().isAllowed();
  }

  private Plan reshared(Plan plan) {
    return workspace.planner().afterOpening(plan);
  }

  private Resolver resolver(Plan plan) {
    // The user's own profiles go along from directory to directory, unchanged.
    return new Resolver(
        workspace.scope().environment(),
        workspace.planner().schema(plan).secretNames(),
        plan.usesProject() ? workspace.checkout() : Checkout.NONE);
  }

  private Lookup fileValues() {
    return new FileValues(workspace.snapshot(), workspace::decode);
  }
}
