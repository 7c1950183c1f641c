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

/** What someone who cannot read a profile asks a teammate to do. */
public final class Invitation {
  private Invitation() {}

  /**
   * The command that lets the user read a profile of the project here. Makes the user's key if
   * there is none.
   *
   * @param profile {@link AccessLists#BASE} for all that has the project's list
   */
  public static String command(Workspace workspace, Keyring keyring, String profile) {
    AccessLists lists = AccessLists.of(workspace.project().orElseThrow(), workspace.snapshot());
    return command(workspace, lists, keyring, profile);
  }

  /** The same for a profile of some project, which may be one that this one inherits from. */
  static String command(Workspace workspace, AccessLists lists, Keyring keyring, String profile) {
    if (lists.of(profile).keys().stream().anyMatch(keyring::holds)) {
      return "setenv secret recipients sync";
    }
    String key = keyring.findOrCreate().publicKey();
    String login = workspace.scope().environment().getOrDefault("USER", "");
    boolean free = SecretsTable.isName(login) && !lists.names().containsKey(login);
    String unnamed = free && !lists.names().isEmpty() ? login + "=" + key : key;
    String who = lists.nameOf(key).orElse(unnamed);
    ReaderList list = lists.of(profile);
    Path root = Disk.parent(list.location() == null ? lists.config() : list.location().file());
    Path here = workspace.project().orElseThrow().root();
    return "setenv secret recipients add "
        + (who.contains(" ") ? "'" + who + "'" : who)
        + (list.isRestricted() ? " --profile " + list.owner() : "")
        + (root.equals(here)
            ? ""
            : " --path " + Dialects.SH.quote(here.relativize(root).toString()));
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
    if (!keyring.isAtHand() || readers.isEmpty() || readers.stream().anyMatch(keyring::holds)) {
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
    String command = command(workspace, lists, keyring, secret.profile());
    return Optional.of(
        secret
            .ciphertext()
            .failure("it was not encrypted for your key")
            .advise("It can be read by " + who + ". Any of them can let you in with:")
            .advise("  " + command));
  }
}
