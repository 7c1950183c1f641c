package dev.setenv.engine.files;

import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Delivery;
import dev.setenv.engine.call.PersonalValues;
import dev.setenv.files.Backup;
import dev.setenv.files.Backups;
import dev.setenv.files.Discard;
import dev.setenv.files.Options;
import dev.setenv.files.Outcome;
import dev.setenv.files.Restore;
import dev.setenv.files.Save;
import dev.setenv.files.Switch;
import dev.setenv.files.TargetDirectory;
import dev.setenv.files.TargetState;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.SecretFiles;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.util.List;
import java.util.Optional;

/** The targets of a directory: switching them, saving their edits, and going back. */
public final class TargetFiles {
  /** What the user has agreed to beforehand. Where a person can be asked, the rest is asked. */
  public record Consent(boolean toProtected, boolean toKeepBase) {}

  /** The profile that the files were switched to, with its variant, and what that did. */
  public record Switched(Choice choice, Outcome outcome) {}

  private final CallContext context;
  private TargetDirectory here;

  /** In a git worktree, the sources can be those of the main checkout alone. */
  public TargetFiles(CallContext context, boolean fromMainCheckout) {
    this.context = context;
    here = TargetDirectory.of(context.workspace(fromMainCheckout));
  }

  public TargetDirectory directory() {
    return here;
  }

  /** The profile that the files held before the present one. */
  public Choice previous() {
    String now = TargetState.activeProfile(here).orElse("");
    return backups().stream()
        .flatMap(backup -> backup.profile().stream())
        .filter(profile -> !profile.equals(now))
        .findFirst()
        .map(Choice::of)
        .orElseThrow(() -> Failure.of("There is no previous profile to switch the files back to"));
  }

  /** A detached HEAD, as in a bisect, leaves the files alone. */
  public Optional<Choice> branchChoice() {
    Workspace workspace = here.workspace();
    ChoiceRules choiceRules = new ChoiceRules(workspace);
    if (!choiceRules.followsBranch()) {
      return Optional.empty();
    }
    Delivery.approved(context.user(), workspace);
    return choiceRules.chooseForFiles().map(ChoiceRules.Chosen::choice);
  }

  /**
   * Writes a profile to the named targets, or with none named to the usual ones.
   *
   * @param resolved whether to write all layers, even if there is a file to copy
   */
  public Switched use(
      Choice choice, List<String> targets, boolean resolved, Consent consent, Options options) {
    Switch change = new Switch(here, choice, targets, resolved, options);
    if (change.needsApproval()) {
      here = TargetDirectory.of(Delivery.approved(context.user(), here.workspace()));
      change = new Switch(here, choice, targets, resolved, options);
    }
    ask(change, consent, options);
    Outcome outcome = change.run(plan -> values(here.workspace(), choice, plan, options));
    return new Switched(change.choice(), compiled(outcome));
  }

  /** Writes the edits in targets back to their sources. See {@link Save}. */
  public List<Save.Saved> save(List<String> targets, boolean override, Options options) {
    List<Save.Saved> saved = new Save(options, override).run(here, targets, context.user()::tell);
    if (!saved.isEmpty() && !options.dryRun()) {
      context.changed(List.of());
    }
    return saved;
  }

  /** The newest first. */
  public List<Backup> backups() {
    return new Backups(here).all();
  }

  public Outcome restore(Backup backup, Options options) {
    return compiled(Restore.run(here, backup, options));
  }

  /** Discards the edits since the last switch, into a backup. */
  public Outcome discardEdits(Options options) {
    return compiled(
        Discard.run(
            here, options, (workspace, plan) -> values(workspace, plan.choice(), plan, options)));
  }

  private void ask(Switch change, Consent consent, Options options) {
    Plan plan = change.plan().orElse(null);
    if (plan != null && plan.options().protect() && options.unattended()) {
      throw Failure.of(
              "'" + change.choice() + "' is protected, so a checkout does not switch to it")
          .advise("Run 'setenv file use " + change.choice() + "' if you mean to.");
    } else if (plan != null) {
      // Here, and not with the values: a file that is only copied has none to fetch.
      Delivery.confirm(context.user(), plan, consent.toProtected() || options.dryRun());
    }
    String question =
        ".env is hand-written, and every profile uses its values. Keep it as .env.base?";
    if (!options.unattended()
        && change.canKeepBase()
        && (consent.toKeepBase()
            || (!options.force() && (options.dryRun() || context.user().agrees(question))))) {
      change.keepBase();
    }
  }

  /** A dry run fetches nothing. */
  private Resolved values(Workspace workspace, Choice choice, Plan plan, Options options) {
    Resolved inspected = withoutFiles(workspace.reader().inspect(plan));
    Resolved profile =
        options.dryRun()
            ? inspected
            : withoutFiles(
                new Delivery(context, workspace, choice).values(inspected, Delivery.Purpose.USE));
    PersonalValues.warn(context, profile, profile.values().keySet(), false);
    return profile;
  }

  private static Resolved withoutFiles(Resolved profile) {
    if (profile.needsFiles()) {
      throw SecretFiles.cannotOutlast(new SecretFiles(profile).users().getFirst(), profile.name());
    }
    return profile;
  }

  private Outcome compiled(Outcome outcome) {
    if (outcome.layersChanged()) {
      context.changed(List.of());
    }
    return outcome;
  }

  /** The backup with a number in {@link #backups}, or with an id. */
  public Backup backup(String word) {
    return new Backups(here).find(word);
  }
}
