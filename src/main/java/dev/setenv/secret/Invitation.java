package dev.setenv.secret;

import dev.setenv.config.SecretsTable;
import dev.setenv.io.Disk;
import dev.setenv.project.AccessLists;
import dev.setenv.project.Project;
import dev.setenv.project.ReaderList;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What someone who cannot read a profile asks a teammate to do. The teammate may stand anywhere, so
 * the command never has a path that leads upwards, which could leave the repository.
 *
 * @param directory where to run the command: the project, or the root of its monorepo
 * @param where the same in words that hold in every clone; empty if it goes without saying
 */
public record Invitation(String command, Path directory, String where) {
  /**
   * For a profile of the project here. Makes the user's key if there is none.
   *
   * @param profile {@link AccessLists#BASE} for all that has the project's list
   */
  static Invitation to(Workspace workspace, Keyring keyring, String profile) {
    AccessLists lists = AccessLists.of(workspace.project().orElseThrow(), workspace.snapshot());
    return to(workspace, lists, keyring, profile);
  }

  /** The same for a profile of some project, which may be one that this one inherits from. */
  static Invitation to(Workspace workspace, AccessLists lists, Keyring keyring, String profile) {
    ReaderList list = lists.of(profile);
    String action =
        list.keys().stream().anyMatch(keyring::holds)
            ? "sync"
            : "add "
                + recipient(workspace, lists, keyring)
                + (list.isRestricted() ? " --profile " + list.owner() : "");
    Project top = workspace.projects().getFirst();
    Path owner = Disk.parent(list.location() == null ? lists.config() : list.location().file());
    String below = top.root().relativize(owner).toString();
    String path = below.isEmpty() ? "" : " --path " + Dialects.SH.quote(below);
    String place = AccessLists.of(top, workspace.snapshot()).place();
    String root = workspace.projects().size() > 1 ? " at the monorepo's root" : "";
    return new Invitation(
        "setenv secret recipients " + action + path,
        top.root(),
        place.equals(".") ? root : " in the repository's " + place);
  }

  private static String recipient(Workspace workspace, AccessLists lists, Keyring keyring) {
    String key = keyring.findOrCreate().publicKey();
    String login = workspace.scope().environment().getOrDefault("USER", "");
    boolean free = SecretsTable.isName(login) && !lists.names().containsKey(login);
    String unnamed = free && !lists.names().isEmpty() ? login + "=" + key : key;
    String who = lists.nameOf(key).orElse(unnamed);
    return who.contains(" ") ? "'" + who + "'" : who;
  }

  /** Ends a failure's advice with this. The subject of the sentence is who can help. */
  Failure advise(Failure failure, String who) {
    String how = where.isEmpty() ? "with:" : "by running this" + where + ":";
    return failure.advise(who + " can let you in " + how).advise("  " + command);
  }

  /** In place of a failure to decrypt, says who can help, if the value records its readers. */
  static Failure explain(Failure failure, Location location, Workspace workspace, Keyring keyring) {
    try {
      for (Project project : workspace.readableProjects()) {
        for (StoredSecret secret : StoredSecret.in(project, workspace.snapshot())) {
          if (secret.location().equals(location) && secret.record().isPresent()) {
            return explain(
                    secret, AccessLists.of(project, workspace.snapshot()), workspace, keyring)
                .orElse(failure);
          }
        }
      }
    } catch (Failure expected) {
      // A broken list is for 'validate' to report.
    }
    return failure;
  }

  private static Optional<Failure> explain(
      StoredSecret secret, AccessLists lists, Workspace workspace, Keyring keyring) {
    ReaderRecord record = secret.record().orElseThrow();
    List<String> readers = record.among(lists.allKeys());
    if (!keyring.isAtHand()
        || keyring.isWithheld()
        || readers.isEmpty()
        || readers.stream().anyMatch(keyring::holds)) {
      return Optional.empty();
    }
    String who = lists.describe(readers);
    if (keyring.find().isEmpty()) {
      return Optional.of(
          secret
              .ciphertext()
              .failure("you have no key")
              .advise("Bring yours with 'setenv secret key import', or in CI set SETENV_AGE_KEY.")
              .advise("New here? Run 'setenv secret key public' to make one, and try again.")
              .advise("Any of these can let you in: " + who));
    }
    Failure failure = secret.ciphertext().failure("it was not encrypted for your key");
    return Optional.of(
        to(workspace, lists, keyring, secret.profile())
            .advise(failure, "It can be read by " + who + ". Any of them"));
  }
}
