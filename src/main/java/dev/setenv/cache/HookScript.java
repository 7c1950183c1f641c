package dev.setenv.cache;

import dev.setenv.git.GitCheckout;
import dev.setenv.home.Scope;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.project.Project;
import dev.setenv.secret.AccessCheck;
import dev.setenv.shell.Dialect;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.ChoiceRules.Rule;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles a project's {@link ChoiceRules} into the functions by which the hook follows it. */
final class HookScript {
  /** The choices that the hook may come to without any file changing. */
  final Set<String> candidates = new LinkedHashSet<>();

  final List<Layer> layersThatChoose = new ArrayList<>();

  /** Null if not even the user's configuration could be read. */
  @Nullable Workspace workspace;

  private final Snapshot snapshot;
  private final Dialect dialect;
  private final List<String> pick = new ArrayList<>();
  private boolean blocked;
  private boolean varies;
  private String notice = "";
  private String reminder = "";
  private final List<String> announcement = new ArrayList<>();

  HookScript(Scope scope, Snapshot snapshot, Dialect dialect) {
    this.snapshot = snapshot;
    this.dialect = dialect;
    try {
      workspace = new Workspace(scope, snapshot);
      compile(workspace);
      NeedsNotice.of(workspace).forEach(needs -> announcement.add(needs.call(dialect)));
    } catch (Failure failure) {
      blocked = true;
      candidates.clear();
      pick.clear();
      notice = "Error: " + failure.describe();
    }
  }

  private void compile(Workspace opened) {
    ChoiceRules choiceRules = new ChoiceRules(opened);
    blocked = !opened.trust().isAllowed();
    if (blocked) {
      notice =
          "setenv: "
              + Printable.line(opened.trust().whyNotAllowed())
              + ". Look over its files, then run: "
              + opened.trust().allowCommand();
      // The user's own choice of a profile that is theirs alone needs nothing of the project.
      Rule own = choiceRules.usersRule(true);
      if (own != null && !opened.planner().isClaimed(Choice.of(own.choice()))) {
        pick.addAll(always(own));
      }
      return;
    }
    if (!choiceRules.detections().isEmpty()) {
      String root = Printable.line(String.valueOf(opened.scope().directory()));
      notice =
          "setenv: "
              + root
              + " has no default profile. To choose one for it, run: setenv bind PROFILE";
    }
    reminder = AccessCheck.reminder(opened).orElse("");
    // These can change without a change to any file that a profile has been read from so far.
    for (Project project : opened.projects()) {
      project.namedFiles().forEach(snapshot::exists);
    }
    // The files of the apps below decide what the root leaves out.
    opened.apps().setBelow();
    List<Rule> rules = choiceRules.rules(true);
    GitCheckout git = choiceRules.checkout(rules, snapshot).orElse(null);
    if (git != null) {
      readBranch(git, opened.scope().environment());
    }
    for (Rule rule : rules) {
      pick.addAll(
          switch (rule.kind()) {
            case BINDING, FILE_USE, DEFAULT -> always(rule);
            case BRANCH -> git == null ? List.of() : byBranch(rule);
            // A shell has no domain.
            case DOMAIN -> List.of();
            case VARIABLE -> byVariable(rule.subject(), choiceRules);
          });
    }
    layersThatChoose.addAll(choiceRules.layersThatChoose());
  }

  private List<String> always(Rule rule) {
    candidates.add(rule.choice());
    return List.of(dialect.assign("picked", rule.choice()));
  }

  /** A shell cannot read a reftable, so there a change of git's references goes to the core. */
  private void readBranch(GitCheckout git, Map<String, String> environment) {
    varies = true;
    String known = git.hasReftable() ? git.ownBranch(environment).orElse("") : "";
    pick.add(dialect.local("branch", dialect.quote(known)));
    if (known.isEmpty()) {
      StringBuilder line = new StringBuilder();
      for (Path file : git.hasReftable() ? List.<Path>of() : git.branchFiles()) {
        line.append(dialect.call("read_branch", file.toString())).append(" || ");
      }
      pick.add(line + dialect.call("read_branch_variables", GitCheckout.BRANCH_VARIABLES));
    }
  }

  private List<String> byBranch(Rule rule) {
    // No branch can have these in its name, and fish would take them for wildcards.
    if (rule.subject().contains("?") || rule.subject().contains("\\")) {
      return List.of();
    }
    return List.of(
        dialect.stopIf(dialect.matchesBranch(rule.subject()) + " && " + always(rule).get(0)));
  }

  private List<String> byVariable(String name, ChoiceRules choiceRules) {
    varies = true;
    choiceRules.wanted().ifPresent(choice -> candidates.add(choice.toString()));
    List<String> arguments =
        new ArrayList<>(List.of(name, "Warning: " + ChoiceRules.undetected(name)));
    choiceRules.detections().forEach((value, profile) -> arguments.add(value + "=" + profile));
    return List.of(dialect.stopIf(dialect.call("detect", arguments)));
  }

  /** Defines the functions that give the project's state, its choice and what it needs. */
  List<String> description() {
    List<Path> files = new ArrayList<>(snapshot.files().keySet());
    if (workspace != null) {
      // A new pipe changes no value, but has a warning to give.
      for (Project project : workspace.readableProjects()) {
        files.addAll(project.envFiles().pipes());
      }
    }
    List<String> facts =
        List.of(
            dialect.assign("version", snapshot.fingerprint(files) + (blocked ? "-" : "+")),
            dialect.assign("approval", blocked ? "blocked" : "open"),
            dialect.assign("notice", notice),
            dialect.assign("reminder", reminder),
            dialect.assign("has_rules", varies ? "1" : ""));
    return List.of(
        dialect.function("describe_project", facts),
        dialect.function("pick", pick),
        dialect.function("tell_needs", announcement),
        dialect.assign("result", "described"));
  }
}
