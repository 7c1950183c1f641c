package dev.setenv.engine.secret;

import dev.setenv.config.SecretsTable;
import dev.setenv.config.TomlDocument;
import dev.setenv.edit.Edit;
import dev.setenv.engine.call.CallContext;
import dev.setenv.project.Project;
import dev.setenv.secret.Identities;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Recipients;
import dev.setenv.secret.Reencryption;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Who can read the secrets here. After a change, all that the list covers is encrypted again. */
public final class Sharing {
  /** A listed key; an old one is the user's, but no longer the current one. */
  public record Reader(String key, boolean yours, boolean old) {}

  /** How many keys the list in a file gained or lost, and what was encrypted again. */
  public record Changed(int keys, Path file, List<Reencryption> moved) {}

  private final CallContext context;
  private final SecretEdit secrets;
  private final boolean usersList;

  /** Works on the project's list, unless there is no project or the user's own is asked for. */
  public Sharing(CallContext context, boolean usersList) {
    this.context = context;
    this.usersList = usersList;
    secrets = new SecretEdit(context);
  }

  public List<Reader> readers() {
    RecipientList list = list(new Edit(context.scope()));
    List<String> own = ownKeys();
    // Looking is no reason to make a key.
    return (own.isEmpty() ? list.listed() : list.keys())
        .stream()
            .map(key -> new Reader(key, secrets.keyring().holds(key), own.indexOf(key) > 0))
            .toList();
  }

  /** For a key that is listed already it only encrypts again. */
  public Changed add(List<String> typed) {
    Set<String> keys = publicKeys(typed);
    return apply("recipient-add", keys, list -> withKeys(list, keys));
  }

  /** Asks before the user's own key goes, unless that was agreed to. */
  public Changed remove(List<String> typed, boolean yes) {
    Set<String> keys = publicKeys(typed);
    return apply("recipient-rm", keys, list -> withoutKeys(list, keys, yes));
  }

  private static Set<String> publicKeys(List<String> typed) {
    Set<String> keys = new LinkedHashSet<>(typed.stream().map(SecretsTable::bareKey).toList());
    keys.forEach(key -> Recipients.check(key, null));
    return keys;
  }

  private List<String> ownKeys() {
    return secrets.keyring().find().map(Identities::publicKeys).orElse(List.of());
  }

  private RecipientList list(Edit edit) {
    Project project = usersList ? null : edit.workspace().project().orElse(null);
    return project == null || project.files().isEmpty()
        ? RecipientList.ofUser(edit, secrets.keyring())
        : RecipientList.ofProject(edit, secrets.keyring(), project);
  }

  private Changed apply(
      String action, Set<String> keys, Function<RecipientList, TomlDocument> change) {
    Reencryption done =
        secrets.apply(
            List.of(),
            edit -> {
              RecipientList list = list(edit);
              list.requireApproved();
              Reencryption reencryption = new Reencryption(edit, list);
              reencryption.to(change.apply(list));
              return reencryption;
            });
    Path config = done.list().config();
    if (!keys.isEmpty()) {
      secrets.audit(action, "", config, keys);
    }
    return new Changed(keys.size(), config, secrets.audited(List.of(done)));
  }

  /** The user's own key is listed too, for another machine that shares the file. */
  private static TomlDocument withKeys(RecipientList list, Set<String> keys) {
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

  private TomlDocument withoutKeys(RecipientList list, Set<String> keys, boolean yes) {
    List<String> left = new ArrayList<>(list.isUsers() ? list.listed() : list.keys());
    TomlDocument document = list.pinned();
    for (String key : keys) {
      if (!left.remove(key)) {
        throw Failure.of(key + " is not listed in " + list.config() + "; nothing was removed")
            .advise("'setenv secret recipients list' shows the keys.");
      }
      document = SecretsTable.withoutRecipient(document, key);
    }
    List<String> own = ownKeys();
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
      context.user().confirm("Without your own key you can no longer read the secrets", "--yes");
    }
    return document;
  }
}
