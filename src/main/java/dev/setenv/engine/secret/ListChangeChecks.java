package dev.setenv.engine.secret;

import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.profile.Names;
import dev.setenv.project.AccessLists;
import dev.setenv.project.ReaderList;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Reencryption;
import dev.setenv.secret.StoredSecret;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a change of recipients refuses, asks about first, and points out afterwards. */
final class ListChangeChecks {
  private final CallContext context;
  private final UserInteraction user;
  private final Keyring keyring;
  private final boolean usersList;
  private final String profile;

  ListChangeChecks(CallContext context, Keyring keyring, boolean usersList, String profile) {
    this.context = context;
    this.keyring = keyring;
    this.usersList = usersList;
    this.profile = profile;
    user = context.user();
  }

  void requireListed(RecipientList list, List<RecipientList> below, Set<String> keys) {
    Set<String> listed = new HashSet<>(list.isUsers() ? List.of() : list.keys());
    if (profile.equals(AccessLists.BASE)) {
      listed.addAll(list.lists().allKeys());
      below.forEach(each -> listed.addAll(each.lists().allKeys()));
      // A merge can bring in a value for a key that was removed before.
      list.secrets()
          .forEach(
              secret -> secret.record().ifPresent(record -> listed.addAll(record.among(keys))));
    }
    for (String key : keys) {
      if (!listed.contains(key)) {
        String where =
            profile.equals(AccessLists.BASE) ? "in " + list.config() : "for '" + profile + "'";
        throw Failure.of(
                list.lists().describe(List.of(key))
                    + " is not listed "
                    + where
                    + "; nothing was removed")
            .advise("'setenv secret recipients list' shows who is listed.");
      }
    }
    if (list.isUsers()
        && keyring.find().filter(own -> keys.contains(own.publicKey())).isPresent()) {
      throw Failure.of("Your own values are always encrypted for your current key")
          .advise("To replace it, run 'setenv secret key rotate'.");
    }
  }

  /** Someone in the wrong directory means to share a project's secrets, and not their own. */
  void confirmUsersList(RecipientList list) {
    if (usersList || !list.isUsers()) {
      return;
    }
    List<String> gainers = new ArrayList<>(list.keys());
    gainers.removeAll(list.keysIn(list.listsBefore()));
    gainers.removeIf(keyring::holds);
    if (!gainers.isEmpty()) {
      user.confirm(
          "There is no shared project in %s, so this lets %s read your personal secrets in %s"
              .formatted(
                  context.scope().directory(),
                  list.lists().describe(gainers),
                  user.shown(list.config())),
          "--user");
    }
  }

  /** Asks before a key gains a profile that was not meant, and before the user loses one. */
  void confirmSideEffects(RecipientList list) {
    if (list.isUsers()) {
      return;
    }
    AccessLists before = list.listsBefore();
    AccessLists after = list.lists();
    Set<String> gainers = new LinkedHashSet<>();
    Set<String> gained = new TreeSet<>();
    boolean losesAny = false;
    for (String each :
        Stream.concat(Stream.of(AccessLists.BASE), list.profiles().stream()).toList()) {
      List<String> was = list.of(each).keysIn(before);
      List<String> now = list.of(each).keysIn(after);
      boolean meant =
          each.equals(profile)
              || before.of(each).owner().equals(profile)
              || (Names.withoutVariant(each).equals(profile)
                  && after.of(each).owner().equals(profile));
      if (!meant && !was.containsAll(now)) {
        now.stream().filter(key -> !was.contains(key)).forEach(gainers::add);
        gained.add(AccessLists.readable(each));
      }
      losesAny |=
          !now.containsAll(was)
              && was.stream().anyMatch(keyring::holds)
              && now.stream().noneMatch(keyring::holds);
    }
    if (!gained.isEmpty()) {
      user.confirm(
          "This also lets %s read %s in %s"
              .formatted(
                  String.join(", ", gainers), String.join(", ", gained), user.shown(list.config())),
          "--yes");
    }
    if (losesAny) {
      user.confirm("Without your own key you can no longer read the secrets", "--yes");
    }
  }

  /** Whoever can open none of the secrets cannot say who else does. */
  static void requireOneOpened(List<Reencryption> all) {
    if (all.stream().allMatch(each -> each.names().isEmpty())) {
      Optional<Failure> closed = all.stream().flatMap(each -> each.closed().stream()).findFirst();
      if (closed.isPresent()) {
        throw closed.get();
      }
    }
  }

  /** Anyone can add a secret to any profile, and nothing records who did. */
  static List<String> unreadNote(RecipientList list, Set<String> removed) {
    AccessLists before = list.listsBefore();
    List<String> unread =
        list.secrets().stream()
            .map(StoredSecret::profile)
            .distinct()
            .filter(each -> !before.of(each).keys().containsAll(removed))
            .map(AccessLists::title)
            .toList();
    return unread.isEmpty()
        ? List.of()
        : List.of(
            "Also change any secrets that %s added to %s. setenv cannot tell which those are."
                .formatted(before.describe(removed), String.join(", ", unread)));
  }

  List<String> copyNote(RecipientList list) {
    ReaderList before = list.listsBefore().of(profile);
    Location followed = before.location();
    if (followed == null
        || before.isIn(list.config())
        || !list.lists().of(profile).isIn(list.config())) {
      return List.of();
    }
    return List.of(
        "Warning: this project now has its own list, and no longer inherits the one in "
            + user.shown(followed.file())
            + ".");
  }
}
