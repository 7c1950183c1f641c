package dev.setenv.cli.store;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Invocation;
import dev.setenv.profile.Names;
import dev.setenv.profile.Resolved;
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

/** Writes a profile's variables to a store, after showing what that would change. */
public final class PushCommand extends Transfer {
  @Parameter(names = "--prune", description = "Delete the entries that the profile does not have")
  private boolean prune;

  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask")
  private boolean yes;

  @Override
  int transfer(Invocation invocation, Resolved profile, Remote remote) {
    Remote.Contents stored = list(invocation, profile, remote);
    Changes changes = plan(profile, remote, stored);
    changes.show(invocation.out());
    if (!changes.hasMatched()) {
      // Also what keeps --prune with the wrong profile from emptying the store.
      throw Failure.of("'" + profile.name() + "' has no variable to push")
          .advise("See what it holds with 'setenv show " + profile.name() + "'.");
    }
    String route = "'" + profile.name() + "' to " + remote;
    List<String> secret =
        changes.set.keySet().stream()
            .filter(name -> profile.variable(name).orElseThrow().sensitive())
            .toList();
    if (changes.size() > 0 && (dryRun || !yes)) {
      remote.check(changes.set, changes.delete, secret);
    }
    if (changes.size() == 0) {
      invocation.out().line("Nothing to push from " + route + ": " + changes.summary());
    } else if (dryRun) {
      invocation.out().line("Would push " + route + ": " + changes.summary());
    } else {
      if (!yes) {
        invocation.confirm("This pushes " + route + ": " + changes.summary(), "--yes");
      }
      write(invocation, profile.name(), remote, changes, secret);
      invocation.out().line("Pushed " + route + ": " + changes.summary());
    }
    return 0;
  }

  /** Asks for the values that are to be compared, and for other names only to prune them. */
  private Remote.Contents list(Invocation invocation, Resolved profile, Remote remote) {
    List<String> names =
        profile.variables().values().stream()
            .filter(variable -> variable.isSet() && isWanted(variable.name(), remote))
            .filter(variable -> reasonToKeepHere(variable, remote).isEmpty())
            .map(Variable::name)
            .toList();
    try (Progress progress = new Progress(invocation.console(), "Read", 0)) {
      return names.isEmpty()
          ? new Remote.Contents()
          : remote.list(new Wanted(names, List.of(), prune), progress);
    }
  }

  private Changes plan(Resolved profile, Remote remote, Remote.Contents stored) {
    Changes changes = new Changes();
    Set<String> names = stored.names();
    for (Variable variable : profile.variables().values()) {
      String name = variable.name();
      if (!variable.isSet() || !isWanted(name, remote)) {
        continue;
      }
      Optional<String> reason = reasonToKeepHere(variable, remote);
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
          && isWanted(name, remote)
          && profile.variable(name).filter(Variable::isSet).isEmpty()) {
        changes.remove(name, stored.fullNames().get(name));
      }
    }
    return changes;
  }

  private Optional<String> reasonToKeepHere(Variable variable, Remote remote) {
    if (!Utf8.isText(variable.value())) {
      return Optional.of("it is not UTF-8 text");
    } else if (isNamed(variable.name(), remote)) {
      return Optional.empty();
    } else if (variable.effect() != Variable.Effect.SET) {
      return Optional.of("it comes from this shell");
    } else if (remote.isSetting(variable.name())) {
      return Optional.of("it is a setting for the store");
    }
    return isPersonal(variable)
        ? Optional.of("it comes from " + variable.location().file().getFileName())
        : Optional.empty();
  }

  private static void write(
      Invocation invocation, String profile, Remote remote, Changes changes, List<String> secret) {
    List<String> done = Collections.synchronizedList(new ArrayList<>());
    try (Progress progress = new Progress(invocation.console(), "Written", changes.size())) {
      remote.write(
          changes.set,
          changes.delete,
          secret,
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
        new AuditLog(invocation.scope()).record("push", profile, remote.toString(), done);
      }
    }
  }
}
