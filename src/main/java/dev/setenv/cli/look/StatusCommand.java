package dev.setenv.cli.look;

import com.beust.jcommander.Parameter;
import dev.setenv.approval.Approvals;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.engine.Engine;
import dev.setenv.engine.files.TargetReport;
import dev.setenv.engine.look.Drift;
import dev.setenv.engine.look.Status;
import dev.setenv.export.Json;
import dev.setenv.files.TargetState;
import dev.setenv.framework.Framework;
import dev.setenv.profile.Checkout;
import dev.setenv.shell.Active;
import dev.setenv.shell.Kept;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** Says what is active and why, and how the project stands. */
public final class StatusCommand extends Report {
  @Parameter(names = "--show-values", description = "Do not mask secrets")
  private boolean reveal;

  @Override
  public int run(Invocation invocation, List<String> words) {
    Engine engine = invocation.engine();
    Status found = engine.status();
    StatusLines status = new StatusLines();
    profile(invocation.active(), found.reason(), status);
    kept(invocation.active(), found, status);
    project(found, status);
    framework(found, invocation.active(), status);
    Path config = found.config();
    status.add("Config", invocation.shown(config));
    status.report("config", config);
    merged(found.merged(), status);
    worktree(found.checkout(), status);
    choice(found, status);
    targets(engine.targetReport(), status);
    drift(engine.drift(reveal), status);
    status.print(invocation, json);
    return 0;
  }

  private static void profile(Active active, String reason, StatusLines status) {
    String name = active.profile().orElse(null);
    String why = active.isAutomatic() ? reason : "you switched to it";
    status.add("Profile", name == null ? "none active" : name + " (" + why + ")");
    status.report("profile", name);
    status.report("reason", name == null ? null : reason);
    status.add("Expires", active.expires().map(Instant::toString).orElse(null));
    status.report("expires", active.expires().orElse(null));
  }

  private static void kept(Active active, Status found, StatusLines status) {
    Kept kept = active.kept().orElse(null);
    if (kept != null) {
      String overridden = String.join(", ", found.overridden());
      status.add(
          "Kept",
          kept.name()
              + kept.expires().map(time -> ", until " + time).orElse("")
              + (overridden.isEmpty() ? "" : " (overridden: " + overridden + ")"));
    }
    status.report("kept", active.kept().map(Kept::name).orElse(null));
    status.report("keptExpires", active.kept().flatMap(Kept::expires).orElse(null));
    status.report("overridden", found.overridden());
  }

  private static void merged(List<String> names, StatusLines status) {
    if (!names.isEmpty()) {
      status.add("Merged", "your own " + String.join(", ", names) + ", beneath the project's");
    }
    status.report("merged", names);
  }

  private static void project(Status found, StatusLines status) {
    status.add("Project", Objects.toString(found.root(), "none"));
    status.report("project", found.root());
    Approvals.State approval = found.approval();
    if (approval != null) {
      status.add("Approval", approval.words() + (approval.holds() ? "" : "; run 'setenv allow'"));
    }
    status.report("approval", approval == null ? null : approval.words());
  }

  private static void framework(Status found, Active active, StatusLines status) {
    Framework framework = found.framework();
    if (framework != null) {
      String loads = framework.title() + " loads " + framework.files() + " itself";
      boolean named = active.profile().isPresent() && !active.isAutomatic();
      status.add("Framework", loads + (named ? ", but the profile that you switched to wins" : ""));
      for (String name : found.shellOverrides()) {
        status.add(
            "Overridden", "your shell exports " + name + ", which beats " + framework.files());
      }
    }
    status.report("framework", framework == null ? null : framework.key());
    status.report("overriddenByShell", found.shellOverrides());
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

  private static void choice(Status found, StatusLines status) {
    ChoiceRules.Chosen chosen = found.chosen();
    status.add("Chosen here", chosen == null ? null : chosen.choice() + ", by " + chosen.reason());
    status.report("chosen", chosen == null ? null : chosen.choice());
    status.add("Error", found.fault());
    status.report("error", found.fault());
  }

  private static void targets(TargetReport targets, StatusLines status) {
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
  }

  private static void drift(Drift drift, StatusLines status) {
    if (drift.outdated()) {
      status.add("Outdated", "its files have changed since the switch; run 'setenv reload'");
    }
    status.report("outdated", drift.outdated());
    drift
        .changedByHand()
        .forEach((name, now) ->
            status.add("Changed by hand", name + (now == null ? " (unset)" : "=" + now)));
    status.report("changedByHand", drift.changedByHand());
  }
}
