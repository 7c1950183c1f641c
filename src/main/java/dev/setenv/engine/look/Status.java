package dev.setenv.engine.look;

import dev.setenv.advice.ShellOverrides;
import dev.setenv.approval.Approvals;
import dev.setenv.engine.call.CallContext;
import dev.setenv.framework.Framework;
import dev.setenv.profile.Checkout;
import dev.setenv.project.Project;
import dev.setenv.shell.Active;
import dev.setenv.shell.Kept;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is active and why, and how the project stands.
 *
 * @param reason why the active profile is so
 * @param overridden the kept profile's variables that now have another profile's value
 * @param merged the project's profiles that have the user's of the same name as a layer
 * @param approval none without a project that can be read
 * @param chosen the directory's own choice
 * @param shellOverrides the names that the shell exports, and that beat the framework's files
 * @param fault why there is no telling what that is
 */
public record Status(
    String reason,
    List<String> overridden,
    List<String> merged,
    @Nullable Path root,
    Approvals.@Nullable State approval,
    ChoiceRules.@Nullable Chosen chosen,
    @Nullable String fault,
    Path config,
    @Nullable Framework framework,
    List<String> shellOverrides,
    Checkout checkout) {

  public static Status of(CallContext context) {
    Workspace workspace = context.workspace();
    ChoiceRules.Chosen chosen = null;
    String fault = null;
    try {
      workspace.projects();
      ChoiceRules choiceRules = new ChoiceRules(workspace);
      chosen = choiceRules.choose(context.domain()).orElse(null);
      choiceRules.warnings().forEach(context.user()::warn);
    } catch (Failure failure) {
      fault = failure.getMessage();
    }
    String automatic = chosen == null ? "the hook" : chosen.reason();
    boolean broken = workspace.fault().isPresent();
    Path root = (broken ? workspace.place() : workspace.project().map(Project::root)).orElse(null);
    Active active = context.active();
    return new Status(
        active.isAutomatic() ? automatic : "typed",
        active.beneath().map(kept -> overridden(context, kept)).orElse(List.of()),
        workspace.catalog().merged(),
        root,
        root == null || broken ? null : workspace.trust().state(),
        chosen,
        fault,
        workspace.user().path(),
        workspace.framework().orElse(null),
        ShellOverrides.names(workspace, context.active()),
        workspace.checkout());
  }

  private static List<String> overridden(CallContext context, Kept kept) {
    List<String> names = kept.differing();
    try {
      // What the other profile does not set was changed by hand.
      context
          .selector()
          .selectActive()
          .map(active -> active.forShell().profile())
          .filter(profile -> profile.unopened().isEmpty())
          .ifPresent(profile -> names.retainAll(profile.variables().keySet()));
    } catch (Failure expected) {
      // Its files have changed since it was applied, which is reported too.
    }
    return names;
  }
}
