package dev.setenv.engine.directory;

import dev.setenv.advice.ProjectAdvice;
import dev.setenv.approval.Approvals;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Review;
import dev.setenv.project.Discovery;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives the project here its approval, or withdraws it. */
public final class Permission {
  /** The project that was allowed, and what else the user should know. */
  public record Allowed(Path root, List<String> notes) {}

  /** The project that was denied, and whether it had an approval to lose. */
  public record Denied(Path root, boolean wasAllowed) {}

  private Permission() {}

  public static Allowed allow(CallContext context, Approvals.Rule rule) {
    Workspace workspace = context.workspace();
    Path root = workspace.project().orElseThrow(() -> noProject(context)).root();
    List<String> notes = new ArrayList<>();
    if (rule == Approvals.Rule.USUAL
        && workspace.trust().approvals().rule(root) == Approvals.Rule.STRICT) {
      notes.add("The approval is no longer strict. To keep it so: setenv allow --strict");
    }
    grant(context, workspace, rule);
    ProjectAdvice.of(workspace).forEach(advice -> notes.add("Warning: " + advice));
    if (Discovery.marked(root, workspace.scope().home()).isEmpty()) {
      notes.add("To have cd load it too, run 'setenv init' or 'setenv bind PROFILE'.");
    }
    return new Allowed(root, notes);
  }

  public static Denied deny(CallContext context) {
    Workspace workspace = context.workspace();
    Optional<Path> found =
        workspace.fault().isPresent() ? workspace.place() : workspace.project().map(Project::root);
    Path root = found.orElseThrow(() -> noProject(context));
    boolean had = workspace.trust().approvals().withdraw(root);
    context.changed(List.of());
    return new Denied(root, had);
  }

  /** Shows the project, and approves it with those that it inherits from. */
  static void grant(CallContext context, Workspace workspace, Approvals.Rule rule) {
    new Review(context.user(), workspace).show();
    workspace.trust().approvals().allow(workspace.projects(), rule);
    context.changed(List.of());
  }

  private static Failure noProject(CallContext context) {
    return Failure.of("There is no project at " + context.scope().requireDirectory())
        .advise("A project has a .setenv.toml or .env files. 'setenv init' starts one.");
  }
}
