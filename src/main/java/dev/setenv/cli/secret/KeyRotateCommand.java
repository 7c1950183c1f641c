package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.config.SecretsTable;
import dev.setenv.config.TomlDocument;
import dev.setenv.project.Edit;
import dev.setenv.project.Project;
import dev.setenv.project.Workspace;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Reencryption;
import dev.setenv.text.Failure;
import java.util.ArrayList;
import java.util.List;

/**
 * Replaces the user's key. The new one is stored beside the old before anything is encrypted for
 * it, so that every secret can be read wherever this is cut short.
 */
public final class KeyRotateCommand implements Command {
  @Parameter(
      names = "--resume",
      description = "Make no new key; move the secrets here to the current one")
  private boolean resume;

  private boolean stored;

  @Override
  public int run(Invocation invocation, List<String> words) {
    SecretEdit secrets = new SecretEdit(invocation);
    Keyring keyring = secrets.keyring();
    if (!resume && keyring.substitute().isPresent()) {
      throw Failure.of(
              "Your key comes from " + keyring.substitute().get() + ", which setenv cannot change")
          .advise("Put a new key from age-keygen above the old one there, then pass --resume.");
    }
    List<Reencryption> moved;
    try {
      moved = secrets.apply(List.of(), edit -> rotate(invocation, edit, keyring));
    } catch (Failure failure) {
      throw stored
          ? failure.advise("The new key is stored and the old one kept. Finish with --resume.")
          : failure;
    }
    String key = keyring.findOrCreate().publicKey();
    secrets.audit("key-rotate", "", keyring.file(), List.of(key));
    invocation.out().line((resume ? "Your key is " : "Your key is now ") + key);
    moved.forEach(each -> RecipientChange.report(invocation, secrets, each));
    if (!resume) {
      invocation.note(
          "The old key is kept. Back up the new one, and in each of your other projects run\n"
              + "'setenv secret key rotate --resume'.");
    }
    return 0;
  }

  private List<Reencryption> rotate(Invocation invocation, Edit edit, Keyring keyring) {
    if (keyring.find().isEmpty()) {
      throw Failure.of("You have no key to rotate").advise("'setenv secret key public' makes one.");
    }
    List<Reencryption> all = new ArrayList<>();
    for (RecipientList list : lists(invocation, edit, keyring)) {
      Reencryption each = new Reencryption(edit, list);
      each.requireRoomFor(list.keys().size());
      all.add(each);
    }
    if (!resume) {
      keyring.store(keyring.successor());
      stored = true;
    }
    List<String> own = keyring.findOrCreate().publicKeys();
    all.forEach(each -> each.to(withCurrentKey(each.list(), own)));
    return all;
  }

  private List<RecipientList> lists(Invocation invocation, Edit edit, Keyring keyring) {
    Workspace workspace = edit.workspace();
    List<RecipientList> lists = new ArrayList<>();
    try {
      for (Project project : workspace.projects()) {
        for (RecipientList list :
            List.of(
                RecipientList.ofProject(edit, keyring, project),
                RecipientList.ofLocal(edit, keyring, project))) {
          if (Reencryption.concerns(list) && list.includesUser()) {
            workspace.requireAllowed();
            lists.add(list);
          }
        }
      }
    } catch (Failure failure) {
      if (resume) {
        throw failure;
      }
      // A key that has leaked is not to wait for a project to be mended or allowed.
      invocation.warn("the project here keeps your old key: " + failure.getMessage());
      lists.clear();
    }
    RecipientList users = RecipientList.ofUser(edit, keyring);
    lists.addAll(0, Reencryption.concerns(users) ? List.of(users) : List.of());
    return lists;
  }

  /** In place, so that a comment beside the old key is beside the new one. */
  private static TomlDocument withCurrentKey(RecipientList list, List<String> own) {
    TomlDocument document = list.document();
    boolean listed = list.listed().contains(own.get(0));
    for (String earlier : own.subList(1, own.size())) {
      if (listed) {
        document = SecretsTable.withoutRecipient(document, earlier);
      } else if (list.listed().contains(earlier)) {
        document = SecretsTable.withReplacement(document, earlier, own.get(0));
        listed = true;
      }
    }
    return document;
  }
}
