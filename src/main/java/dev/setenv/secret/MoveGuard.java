package dev.setenv.secret;

import dev.setenv.project.AccessLists;
import java.util.List;
import java.util.Optional;

/**
 * Keeps a secret from gaining readers because someone moved it. A committer who cannot read prod
 * can still copy its ciphertext into dev, and wait for a reader of both to encrypt dev again.
 * Whatever encrypts a stored secret again asks here first.
 *
 * @param lists the lists that the secret is to be encrypted for
 * @param before the lists before the change that is being made
 */
record MoveGuard(AccessLists lists, AccessLists before, Keyring keyring) {
  /**
   * Why a secret must not be encrypted for some keys, if there is a reason.
   *
   * @param adopt whether the user vouches for a secret that has no record
   */
  Optional<String> objection(StoredSecret secret, List<String> keys, boolean adopt) {
    if (isMoved(secret) && !secret.gainedByMove(keys, lists).stream().allMatch(keyring::holds)) {
      return Optional.of(
          "it " + AccessCheck.moved(secret, lists) + ". " + AccessCheck.movedFix(secret));
    } else if (secret.record().isEmpty() && !adopt && isSomeProfileClosedTo(keys)) {
      return Optional.of(
          "it does not record its readers, so it may have been copied from a restricted profile."
              + " If it belongs here, run '"
              + AccessCheck.SYNC
              + " --adopt'.");
    }
    return Optional.empty();
  }

  /** A moved secret goes on saying where it is from, or a second change would let it through. */
  ReaderRecord keepingOrigin(StoredSecret secret, ReaderRecord record) {
    return isMoved(secret) ? record.madeFor(secret.record().orElseThrow()) : record;
  }

  /**
   * A project's directory may have been renamed. That cannot be told from a theft out of a deleted
   * project, so it is believed only of a secret that everyone listed here can read already.
   */
  private boolean isMoved(StoredSecret secret) {
    ReaderRecord made = secret.record().orElse(null);
    if (made == null || !secret.isMoved(lists)) {
      return false;
    }
    return !(made.profile().equals(secret.profile())
        && !lists.hasProjectAt(made.place())
        && made.lacking(before.of(secret.profile()).keys()).isEmpty());
  }

  private boolean isSomeProfileClosedTo(List<String> keys) {
    return before.restricted().stream()
        .map(each -> before.of(each).keys())
        .anyMatch(
            list -> keys.stream().anyMatch(key -> !list.contains(key) && !keyring.holds(key)));
  }
}
