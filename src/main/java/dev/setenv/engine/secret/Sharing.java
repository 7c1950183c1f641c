package dev.setenv.engine.secret;

import static java.util.Objects.requireNonNull;

import dev.setenv.edit.Edit;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.io.Disk;
import dev.setenv.project.AccessLists;
import dev.setenv.project.Project;
import dev.setenv.secret.Identities;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Recipients;
import dev.setenv.secret.Reencryption;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who can read the secrets here. After a change, what is out of step is encrypted again, here and
 * in the projects that inherit from this one.
 */
public final class Sharing {
  /**
   * A listed key.
   *
   * @param name empty if it has none
   * @param old whether it is the user's, but no longer the current one
   */
  public record Reader(
      String key, String name, List<String> profiles, boolean yours, boolean old) {}

  /**
   * What a change did.
   *
   * @param keys how many the list gained or lost; after {@link #set}, how many it has
   * @param named the names that are new
   * @param moved what became of each project's secrets
   * @param notes what else the user should know
   */
  public record Changed(
      int keys, List<String> named, Path file, List<Reencryption> moved, List<String> notes) {}

  /** The variables whose warnings were ended. */
  public record Dismissed(Set<String> names, Reencryption work) {}

  /** Stages a change of lists, and gives the keys that it concerns. */
  private interface ListChange {
    Set<String> stage(Edit edit, RecipientList list, List<RecipientList> below);
  }

  private final CallContext context;
  private final UserInteraction user;
  private final SecretEdit secrets;
  private final Keyring keyring;
  private final boolean usersList;
  private final String profile;
  private final ListChangeChecks checks;

  /**
   * Works on the project's lists, unless there is no project or the user's own is asked for.
   *
   * @param profile null for the project's list
   */
  public Sharing(CallContext context, boolean usersList, @Nullable String profile) {
    this.context = context;
    this.usersList = usersList;
    this.profile = profile == null ? AccessLists.BASE : profile;
    user = context.user();
    secrets = new SecretEdit(context);
    keyring = secrets.keyring();
    checks = new ListChangeChecks(context, keyring, usersList, this.profile);
    if (profile != null) {
      context.workspace().catalog().require(profile);
      if (usersList || !context.workspace().catalog().isProjects(profile)) {
        throw Failure.wrongCall("Only a project's profile can have recipients of its own");
      }
    }
  }

  /** Whether some readers have names, or some profile a list of its own. */
  public boolean isDetailed() {
    AccessLists lists = list(new Edit(context.scope())).lists();
    return !lists.names().isEmpty() || !lists.restricted().isEmpty();
  }

  public List<Reader> readers() {
    Edit edit = new Edit(context.scope());
    RecipientList list = list(edit);
    AccessLists lists = list.lists();
    List<String> own = ownKeys();
    // Looking is no reason to make a key.
    Function<String, List<String>> keysOf =
        name -> own.isEmpty() ? lists.of(name).keys() : list.of(name).keys();
    Map<String, List<String>> byProfile = new LinkedHashMap<>();
    list.profiles().forEach(name -> byProfile.put(name, keysOf.apply(name)));
    Set<String> keys = new LinkedHashSet<>(keysOf.apply(profile));
    keys.addAll(profile.equals(AccessLists.BASE) ? lists.allKeys() : Set.of());
    List<Reader> readers = new ArrayList<>();
    for (String key : keys) {
      Recipients.checkListed(key, lists);
      List<String> reads = new ArrayList<>(byProfile.keySet());
      reads.removeIf(name -> !requireNonNull(byProfile.get(name)).contains(key));
      String name = lists.nameOf(key).orElse("");
      readers.add(new Reader(key, name, reads, keyring.holds(key), own.indexOf(key) > 0));
    }
    return readers;
  }

  /** For a key that is listed already it only encrypts again. */
  public Changed add(List<String> words, boolean yes) {
    List<ListEditor.Typed> typed = words.stream().map(ListEditor.Typed::of).toList();
    return apply(
        "recipient-add",
        yes,
        (edit, list, below) -> {
          ListEditor editor = new ListEditor(edit, list);
          Set<String> keys = editor.keysOf(typed);
          (list.isUsers() ? list.keys() : list.lists().of(profile).keys()).forEach(keys::remove);
          editor.add(typed);
          return keys;
        });
  }

  public Changed set(List<String> words, boolean yes) {
    List<ListEditor.Typed> typed = words.stream().map(ListEditor.Typed::of).toList();
    return apply(
        "recipient-set",
        yes,
        (edit, list, below) -> {
          ListEditor editor = new ListEditor(edit, list);
          editor.keysOf(typed);
          editor.set(typed);
          return new LinkedHashSet<>(list.keys());
        });
  }

