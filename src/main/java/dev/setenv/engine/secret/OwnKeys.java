package dev.setenv.engine.secret;

import dev.setenv.edit.Edit;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.io.AtomicFile;
import dev.setenv.profile.Secret;
import dev.setenv.project.Project;
import dev.setenv.secret.FetchedSecretCache;
import dev.setenv.secret.Identities;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Reencryption;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The user's keys: exporting, importing and replacing them, and moving them to the keychain. */
public final class OwnKeys {
  /** The public key that is now the user's, and what was encrypted again for it. */
  public record Rotated(String key, List<Reencryption> moved) {}

  /** Where the key is after a move, in words, and whether it was elsewhere before. */
  public record Moved(String place, boolean changed) {}

  private final UserInteraction user;
  private final SecretEdit secrets;
  private final Keyring keyring;
  private boolean stored;

  public OwnKeys(CallContext context) {
    user = context.user();
    secrets = new SecretEdit(context);
    keyring = secrets.keyring();
  }

  public String publicKey() {
    return secrets.keys().publicKey();
  }

  /** The private keys, as a file that age reads. */
  public Secret export() {
    Identities keys = secrets.keys();
    secrets.audit("key-export", "", keyring.file(), List.of(keys.publicKey()));
    return keys.text();
  }

  /** Makes a key the current one. */
  public void adopt(Identities keys) {
    keyring.store(keys);
    secrets.audit("key-import", "", keyring.file(), keys.publicKeys());
    keyring.substitute().ifPresent(other -> user.warn(unused(other)));
  }

  public Moved moveToKeychain() {
    Optional<String> substitute = keyring.substitute();
    if (substitute.isPresent() && !keyring.hasFile()) {
      throw Failure.of("Your key comes from " + substitute.get() + ", so there is no file to move")
          .advise("To store that key first: setenv secret key export | setenv secret key import");
    }
    boolean changed = !keyring.isInKeychain();
    Path original = AtomicFile.destination(keyring.file());
    Identities keys = keyring.moveToKeychain();
    secrets.audit("key-keychain", "", keyring.file(), List.of(keys.publicKey()));
    if (Files.exists(original)) {
      user.warn("the key file was a link, and " + user.shown(original) + " still has the key");
    }
    substitute.ifPresent(other -> user.warn(unused(other)));
    return new Moved(keyring.keychainTitle(), changed);
  }

  public Moved moveToFile() {
    if (!keyring.usesKeychain() && !keyring.hasFile()) {
      throw Failure.of("setenv has not put a key into " + keyring.keychainTitle());
    }
    boolean changed = keyring.usesKeychain();
    if (changed) {
      if (!keyring.moveToFile()) {
        user.warn(keyring.keychainTitle() + " may still have a copy, under the service 'setenv'");
      }
      secrets.audit("key-file", "", keyring.file(), List.of());
    }
    return new Moved(user.shown(keyring.file()), changed);
  }

  private static String unused(String substitute) {
    return "setenv does not use this key while " + substitute + " is set";
  }

  /**
   * The new key is stored beside the old before anything is encrypted for it, so that every secret
   * can be read wherever this is cut short.
   *
   * @param resume whether to make no new key, and move the secrets here to the current one
   */
  public Rotated rotate(boolean resume) {
    if (!resume && keyring.substitute().isPresent()) {
      throw Failure.of(
              "Your key comes from " + keyring.substitute().get() + ", which setenv cannot change")
          .advise("Put a new key from age-keygen above the old one there, then pass --resume.");
    }
    List<Reencryption> moved;
    try {
      moved = secrets.apply(List.of(), edit -> move(edit, resume));
    } catch (Failure failure) {
      throw stored
          ? failure.advise("The new key is stored and the old one kept. Finish with --resume.")
          : failure;
    }
    String key = keyring.findOrCreate().publicKey();
    secrets.audit("key-rotate", "", keyring.file(), List.of(key));
    return new Rotated(key, secrets.audited(moved));
  }

  private List<Reencryption> move(Edit edit, boolean resume) {
    if (keyring.find().isEmpty()) {
      throw Failure.of("You have no key to rotate").advise("'setenv secret key public' makes one.");
    }
    List<Reencryption> all = new ArrayList<>();
    for (RecipientList list : lists(edit, resume)) {
      Reencryption each = new Reencryption(edit, keyring, list);
      each.rehearse();
      all.add(each);
    }
    if (!resume) {
      keyring.store(keyring.successor());
      // Those files are encrypted for the old key.
      FetchedSecretCache.dropAll(edit.workspace().scope().home());
      stored = true;
    }
    List<String> own = keyring.findOrCreate().publicKeys();
    all.forEach(each -> new ListEditor(edit, each.list()).replaceOwn(own));
    all.forEach(each -> each.run(true, false));
    // Nobody gains by a new key of the user's.
    all.forEach(each -> each.gains().remove(own.get(0)));
    return all;
  }

  private List<RecipientList> lists(Edit edit, boolean resume) {
    Workspace workspace = edit.workspace();
    List<RecipientList> lists = new ArrayList<>();
    try {
      for (Project project : workspace.projects()) {
        for (RecipientList list :
            List.of(
                RecipientList.ofProject(edit, keyring, project),
                RecipientList.ofLocal(edit, keyring, project))) {
          if (concernsUser(list)) {
            list.requireApproved();
            lists.add(list);
          }
        }
      }
      if (lists.stream().anyMatch(list -> !list.isPersonal())) {
        Path top = workspace.projects().get(0).root();
        for (RecipientList list : new ProjectFamily(edit, keyring, top).below(top, user)) {
          if (lists.stream().noneMatch(each -> each.config().equals(list.config()))
              && concernsUser(list)) {
            lists.add(list);
          }
        }
      }
    } catch (Failure failure) {
      if (resume) {
        throw failure;
      }
      // A key that has leaked is not to wait for a project to be mended or allowed.
      user.warn("this project is still encrypted for your old key: " + failure.getMessage());
      lists.clear();
    }
    RecipientList users = RecipientList.ofUser(edit, keyring);
    lists.addAll(0, concernsUser(users) ? List.of(users) : List.of());
    return lists;
  }

  private boolean concernsUser(RecipientList list) {
    Set<String> listed = list.lists().allKeys();
    return listed.stream().anyMatch(keyring::holds)
        || ((!list.secrets().isEmpty() || !listed.isEmpty()) && list.includesUser());
  }
}
