package dev.setenv.engine.store;

import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.PersonalValues;
import dev.setenv.profile.Names;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Variable;
import dev.setenv.secret.AuditLog;
import dev.setenv.secret.store.Remote;
import dev.setenv.secret.store.Wanted;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Writes a profile's variables to a store. */
public final class Push extends Transfer {
  private final boolean prune;

  /** To prune is to delete the entries that the profile does not have. */
  public Push(
      CallContext context, String address, List<String> names, Wanted wanted, boolean prune) {
    super(context, context.select(names), address, wanted);
    this.prune = prune;
  }

  @Override
  public String route() {
    return "'" + profile.name() + "' to " + remote;
  }

  @Override
  public Changes plan(Runnable progress) {
    Remote.Contents stored = list(progress);
    Changes changes = new Changes();
    Set<String> names = stored.names();
    for (Variable variable : profile.variables().values()) {
      String name = variable.name();
      if (!variable.isSet() || !isWanted(name)) {
        continue;
      }
      Optional<String> reason = reasonToKeepHere(variable);
      Secret there = stored.values().get(name);
      if (reason.isPresent()) {
        changes.leaveOut(name, reason.get());
      } else if (there != null && there.reveal().equals(variable.value())) {
        changes.same();
      } else {
        changes.put(name, new Secret(variable.value()), names.contains(name));
      }
    }
    for (String name : prune ? names : Set.<String>of()) {
      // What no variable could be called was not written by a push.
      if (Names.variableProblem(name).isEmpty()
          && isWanted(name)
          && profile.variable(name).filter(Variable::isSet).isEmpty()) {
        changes.remove(name, stored.fullNames().get(name));
      }
    }
    PersonalValues.warn(context, profile, changes.set.keySet(), true);
    return changes;
  }

  @Override
  public void check(Changes changes) {
    if (!changes.hasMatched()) {
      // Also what keeps --prune with the wrong profile from emptying the store.
      throw Failure.of("'" + profile.name() + "' has no variable to push")
          .advise("See its variables with 'setenv show " + profile.name() + "'.");
    }
  }

  /** Fails for what the store would refuse, before anyone is asked to agree to it. */
  public void rehearse(Changes changes) {
    remote.check(changes.set, changes.delete, secretsIn(changes));
  }

  @Override
  public void apply(Changes changes, Runnable progress) {
    List<String> done = Collections.synchronizedList(new ArrayList<>());
    try {
      remote.write(
          changes.set,
          changes.delete,
          secretsIn(changes),
          name -> {
            done.add(name);
            progress.run();
          });
    } catch (Failure failure) {
      Set<String> left = new LinkedHashSet<>(changes.set.keySet());
      left.addAll(changes.delete);
      done.forEach(left::remove);
      throw failure
          .advise("Written: " + (done.isEmpty() ? "nothing" : String.join(", ", done)))
          .advise(left.isEmpty() ? "" : "Not written, or not confirmed: " + String.join(", ", left))
          .advise("The push can be run again: it sends only what still differs.");
    } finally {
      if (!done.isEmpty()) {
        new AuditLog(context.scope()).record("push", profile.name(), remote.toString(), done);
      }
    }
  }

  private List<String> secretsIn(Changes changes) {
    return changes.set.keySet().stream()
        .filter(name -> profile.variable(name).orElseThrow().sensitive())
        .toList();
  }

  /** Asks for the values that are to be compared, and for other names only to prune them. */
  private Remote.Contents list(Runnable progress) {
    List<String> names =
        profile.variables().values().stream()
            .filter(variable -> variable.isSet() && isWanted(variable.name()))
            .filter(variable -> reasonToKeepHere(variable).isEmpty())
            .map(Variable::name)
            .toList();
    return names.isEmpty()
        ? new Remote.Contents()
        : remote.list(new Wanted(names, List.of(), prune), progress);
  }

  private Optional<String> reasonToKeepHere(Variable variable) {
    if (!Utf8.isText(variable.value())) {
      return Optional.of("it is not UTF-8 text");
    } else if (variable.refersToFile()) {
      return Optional.of("it has the path of a temporary file");
    } else if (isNamed(variable.name())) {
      return Optional.empty();
    } else if (variable.effect() != Variable.Effect.SET) {
      return Optional.of("it comes from this shell");
    } else if (variable.isStoresDefault()) {
      return Optional.of("its value is only the default");
    } else if (remote.isSetting(variable.name())) {
      return Optional.of("it is a setting for the store");
    }
    return isPersonal(variable)
        ? Optional.of("it comes from " + variable.location().file().getFileName())
        : Optional.empty();
  }
}