  /** With no profile, from every list. Asks before the user's own key goes, unless told yes. */
  public Changed remove(List<String> words, boolean yes) {
    List<ListEditor.Typed> typed = words.stream().map(ListEditor.Typed::of).toList();
    return apply(
        "recipient-rm",
        yes,
        (edit, list, below) -> {
          ListEditor editor = new ListEditor(edit, list);
          Set<String> keys = editor.keysOf(typed);
          checks.requireListed(list, below, keys);
          if (!profile.equals(AccessLists.BASE)) {
            editor.removeHere(keys);
            return keys;
          } else if (!list.isUsers() && !Collections.disjoint(list.keys(), keys)) {
            editor.makeOwn();
          }
          editor.removeEverywhere(keys);
          below.forEach(each -> new ListEditor(edit, each).removeEverywhere(keys));
          return keys;
        });
  }

  /** Repairs what the user's key opens. With {@code adopt}, also what has no record to go by. */
  public List<Reencryption> sync(boolean adopt) {
    return secrets.audited(
        secrets.apply(
            List.of(),
            edit -> {
              RecipientList list = list(edit);
              list.requireApproved();
              List<Reencryption> all = reencryptions(edit, list, below(edit, list));
              all.forEach(each -> each.run(false, adopt));
              return all;
            }));
  }

  /** Ends the warnings about a profile's secrets, or some of them; with no words, about all. */
  public Dismissed dismiss(List<String> words) {
    boolean named = !words.isEmpty() && context.workspace().catalog().defines(words.getFirst());
    List<String> names = words.subList(named ? 1 : 0, words.size());
    Dismissed dismissed =
        secrets.apply(
            List.of(),
            edit -> {
              Reencryption work = new Reencryption(edit, keyring, list(edit));
              Set<String> done =
                  work.dismiss(each -> !named || each.equals(words.getFirst()), names);
              if (!words.isEmpty() && done.isEmpty() && work.left().isEmpty()) {
                throw Failure.of("There is no warning about " + String.join(" ", words) + " here")
                    .advise("'setenv validate' lists them, each with the command that ends it.");
              }
              return new Dismissed(done, work);
            });
    secrets.audited(List.of(dismissed.work()));
    return dismissed;
  }

  private Changed apply(String action, boolean yes, ListChange change) {
    Set<String> keys = new LinkedHashSet<>();
    Changed changed =
        secrets.apply(
            List.of(),
            edit -> {
              RecipientList list = list(edit);
              list.requireApproved();
              ProjectFamily family = family(edit, list);
              List<RecipientList> below =
                  family == null ? List.of() : family.below(Disk.parent(list.config()), user);
              List<Reencryption> all = reencryptions(edit, list, below);
              keys.addAll(change.stage(edit, list, below));
              Recipients.of(list.keys(), list.lists());
              checks.confirmUsersList(list);
              if (!yes) {
                all.forEach(each -> checks.confirmSideEffects(each.list()));
              }
              all.forEach(each -> each.run(true, false));
              ListChangeChecks.requireOneOpened(all);
              List<String> notes = new ArrayList<>(checks.copyNote(list));
              if (family != null
                  && action.equals("recipient-rm")
                  && profile.equals(AccessLists.BASE)) {
                notes.addAll(ListChangeChecks.unreadNote(list, keys));
                for (Path other : family.holding(keys, edit.changedFiles())) {
                  notes.add(
                      "Warning: " + user.shown(other) + " still has the key. Remove it there too.");
                }
              }
              List<String> named = new ArrayList<>(list.lists().names().keySet());
              named.removeAll(list.listsBefore().names().keySet());
              return new Changed(keys.size(), named, list.config(), all, notes);
            });
    if (!keys.isEmpty()) {
      secrets.audit(action, profile, changed.file(), keys);
    }
    secrets.audited(changed.moved());
    return changed;
  }

  private RecipientList list(Edit edit) {
    Project project = usersList ? null : edit.workspace().project().orElse(null);
    return project == null || project.files().isEmpty() || project.isPersonal()
        ? RecipientList.ofUser(edit, keyring)
        : RecipientList.ofProject(edit, keyring, project).of(profile);
  }

  private @Nullable ProjectFamily family(Edit edit, RecipientList list) {
    return list.isUsers() ? null : new ProjectFamily(edit, keyring, Disk.parent(list.config()));
  }

  private List<RecipientList> below(Edit edit, RecipientList list) {
    ProjectFamily family = family(edit, list);
    return family == null ? List.of() : family.below(Disk.parent(list.config()), user);
  }

  private List<Reencryption> reencryptions(
      Edit edit, RecipientList list, List<RecipientList> below) {
    return Stream.concat(Stream.of(list), below.stream())
        .map(each -> new Reencryption(edit, keyring, each))
        .toList();
  }

  private List<String> ownKeys() {
    return keyring.find().map(Identities::publicKeys).orElse(List.of());
  }
}
