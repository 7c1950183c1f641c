package dev.setenv.cache;

import dev.setenv.config.ProjectSettings;
import dev.setenv.git.GitCheckout;
import dev.setenv.home.Scope;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Framework;
import dev.setenv.profile.Layer;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out what the hook is to do in a project. It follows {@link ChoiceRules} rule for rule. */
final class HookPlan {
  private final Snapshot snapshot;
  private final HookScript script;
  private final Set<String> candidates = new LinkedHashSet<>();
  private final List<Layer> layersThatChoose = new ArrayList<>();
  private @Nullable Workspace workspace;
  private boolean blocked;
  private String notice = "";

  HookPlan(Scope scope, Snapshot snapshot, HookScript script) {
    this.snapshot = snapshot;
    this.script = script;
    try {
      workspace = new Workspace(scope, snapshot);
      look(workspace);
    } catch (Failure failure) {
      blocked = true;
      candidates.clear();
      script.dropRules();
      notice = "Error: " + failure.describe();
    }
  }

  private void look(Workspace opened) {
    Optional<String> bound = opened.binding();
    blocked = !opened.isAllowed();
    if (blocked) {
      notice =
          "setenv: "
              + Printable.line(opened.whyNotAllowed())
              + ". Look over its files, then run: "
              + opened.allowCommand();
      // A binding to a profile that is the user's alone needs nothing of the project.
      bound.filter(name -> !opened.isClaimed(Choice.of(name))).ifPresent(this::otherwise);
      return;
    }
    ChoiceRules choiceRules = new ChoiceRules(opened);
    if (!choiceRules.detectable().isEmpty()) {
      String root = Printable.line(String.valueOf(opened.scope().directory()));
      notice =
          "setenv: no profile is chosen for " + root + ". Type one, or run: setenv bind PROFILE";
    }
    // These can change without a change to any file that a profile has been read from so far.
    for (Project project : opened.projects()) {
      project.namedFiles().forEach(snapshot::exists);
    }
    Optional<ChoiceRules.Chosen> pinned = choiceRules.pinned();
    if (pinned.isPresent()) {
      otherwise(pinned.get().choice().toString());
    } else {
      rules(opened, choiceRules);
    }
  }

  private void otherwise(String choice) {
    candidates.add(choice);
    script.otherwise(choice);
  }

  private void rules(Workspace opened, ChoiceRules choiceRules) {
    Optional<GitCheckout> checkout = choiceRules.checkout();
    if (checkout.isPresent()) {
      readBranch(checkout.get(), opened);
      for (ProjectSettings.Rule rule : opened.settings().branches()) {
        script.byBranch(rule.pattern(), choiceRules.defined(rule.profile()));
        candidates.add(rule.profile().name());
      }
    }
    for (String variable : opened.settings().detect()) {
      script.byVariable(
          variable, choiceRules.detections(), "Warning: " + ChoiceRules.undetected(variable));
    }
    if (!opened.settings().detect().isEmpty()) {
      choiceRules.choose(null).ifPresent(chosen -> candidates.add(chosen.choice().toString()));
    }
    choiceRules.fallback().ifPresent(this::otherwise);
    if (opened.settings().framework() == Framework.SYMFONY) {
      layersThatChoose.addAll(opened.project().orElseThrow().base());
      layersThatChoose.addAll(opened.project().orElseThrow().local(""));
    }
  }

  /** A shell cannot read a reftable, so there a change of git's references goes to the core. */
  private void readBranch(GitCheckout checkout, Workspace opened) {
    if (!checkout.hasReftable()) {
      script.readBranch(checkout.branchFiles(), GitCheckout.BRANCH_VARIABLES);
      return;
    }
    Optional<String> branch = checkout.ownBranch(opened.scope().environment(), snapshot);
    if (branch.isPresent()) {
      script.knownBranch(branch.get());
    } else {
      script.readBranch(List.of(), GitCheckout.BRANCH_VARIABLES);
    }
  }

  /** Null if not even the user's configuration could be read. */
  @Nullable Workspace workspace() {
    return workspace;
  }

  /** The choices that the hook may come to without any file changing. */
  List<String> candidates() {
    return List.copyOf(candidates);
  }

  /** The dotenv layers that have a say in the choice. */
  List<Layer> layersThatChoose() {
    return layersThatChoose;
  }

  List<String> description() {
    List<Path> files = new ArrayList<>(snapshot.files().keySet());
    if (workspace != null) {
      // A new pipe changes no value, but has a warning to give.
      for (Project project : workspace.readableProjects()) {
        files.addAll(project.envFiles().pipes());
      }
    }
    String version = snapshot.fingerprint(files) + (blocked ? "-" : "+");
    return script.describe(version, blocked, notice);
  }
}
