package dev.setenv.cli.file;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.Report;
import dev.setenv.cli.WholeValue;
import dev.setenv.engine.Review;
import dev.setenv.engine.Selection;
import dev.setenv.files.Backups;
import dev.setenv.files.Options;
import dev.setenv.files.Outcome;
import dev.setenv.files.Switch;
import dev.setenv.files.TargetDirectory;
import dev.setenv.files.TargetState;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Choice;
import dev.setenv.project.Chooser;
import dev.setenv.project.Workspace;
import dev.setenv.text.Failure;
import dev.setenv.ui.Picker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a profile to the files that tools read. */
public final class FileUseCommand extends Report {
  @Parameter(
      names = "--target",
      splitter = WholeValue.class,
      description = "FILE: Write this file instead of the usual ones; may be repeated")
  private List<String> targets = new ArrayList<>();

  @Parameter(
      names = "--resolved",
      description = "Write all layers, even if there is a file to copy")
  private boolean resolved;

  @Parameter(names = "--force", description = "Overwrite unsaved changes, which go to a backup")
  private boolean force;

  @Parameter(
      names = {"--yes", "-y"},
      description = "Use a protected profile, and keep a hand-written .env as .env.base")
  private boolean yes;

  @Parameter(names = "--no-backup", description = "Back up only files that setenv did not write")
  private boolean noBackup;

  @Parameter(names = "--dry-run", description = "Say what would change")
  private boolean dryRun;

  @Parameter(names = "--root", description = "In a git worktree, read the main checkout's files")
  private boolean root;

  @Parameter(
      names = "--by-branch",
      description = "Follow the git branch where that is safe, as the checkout hook does")
  private boolean byBranch;

  /** With a wildcard the user picks once, for all directories. */
  private List<String> picked = List.of();

  private boolean cancelled;

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (byBranch && (force || yes || !words.isEmpty())) {
      throw Failure.wrongCall("--by-branch takes no profile, --force or --yes");
    }
    TargetDirectory here =
        TargetDirectory.of(
            root ? Workspace.open(invocation.scope().withMainCheckout()) : invocation.workspace());
    if (json ? Sites.isPassedOver(invocation, here) : Sites.skips(invocation, here)) {
      return 0;
    }
    Choice choice = (byBranch ? branchChoice(here) : choice(invocation, here, words)).orElse(null);
    if (choice == null) {
      if (json && byBranch) {
        Sites.report(invocation, null, new Outcome(List.of(), List.of(), false), dryRun);
      }
      return byBranch ? 0 : Picker.CANCELLED;
    }
    Options options = new Options(force, !noBackup, dryRun, byBranch, invocation.console().clock());
    Switch change = new Switch(here, choice, targets, resolved, options);
    if (change.needsApproval()
        && !here.workspace().isAllowed()
        && new Review(invocation, here.workspace()).offer()) {
      here = TargetDirectory.of(Workspace.open(here.workspace().scope()));
      change = new Switch(here, choice, targets, resolved, options);
    }
    ask(invocation, change);
    Workspace workspace = here.workspace();
    Selection selection = invocation.engine().select(workspace, choice);
    Outcome outcome =
        change.run(
            plan -> dryRun ? workspace.inspect(plan) : selection.deliver(workspace.inspect(plan)));
    if (json) {
      Sites.report(invocation, change.choice(), outcome, dryRun);
    } else if (!byBranch || !outcome.changedFiles().isEmpty()) {
      invocation
          .out()
          .line((dryRun ? "Would switch" : "Switched") + " files to '" + change.choice() + "'");
      Sites.show(invocation, outcome, dryRun);
    }
    return 0;
  }

  private Optional<Choice> choice(Invocation invocation, TargetDirectory here, List<String> words) {
    if (words.equals(List.of("-"))) {
      return Optional.of(Choice.of(previous(here)));
    } else if (!words.isEmpty() || invocation.domain() != null || !invocation.canPick()) {
      return Optional.of(invocation.select(words).choice());
    } else if (picked.isEmpty() && !cancelled) {
      picked = invocation.pick("Use files of", List.copyOf(here.profiles())).stream().toList();
      cancelled = picked.isEmpty();
    }
    return cancelled ? Optional.empty() : Optional.of(Choice.of(picked));
  }

  private static String previous(TargetDirectory here) {
    String now = TargetState.activeProfile(here).orElse("");
    return new Backups(here)
        .all().stream()
            .flatMap(backup -> backup.profile().stream())
            .filter(profile -> !profile.equals(now))
            .findFirst()
            .orElseThrow(() -> Failure.of("The files here had no other profile to go back to"));
  }

  /** A detached HEAD, as in a bisect, leaves the files alone. */
  private static Optional<Choice> branchChoice(TargetDirectory here) {
    Workspace workspace = here.workspace();
    Chooser chooser = new Chooser(workspace);
    if (chooser
        .checkout()
        .flatMap(git -> git.ownBranch(workspace.scope().environment(), new Snapshot()))
        .isEmpty()) {
      return Optional.empty();
    }
    workspace.requireAllowed();
    return chooser.chooseForFiles().map(Chooser.Chosen::choice);
  }

  private void ask(Invocation invocation, Switch change) {
    change.requireApproval();
    if (change.isProtected() && byBranch) {
      throw Failure.of("'" + change.choice() + "' is protected, so a checkout does not choose it")
          .advise("Run 'setenv file use " + change.choice() + "' if you mean to.");
    } else if (change.isProtected() && !yes && !dryRun) {
      invocation.confirm("'" + change.choice() + "' is protected", "--yes");
    }
    if (!byBranch && change.canKeepBase() && (yes || !force) && keepsBase(invocation)) {
      change.keepBase();
    }
  }

  private boolean keepsBase(Invocation invocation) {
    return yes
        || dryRun
        || invocation
            .prompts()
            .agrees(".env is hand-written, and lies under every profile. Keep it as .env.base?");
  }
}
