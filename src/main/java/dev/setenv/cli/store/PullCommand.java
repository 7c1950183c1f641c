package dev.setenv.cli.store;

import dev.setenv.cli.Invocation;
import dev.setenv.cli.secret.SecretEdit;
import dev.setenv.engine.Selection;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Names;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.secret.AuditLog;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Sealer;
import dev.setenv.secret.store.Remote;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Copies a store's entries into a profile, encrypted. */
public final class PullCommand extends Transfer {
  /** The active profile may be another directory's, and it is the one here that is edited. */
  @Override
  Selection select(Invocation invocation, List<String> names) {
    Choice choice = invocation.select(names).choice();
    if (choice.profiles().size() > 1) {
      throw Failure.wrongCall("'" + choice + "' is several profiles")
          .advise("Name the one to pull into: setenv secret pull URI PROFILE");
    }
    return invocation.select(choice.profiles());
  }

  @Override
  int transfer(Invocation invocation, Resolved profile, Remote remote) {
    Remote.Contents stored;
    try (Progress progress = new Progress(invocation.console(), "Read", 0)) {
      stored = remote.read(wanted(), progress);
    }
    Changes changes = plan(profile, remote, stored);
    changes.show(invocation.out());
    String route = remote + " into '" + profile.name() + "'";
    if (!changes.hasMatched()) {
      throw Failure.of("There is no variable to pull from " + remote);
    } else if (changes.size() == 0) {
      invocation.out().line("Nothing to pull from " + route + ": " + changes.summary());
      return 0;
    }
    checkSize(profile, changes);
    if (!dryRun) {
      store(invocation, profile.name(), remote, changes);
    }
    invocation.out().line((dryRun ? "Would pull " : "Pulled ") + route + ": " + changes.summary());
    return 0;
  }

  private Changes plan(Resolved profile, Remote remote, Remote.Contents stored) {
    Changes changes = new Changes();
    for (String name : stored.names()) {
      if (!isWanted(name, remote)) {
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
      } else if (own != null && isLookedUp(own) && !isNamed(name, remote)) {
        changes.leaveOut(name, "the profile looks it up itself");
      } else if (remote.isSetting(name) && own != null && !isNamed(name, remote)) {
        changes.leaveOut(name, "it is a setting for the store");
      } else {
        changes.put(name, value, own != null);
      }
    }
    return changes;
  }

  /** Encrypting an equal value anew would change its line in git for nothing. */
  private static boolean holds(Variable own, Secret value) {
    return own.value().equals(value.reveal())
        && own.effect() == Variable.Effect.SET
        && !isPersonal(own);
  }

  private static boolean isLookedUp(Variable own) {
    Value value = own.definition().value();
    return value instanceof Value.FromStore || value instanceof Value.FromCommand;
  }

  private static boolean fits(String name, String value) {
    return Utf8.isText(value)
        && value.indexOf(0) < 0
        && Utf8.length(name + "=" + value) < Limits.VARIABLE_BYTES;
  }

  /** A profile past its limits could no longer be used at all. */
  private static void checkSize(Resolved profile, Changes changes) {
    Map<String, String> after = profile.values();
    changes.set.forEach((name, value) -> after.put(name, value.reveal()));
    long bytes = 0;
    for (Map.Entry<String, String> variable : after.entrySet()) {
      bytes += Utf8.length(variable.getKey() + "=" + variable.getValue());
    }
    if (after.size() > Limits.VARIABLES || bytes > Limits.PROFILE_BYTES) {
      throw Failure.of("'" + profile.name() + "' would pass the limit of 5,000 variables or 1 MiB")
          .advise("Choose fewer with --include or --exclude.");
    }
  }

  private static void store(Invocation invocation, String profile, Remote remote, Changes changes) {
    SecretEdit secretEdit = new SecretEdit(invocation);
    Map<Path, RecipientList> readers =
        secretEdit.apply(
            List.of(profile),
            edit -> {
              Sealer sealer = new Sealer(edit, secretEdit.keyring());
              Map<Path, RecipientList> lists = new LinkedHashMap<>();
              try (Progress progress =
                  new Progress(invocation.console(), "Encrypted", changes.size())) {
                changes.set.forEach(
                    (name, value) -> {
                      lists.computeIfAbsent(sealer.set(profile, name, value, null), sealer::listOf);
                      progress.run();
                    });
              }
              return lists;
            });
    new AuditLog(invocation.scope())
        .record("pull", profile, remote.toString(), changes.set.keySet());
    readers.forEach((file, list) -> secretEdit.tellReaders(list, file));
  }
}
