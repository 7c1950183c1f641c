package dev.setenv.engine.directory;

import dev.setenv.advice.ProjectAdvice;
import dev.setenv.approval.Approvals;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Review;
import dev.setenv.project.Discovery;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Monorepo;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives the project here its approval, or withdraws it. */
public final class Permission {
  /** The project that was allowed, those below that inherit from it, and what else to know. */
  public record Allowed(Path root, List<Path> below, List<String> notes) {}

  /** The project that was denied, and whether it had an approval to lose. */
  public record Denied(Path root, boolean wasAllowed) {}

  private Permission() {}

  public static Allowed allow(CallContext context, Approvals.Rule rule) {
    Workspace workspace = context.workspace();
    Path root = workspace.project().orElseThrow(() -> noProject(context)).root();
    List<String> notes = new ArrayList<>();
    if (rule == Approvals.Rule.USUAL
        && workspace.trust().approvals().rule(root) == Approvals.Rule.STRICT) {
      notes.add("The approval is no longer strict. To make it strict again: setenv allow --strict");
    }
    List<Workspace> below = readableBelow(context);
    new Review(context.user(), workspace).including(below).show();
    workspace.trust().approvals().allow(workspace.projects(), rule);
    for (Workspace app : below) {
      Approvals approvals = app.trust().approvals();
      Approvals.Rule had = approvals.rule(placeOf(app));
      boolean keeps = rule == Approvals.Rule.USUAL || had == Approvals.Rule.ALWAYS;
      approvals.allow(app.projects().getLast(), keeps ? had : rule);
    }
    context.changed(List.of());
    ProjectAdvice.of(workspace).forEach(advice -> notes.add("Warning: " + advice));
    if (Discovery.marked(root, workspace.scope().home()).isEmpty()) {
      notes.add(
          "This directory has no .setenv.toml, so cd loads nothing. To change that, run 'setenv init' or 'setenv bind PROFILE'.");
    }
    return new Allowed(root, below.stream().map(Permission::placeOf).toList(), notes);
  }

  /** On a terminal, shows and offers to allow the project and its apps, unless all are allowed. */
  static void offer(CallContext context) {
    List<Workspace> below = new ArrayList<>(Monorepo.inheritors(context.workspace()));
    below.removeIf(app -> app.fault().isPresent() || app.trust().isAllowed());
    if ((!context.workspace().trust().isAllowed() || !below.isEmpty())
        && new Review(context.user(), context.workspace()).including(below).offer()) {
      context.changed(List.of());
    }
  }

  private static List<Workspace> readableBelow(CallContext context) {
    List<Workspace> below = new ArrayList<>();
    for (Workspace app : Monorepo.inheritors(context.workspace())) {
      String name = context.user().shown(placeOf(app));
      app.fault()
          .ifPresentOrElse(
              fault -> context.user().warn(name + " was not allowed: " + fault.getMessage()),
              () -> below.add(app));
    }
    return below;
  }

  public static Denied deny(CallContext context) {
    Workspace workspace = context.workspace();
    Optional<Path> found =
        workspace.fault().isPresent() ? workspace.place() : workspace.project().map(Project::root);
    Path root = found.orElseThrow(() -> noProject(context));
    boolean had = workspace.trust().approvals().withdraw(root);
    for (Workspace app : Monorepo.inheritors(workspace)) {
      had |= workspace.trust().approvals().withdraw(placeOf(app));
    }
    context.changed(List.of());
    return new Denied(root, had);
  }

  /**
   * Shows and approves the projects that {@code init} has just written. Any that they inherit from
   * may be a stranger's, and stays as it was.
   */
  static void grantNew(CallContext context, List<Path> directories) {
    if (directories.isEmpty()) {
      return;
    }
    for (Path directory : directories) {
      Workspace workspace = Workspace.open(context.scope().in(directory));
      new Review(context.user(), workspace).showNearest();
      workspace
          .trust()
          .approvals()
          .allow(List.of(workspace.projects().getLast()), Approvals.Rule.USUAL);
    }
    context.changed(List.of());
    if (!context.workspace().trust().isAllowed()) {
      context
          .user()
          .warn("the project above is not allowed yet. Review its files, then run: setenv allow");
    }
  }

  private static Path placeOf(Workspace app) {
    return app.place().orElseThrow();
  }

  private static Failure noProject(CallContext context) {
    return Failure.of("There is no project at " + context.scope().requireDirectory())
        .advise("A project has a .setenv.toml or .env files. 'setenv init' starts one.");
  }
}
