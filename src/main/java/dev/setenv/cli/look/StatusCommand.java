package dev.setenv.cli.look;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.Report;
import dev.setenv.engine.Selection;
import dev.setenv.engine.files.TargetReport;
import dev.setenv.export.Json;
import dev.setenv.files.TargetState;
import dev.setenv.profile.Checkout;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Variable;
import dev.setenv.project.Chooser;
import dev.setenv.project.Project;
import dev.setenv.project.Workspace;
import dev.setenv.shell.Activation;
import dev.setenv.shell.Active;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says what is active and why, and how the project stands. */
public final class StatusCommand extends Report {
  @Parameter(names = "--show-values", description = "Do not mask secrets")
  private boolean reveal;

  @Override
  public int run(Invocation invocation, List<String> words) {
    StatusLines status = new StatusLines();
    Workspace workspace = invocation.workspace();
    Chooser.Chosen chosen = null;
    String fault = null;
    try {
      workspace.projects();
      Chooser chooser = new Chooser(workspace);
      chosen = chooser.choose(invocation.domain()).orElse(null);
      chooser.warnings().forEach(invocation::warn);
    } catch (Failure failure) {
      fault = failure.getMessage();
    }
    profile(invocation.active(), chosen, status);
    project(invocation, workspace, status);
    worktree(workspace.checkout(), status);
    status.add("Chosen here", chosen == null ? null : chosen.choice() + ", by " + chosen.reason());
    status.report("chosen", chosen == null ? null : chosen.choice());
    status.add("Error", fault);
    status.report("error", fault);
    TargetReport targets = TargetReport.of(invocation.engine());
    status.add("File", targets.error());
    for (TargetState state : targets.states()) {
      status.add("File", targets.line(state));
      status.colour(
          state.condition().word(),
          switch (state.condition()) {
            case CLEAN -> StatusLines.Colour.GREEN;
            case MODIFIED -> StatusLines.Colour.YELLOW;
            case MISSING -> StatusLines.Colour.RED;
          });
    }
    status.report("targets", targets.json());
    changedByHand(invocation, status);
    status.print(invocation, json);
    return 0;
  }

  private static void profile(Active active, Chooser.@Nullable Chosen chosen, StatusLines status) {
    String name = active.profile().orElse(null);
    String why = !active.isAutomatic() ? "typed" : chosen == null ? "the hook" : chosen.reason();
    status.add("Profile", name == null ? "none active" : name + " (" + why + ")");
    status.report("profile", name);
    status.report("reason", name == null ? null : why);
    status.add("Expires", active.expires().map(Instant::toString).orElse(null));
    status.report("expires", active.expires().orElse(null));
  }

  private static void project(Invocation invocation, Workspace workspace, StatusLines status) {
    boolean broken = workspace.fault().isPresent();
    Path root =
        broken
            ? workspace.place().orElse(null)
            : workspace.project().map(Project::root).orElse(null);
    String approval = root == null || broken ? null : workspace.approval().words();
    status.add("Project", root == null ? "none" : root.toString());
    status.report("project", root);
    status.add(
        "Approval",
        approval == null || workspace.approval().holds()
            ? approval
            : approval + "; run 'setenv allow'");
    status.report("approval", approval);
    status.add("Config", invocation.shown(workspace.user().path()));
    status.report("config", workspace.user().path());
  }

  private static void worktree(Checkout checkout, StatusLines status) {
    status.report("worktree", null);
    try {
      if (checkout.number() > 0) {
        status.add("Worktree", checkout.name() + ", number " + checkout.number());
        status.report(
            "worktree", Json.object("name", checkout.name(), "number", checkout.number()));
      }
    } catch (Failure failure) {
      status.add("Worktree", failure.getMessage());
    }
  }

  /** Only values that can be known without fetching them are compared. */
  private void changedByHand(Invocation invocation, StatusLines status) {
    Active active = invocation.active();
    Map<String, @Nullable String> changed = new LinkedHashMap<>();
    boolean outdated = false;
    try {
      Selection selection = invocation.engine().selectActive().orElse(null);
      if (selection != null && active.isApplied()) {
        Activation activation =
            selection.activation(
                selection.share(selection.workspace().typedPlan(selection.choice())));
        outdated = !active.id().equals(Optional.of(activation.id()));
        for (Variable variable :
            outdated ? List.<Variable>of() : activation.profile().variables().values()) {
          String now = active.environment().get(variable.name());
          boolean comparable =
              active.names().contains(variable.name()) && (variable.evaluated() || now == null);
          if (comparable && active.isChangedByHand(variable)) {
            boolean hide =
                now != null
                    && !reveal
                    && (variable.sensitive() || Mask.looksSecret(variable.name(), now));
            changed.put(variable.name(), hide ? Mask.TEXT : now);
          }
        }
      }
    } catch (Failure failure) {
      outdated = true;
    }
    status.add(
        "Outdated",
        outdated ? "its files have changed since the switch; run 'setenv reload'" : null);
    status.report("outdated", outdated);
    changed.forEach(
        (name, now) ->
            status.add("Changed by hand", name + (now == null ? " (unset)" : "=" + now)));
    status.report("changedByHand", changed);
  }
}
