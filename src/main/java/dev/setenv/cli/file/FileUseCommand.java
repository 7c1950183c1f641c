package dev.setenv.cli.file;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.cli.call.WholeValue;
import dev.setenv.engine.files.TargetFiles;
import dev.setenv.files.Options;
import dev.setenv.files.Outcome;
import dev.setenv.profile.Choice;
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
      description = "Write all of the profile's values, instead of copying its .env file")
  private boolean resolved;

  @Parameter(names = "--force", description = "Overwrite unsaved changes, after a backup")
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
      description = "Pick the profile by the git branch, as the checkout hook does")
  private boolean byBranch;

  /** With a wildcard the user picks once, for all directories. */
  private List<String> picked = List.of();

  private boolean cancelled;

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (byBranch && (force || yes || !words.isEmpty())) {
      throw Failure.wrongCall("--by-branch takes no profile, --force or --yes");
    }
    TargetFiles files = invocation.engine().targetFiles(root);
    if (TargetOutput.skips(invocation, files.directory(), json)) {
      return 0;
    }
    Choice choice =
        (byBranch ? files.branchChoice() : choice(invocation, files, words)).orElse(null);
    if (choice == null) {
      if (json && byBranch) {
        TargetOutput.report(invocation, null, new Outcome(List.of(), List.of(), false), dryRun);
      }
      return byBranch ? 0 : Picker.CANCELLED;
    }
    Options options = new Options(force, !noBackup, dryRun, byBranch, invocation.console().clock());
    TargetFiles.Switched done =
        files.use(choice, targets, resolved, new TargetFiles.Consent(yes, yes), options);
    if (json) {
      TargetOutput.report(invocation, done.choice(), done.outcome(), dryRun);
    } else if (!byBranch || !done.outcome().changedFiles().isEmpty()) {
      invocation
          .out()
          .line((dryRun ? "Would switch" : "Switched") + " files to '" + done.choice() + "'");
      TargetOutput.show(invocation, done.outcome(), dryRun);
    }
    return 0;
  }

  private Optional<Choice> choice(Invocation invocation, TargetFiles files, List<String> words) {
    if (words.equals(List.of("-"))) {
      return Optional.of(files.previous());
    } else if (!words.isEmpty() || invocation.domain() != null || !invocation.canPick()) {
      return Optional.of(invocation.engine().select(words).choice());
    } else if (picked.isEmpty() && !cancelled) {
      picked =
          invocation.pick("Use files of", List.copyOf(files.directory().profiles())).stream()
              .toList();
      cancelled = picked.isEmpty();
    }
    return cancelled ? Optional.empty() : Optional.of(Choice.of(picked));
  }
}
