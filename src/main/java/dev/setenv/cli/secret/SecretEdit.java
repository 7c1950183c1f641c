package dev.setenv.cli.secret;

import dev.setenv.cli.Invocation;
import dev.setenv.engine.Review;
import dev.setenv.project.Edit;
import dev.setenv.project.Workspace;
import dev.setenv.secret.AuditLog;
import dev.setenv.secret.Identities;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.RecipientList;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** An edit that may need the user's key or a project's approval, and what to say after one. */
public final class SecretEdit {
  private final Invocation invocation;
  private final Keyring keyring;

  public SecretEdit(Invocation invocation) {
    this.invocation = invocation;
    keyring = new Keyring(invocation.scope(), invocation.terminal());
  }

  public Keyring keyring() {
    return keyring;
  }

  /** As {@link Invocation#edit}. On a terminal it asks for an approval that turns out missing. */
  public <T> T apply(List<String> profiles, Function<Edit, T> change) {
    try {
      return invocation.edit(profiles, change);
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.NOT_ALLOWED
          || !new Review(invocation, Workspace.open(invocation.scope())).offer()) {
        throw failure;
      }
      return invocation.edit(profiles, change);
    } finally {
      tellIfKeyIsNew();
    }
  }

  /** The user's keys, made now if there are none. */
  Identities keys() {
    Identities keys = keyring.findOrCreate();
    tellIfKeyIsNew();
    return keys;
  }

  public void audit(String action, String profile, Path file, Collection<String> names) {
    if (!new AuditLog(invocation.scope()).record(action, profile, file.toString(), names)) {
      invocation.warn(
          "the audit log in " + invocation.scope().home().directory() + " cannot be written");
    }
  }

  /** Says who can read what was just encrypted, so that a key that slipped in is noticed. */
  public void tellReaders(RecipientList list, Path file) {
    int count = list.recipients().keys().size();
    String where = "Encrypted in " + invocation.shown(file) + " for ";
    if (!keyring.isAtHand()) {
      invocation.note(where + Printable.count(count, "key") + ".");
    } else if (list.includesUser()) {
      invocation.note(
          where
              + (count == 1
                  ? "you alone."
                  : "you and " + Printable.count(count - 1, "other key") + "."));
    } else {
      invocation.warn(
          "this is encrypted for "
              + Printable.count(count, "key")
              + " in "
              + invocation.shown(list.config())
              + ", and yours is not among them, so you cannot read it");
    }
  }

  private void tellIfKeyIsNew() {
    if (keyring.hasCreated()) {
      invocation.note(
          "Made your key, "
              + invocation.shown(keyring.file())
              + ". Back it up: nothing else opens your secrets.");
    }
  }
}
