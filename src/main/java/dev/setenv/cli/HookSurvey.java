package dev.setenv.cli;

import dev.setenv.config.ProjectSettings;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Choice;
import dev.setenv.project.Chooser;
import dev.setenv.project.GitCheckout;
import dev.setenv.project.Project;
import dev.setenv.project.Scope;
import dev.setenv.project.Workspace;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Scripts;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out what the hook is to do in a project. It follows {@link Chooser} rule for rule. */
final class HookSurvey {
  private final Snapshot snapshot;
  private final Scripts scripts;
  private final Set<String> candidates = new LinkedHashSet<>();
  private @Nullable Workspace workspace;
  private List<String> picks;
  private boolean blocked;
  private String notice = "";

  HookSurvey(Scope scope, Snapshot snapshot, Dialect dialect) {
    this.snapshot = snapshot;
    scripts = new Scripts(dialect);
    picks = scripts.pickBy().otherwise("");
    try {
      workspace = new Workspace(scope, snapshot);
      look(workspace);
    } catch (Failure failure) {
      blocked = true;
      candidates.clear();
      notice = "Error: " + failure.describe();
    }
  }

  private void look(Workspace opened) {
    Optional<String> bound = opened.binding();
    String root = Printable.line(String.valueOf(opened.scope().directory()));
    blocked = !opened.isAllowed();
    if (blocked) {
      notice =
          "setenv: "
              + Printable.line(opened.whyNotAllowed())
              + ". Look over its files, then run: "
              + opened.allowCommand();
      // A binding to a profile that is the user's alone needs nothing of the project.
      bound
          .filter(name -> !opened.isClaimed(Choice.of(name)))
          .ifPresent(name -> picks = only(name));
      return;
    }
    if (!new Chooser(opened).detectable().isEmpty()) {
      notice =
          "setenv: no profile is chosen for " + root + ". Type one, or run: setenv bind PROFILE";
    }
    // These can change without a change to any file that a profile has been read from so far.
    for (Project project : opened.projects()) {
      project.config().ifPresent(config -> config.namedFiles().forEach(snapshot::exists));
    }
    picks = bound.isPresent() ? only(bound.get()) : rules(opened);
  }

  private List<String> only(String choice) {
    candidates.add(choice);
    return scripts.pickBy().otherwise(choice);
  }

  private List<String> rules(Workspace opened) {
    Chooser chooser = new Chooser(opened);
    Scripts.Picks rules = scripts.pickBy();
    String fallback = chooser.fallback().orElse("");
    Optional<GitCheckout> checkout = chooser.checkout();
    if (checkout.isPresent()) {
      rules.readBranch(checkout.get().head(), GitCheckout.BRANCH_VARIABLES);
      for (ProjectSettings.Rule rule : opened.settings().branches()) {
        rules.branch(rule.pattern(), chooser.defined(rule.profile()));
        candidates.add(rule.profile().name());
      }
    }
    for (String variable : opened.settings().detect()) {
      rules.variable(variable, chooser.detectable());
    }
    chooser.choose(null).ifPresent(chosen -> candidates.add(chosen.choice().toString()));
    chooser.fallback().ifPresent(candidates::add);
    return rules.otherwise(fallback);
  }

  /** Null if not even the user's configuration could be read. */
  @Nullable Workspace workspace() {
    return workspace;
  }

  boolean isBlocked() {
    return blocked;
  }

  /** The choices that the hook may come to without any file changing. */
  List<String> candidates() {
    return List.copyOf(candidates);
  }

  Scripts.Survey result() {
    String version = snapshot.fingerprint(snapshot.files().keySet()) + (blocked ? "-" : "+");
    return new Scripts.Survey(version, blocked, notice, picks);
  }
}
