package dev.setenv.workspace;

import dev.setenv.framework.Framework;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.shell.Activation;
import dev.setenv.shell.Role;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Makes what a shell or a command is to get for a plan, with nothing fetched yet. */
public final class Activations {
  private Activations() {}

  /** Takes a plan, and whether the user named the choice. */
  public static Activation of(Workspace workspace, Choice choice, Plan plan, boolean named) {
    return of(workspace, choice, workspace.reader().inspect(plan), named);
  }

  public static Activation of(
      Workspace workspace, Choice choice, Resolved inspected, boolean named) {
    Plan plan = inspected.plan();
    List<String> notices = new ArrayList<>();
    if (workspace.fault().isPresent()) {
      notices.add(leftOut(workspace.fault().get()));
    } else if (!plan.usesProject() && workspace.planner().isClaimed(choice)) {
      notices.add(
          "this is your own '" + choice + "'; the project's is left out until 'setenv allow'");
    }
    Path origin = plan.usesProject() ? workspace.place().orElseThrow() : workspace.scope().config();
    return Activation.of(
        inspected, origin == null ? "" : origin.toString(), notices, role(workspace, plan, named));
  }

  private static Role role(Workspace workspace, Plan plan, boolean named) {
    List<String> profiles = plan.choice().profiles();
    if (plan.usesProject()) {
      return profiles.stream().anyMatch(workspace.catalog()::isMerged) ? Role.MERGED : Role.OTHER;
    } else if (!named || profiles.isEmpty()) {
      return Role.OTHER;
    }
    return plan.options().keep() ? Role.KEEP : Role.OWN;
  }

  /** What to say where a profile of the user's is taken beside a project that cannot be read. */
  public static String leftOut(Failure fault) {
    return "the project here is left out: " + fault.getMessage();
  }

  /** For a command, which has no line that reports a switch. */
  public static Activation forCommand(
      Workspace workspace, Choice choice, Plan plan, boolean named) {
    if (!named) {
      return of(workspace, choice, workspace.planner().unnamed(plan), false);
    }
    Activation activation = of(workspace, choice, workspace.planner().named(plan), true);
    // An app may well override the root's base, but the user asked for this profile's own values.
    for (String profile : plan.usesProject() ? plan.choice().profiles() : List.<String>of()) {
      for (String name : workspace.apps().among(workspace.catalog().ownLayers(profile))) {
        activation = activation.noting(workspace.apps().whyLeft(name));
      }
    }
    return activation;
  }

  /** For a shell, which a profile may deny its secrets. */
  public static Activation forShell(Workspace workspace, Choice choice, Plan plan, boolean named) {
    Activation activation = besideFramework(workspace, choice, plan, named);
    Set<String> left = plan.usesProject() ? workspace.apps().among(plan.layers()) : Set.of();
    if (!left.isEmpty()) {
      activation =
          activation.remarking(
              activation.remark() + "; left to the apps: " + Activation.someOf(left));
    }
    return plan.options().holdsSecrets()
        ? activation.withoutSecrets(workspace.planner().schema(plan).rules().keySet())
        : activation;
  }

  /** If nobody named the profile, a framework keeps its own files. */
  private static Activation besideFramework(
      Workspace workspace, Choice choice, Plan plan, boolean named) {
    Framework framework = plan.usesProject() ? workspace.framework().orElse(null) : null;
    if (named) {
      return of(workspace, choice, workspace.planner().named(plan), true)
          .remarking(
              framework == null
                  ? ""
                  : "; these values now beat the .env files that "
                      + framework.title()
                      + " loads, in builds and tests too, until 'setenv off'");
    }
    Path place = workspace.place().orElse(null);
    String where = place == null ? "" : " in " + Objects.toString(place.getFileName(), "/");
    return of(workspace, choice, workspace.planner().unnamed(plan), false)
        .remarking(
            framework == null
                ? where
                : where
                    + (framework.readsOnlyEnv()
                        ? "; .env is left to "
                        : "; the .env files are left to ")
                    + framework.title());
  }
}
