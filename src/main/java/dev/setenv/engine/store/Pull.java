package dev.setenv.engine.store;

import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Selection;
import dev.setenv.engine.secret.SecretEdit;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Names;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Variable;
import dev.setenv.secret.AuditLog;
import dev.setenv.secret.store.Remote;
import dev.setenv.secret.store.Wanted;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Copies a store's entries into a profile, encrypted. */
public final class Pull extends Transfer {
  public Pull(CallContext context, String address, List<String> names, Wanted wanted) {
    super(context, select(context, names), address, wanted);
  }

  /** The active profile may be another directory's, and it is the one here that is edited. */
  private static Selection select(CallContext context, List<String> names) {
    Choice choice = context.select(names).choice();
    if (choice.profiles().size() > 1) {
      throw Failure.wrongCall("'" + choice + "' is several profiles")
          .advise("Name the one to pull into: setenv secret pull URI PROFILE");
    }
    return context.select(choice.profiles());
  }

  @Override
  public String route() {
    return remote + " into '" + profile.name() + "'";
  }

  @Override
  public Changes plan(Runnable progress) {
    Remote.Contents stored = remote.read(wanted, progress);
    Changes changes = new Changes();
    for (String name : stored.names()) {
      if (!isWanted(name)) {
        continue;
      }
      Secret value = stored.values().get(name);
      Variable own = profile.variable(name).filter(Variable::isSet).orElse(null);
      if (stored.isNested(name)) {
        changes.leaveOut(name, "it is nested; pull its own prefix");
      } else if (Names.variableProblem(name).isPresent()) {
        changes.leaveOut(name, "no variable can have this name");
      } else if (value == null) {
        changes.leaveOut(name, "it has no value that can be read");
      } else if (!fits(name, value.reveal())) {
        changes.leaveOut(name, "it is not text under 128 KiB");
      } else if (own != null && holds(own, value)) {
        changes.same();
      } else if (own != null && isLookedUp(own) && !isNamed(name)) {
        changes.leaveOut(name, "the profile fetches it from a store or a command");
      } else if (remote.isSetting(name) && own != null && !isNamed(name)) {
        changes.leaveOut(name, "it is a setting for the store");
      } else {
        changes.put(name, value, own != null);
      }
    }
    return changes;
  }

  @Override
  public void check(Changes changes) {
    if (!changes.hasMatched()) {
      throw Failure.of("There is no variable to pull from " + remote);
    } else if (changes.size() > 0) {
      checkSize(changes);
    }
  }

  @Override
  public void apply(Changes changes, Runnable progress) {
    SecretEdit secrets = new SecretEdit(context);
    Collection<SecretEdit.Encrypted> files =
        secrets.apply(
            List.of(profile.name()),
            edit -> secrets.encrypt(edit, profile.name(), changes.set, progress));
    new AuditLog(context.scope())
        .record("pull", profile.name(), remote.toString(), changes.set.keySet());
    files.forEach(each -> context.user().tell(secrets.readers(each.list(), each.file())));
  }

  /** Encrypting an equal value anew would change its line in git for nothing. */
  private static boolean holds(Variable own, Secret value) {
    return own.value().equals(value.reveal())
        && own.effect() == Variable.Effect.SET
        && !isPersonal(own);
  }

  private static boolean isLookedUp(Variable own) {
    return switch (own.definition().value().origin()) {
      case STORE, COMMAND, SOURCE -> true;
      case WRITTEN, OTHER_FILE, KEY, OTHER_PROGRAM -> false;
    };
  }

  private static boolean fits(String name, String value) {
    return Utf8.isText(value)
        && value.indexOf(0) < 0
        && Utf8.length(name + "=" + value) < Limits.VARIABLE_BYTES;
  }

  /** A profile past its limits could no longer be used at all. */
  private void checkSize(Changes changes) {
    Map<String, String> after = profile.values();
    changes.set.forEach((name, value) -> after.put(name, value.reveal()));
    if (!Limits.fit(after)) {
      throw Failure.of("'" + profile.name() + "' would pass the limit of 5,000 variables or 1 MiB")
          .advise("Choose fewer with --include or --exclude.");
    }
  }
}
