package dev.setenv.engine.secret;

import dev.setenv.edit.Edit;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Review;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.profile.Secret;
import dev.setenv.project.Project;
import dev.setenv.secret.AuditLog;
import dev.setenv.secret.EncryptedEditor;
import dev.setenv.secret.Identities;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Reencryption;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An edit that may need the user's key or a project's approval. */
public final class SecretEdit {
  /** The names that were stored encrypted in one file, and for whom. */
  public record Encrypted(Path file, RecipientList list, List<String> names) {}

  private final CallContext context;
  private final UserInteraction user;
  private final Keyring keyring;

  public SecretEdit(CallContext context) {
    this.context = context;
    user = context.user();
    keyring = new Keyring(context.scope(), user.terminal());
  }

  public Keyring keyring() {
    return keyring;
  }

  /**
   * As {@link CallContext#edit}. It asks for an approval that turns out missing, and starts again.
   */
  public <T> T apply(List<String> profiles, Function<Edit, T> change) {
    try {
      return context.edit(profiles, change);
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.NOT_ALLOWED
          || !new Review(user, Workspace.open(context.scope())).offer()) {
        throw failure;
      }
      return context.edit(profiles, change);
    } finally {
      tellIfKeyIsNew();
    }
  }

  /** Stages values encrypted in a profile, and reports each one that is done. */
  public Collection<Encrypted> encrypt(
      Edit edit, String profile, Map<String, Secret> values, Runnable progress) {
    EncryptedEditor encrypted = new EncryptedEditor(edit, keyring);
    Map<Path, Encrypted> files = new LinkedHashMap<>();
    for (Map.Entry<String, Secret> each : values.entrySet()) {
      Path file = encrypted.set(profile, each.getKey(), each.getValue(), null);
      files
          .computeIfAbsent(
              file, key -> new Encrypted(file, encrypted.listOf(file, profile), new ArrayList<>()))
          .names()
          .add(each.getKey());
      progress.run();
    }
    return files.values();
  }

  /** The same for a profile that the edit creates: in a project, or with none for the user. */
  public Encrypted encryptInNewProfile(
      Edit edit, @Nullable Project project, String profile, Map<String, Secret> values) {
    RecipientList list =
        (project == null
                ? RecipientList.ofUser(edit, keyring)
                : RecipientList.ofConfig(edit, keyring, project))
            .of(profile);
    EncryptedEditor encrypted = new EncryptedEditor(edit, keyring);
    values.forEach((name, value) -> encrypted.setInNewProfile(list, name, value));
    return new Encrypted(list.config(), list, List.copyOf(values.keySet()));
  }

  /** The user's keys, made now if there are none. */
  Identities keys() {
    Identities keys = keyring.findOrCreate();
    tellIfKeyIsNew();
    return keys;
  }

  public void audit(String action, String profile, Path file, Collection<String> names) {
    if (!new AuditLog(context.scope()).record(action, profile, file.toString(), names)) {
      user.warn("the audit log in " + context.scope().home().directory() + " cannot be written");
    }
  }

  /** Says who can read what was just encrypted, so that a key that slipped in is noticed. */
  public String readers(RecipientList list, Path file) {
    int count = list.recipients().keys().size();
    String where = "Encrypted in " + user.shown(file) + " for ";
    if (!keyring.isAtHand()) {
      return where + Printable.count(count, "key") + ".";
    } else if (list.includesUser()) {
      return where
          + (count == 1
              ? "you alone."
              : "you and " + Printable.count(count - 1, "other key") + ".");
    }
    return where + list.lists().describe(list.recipients().keys()) + ". You cannot read it.";
  }

  /** Puts in the audit log what was encrypted again. */
  List<Reencryption> audited(List<Reencryption> all) {
    for (Reencryption each : all) {
      if (!each.names().isEmpty()) {
        audit("reencrypt", "", each.list().config(), each.names());
      }
    }
    return all;
  }

  public void tellIfKeyIsNew() {
    if (keyring.hasCreated()) {
      String file = user.shown(keyring.file());
      user.tell("Made your key, " + file + ". Back it up: nothing else opens your secrets.");
    }
  }
}
