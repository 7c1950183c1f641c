package dev.setenv.cli.secret;

import dev.setenv.cli.Invocation;
import dev.setenv.config.SecretsTable;
import dev.setenv.config.TomlDocument;
import dev.setenv.project.Edit;
import dev.setenv.project.Project;
import dev.setenv.secret.Identities;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Recipients;
import dev.setenv.secret.Reencryption;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A change to a list of recipients, after which all that the list covers is encrypted again. */
final class RecipientChange {
  static final String USER_OPTION = "Use the list in your own configuration, not the project's";

  private final Invocation invocation;
  private final SecretEdit secrets;
  private final Set<String> keys;

  /** Takes the keys that the user named, and refuses any that is no public key. */
  RecipientChange(Invocation invocation, List<String> words) {
    this.invocation = invocation;
    secrets = new SecretEdit(invocation);
    keys = new LinkedHashSet<>(words.stream().map(SecretsTable::bareKey).toList());
    keys.forEach(key -> Recipients.check(key, null));
  }

  /** The project's list if there is one here, else the user's. */
  static RecipientList list(Edit edit, Keyring keyring, boolean user) {
    Project project = user ? null : edit.workspace().project().orElse(null);
    return project == null || project.files().isEmpty()
        ? RecipientList.ofUser(edit, keyring)
        : RecipientList.ofProject(edit, keyring, project);
  }

  static void report(Invocation invocation, SecretEdit secrets, Reencryption done) {
    if (!done.names().isEmpty()) {
      Path config = done.list().config();
      secrets.audit("reencrypt", "", config, done.names());
      invocation
          .out()
          .line("Encrypted " + done.summary() + " of " + invocation.shown(config) + " again");
    }
  }

  void add(boolean user) {
    announce(apply(user, this::withKeys), "recipient-add", "Added %s to %s");
  }

  void remove(boolean user, boolean yes) {
    Reencryption done = apply(user, list -> withoutKeys(list, yes));
    announce(done, "recipient-rm", "Removed %s from %s");
    if (!done.names().isEmpty()) {
      invocation.note(
          "A removed key still opens the older versions in git. Change those secrets too.");
    }
  }

  private Reencryption apply(boolean user, Function<RecipientList, TomlDocument> change) {
    return secrets.apply(
        List.of(),
        edit -> {
          RecipientList list = list(edit, secrets.keyring(), user);
          if (!list.isUsers()) {
            edit.workspace().requireAllowed();
          }
          Reencryption reencryption = new Reencryption(edit, list);
          reencryption.to(change.apply(list));
          return reencryption;
        });
  }

  /** The user's own key is listed too, for another machine that shares the file. */
  private TomlDocument withKeys(RecipientList list) {
    Set<String> unlisted = new LinkedHashSet<>(list.keys());
    keys.removeAll(unlisted);
    unlisted.addAll(keys);
    list.listed().forEach(unlisted::remove);
    TomlDocument document = list.document();
    for (String key : unlisted) {
      document = SecretsTable.withRecipient(document, key);
    }
    return document;
  }

  private TomlDocument withoutKeys(RecipientList list, boolean yes) {
    List<String> left = new ArrayList<>(list.isUsers() ? list.listed() : list.keys());
    TomlDocument document = list.pinned();
    for (String key : keys) {
      if (!left.remove(key)) {
        throw Failure.of(key + " is not listed in " + list.config() + "; nothing was removed")
            .advise("'setenv secret recipients list' shows the keys.");
      }
      document = SecretsTable.withoutRecipient(document, key);
    }
    List<String> own = secrets.keyring().find().map(Identities::publicKeys).orElse(List.of());
    if (list.isUsers()) {
      if (!own.isEmpty() && keys.contains(own.get(0))) {
        throw Failure.of("Your own values are always encrypted for your current key")
            .advise("To replace it, run 'setenv secret key rotate'.");
      }
    } else if (left.isEmpty()) {
      throw Failure.of("That would leave no key that can read the secrets")
          .advise("Add another one first.");
    } else if (!yes
        && left.stream().noneMatch(secrets.keyring()::holds)
        && keys.stream().anyMatch(secrets.keyring()::holds)) {
      invocation.confirm("Without your own key you can no longer read the secrets", "--yes");
    }
    return document;
  }

  private void announce(Reencryption done, String action, String format) {
    Path config = done.list().config();
    if (!keys.isEmpty()) {
      secrets.audit(action, "", config, keys);
    }
    invocation
        .out()
        .line(format.formatted(Printable.count(keys.size(), "key"), invocation.shown(config)));
    report(invocation, secrets, done);
  }
}
