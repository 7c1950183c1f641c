package dev.setenv.secret;

import dev.setenv.project.AccessLists;
import dev.setenv.text.Failure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Encrypts for the readers that a merge comes to, as far as the user has approved them.
 *
 * <p>git starts a merge before anyone has seen the other side, so that side cannot bring a key: the
 * keys come from the user's approval alone. The merged files only say which of those are wanted, by
 * the tags of {@link ReaderRecord}.
 */
public final class MergeRecipients {
  /** Gives the keys that the user has approved for a profile. */
  public interface Approved {
    Set<String> keys(AccessLists lists, String profile);
  }

  private final Keyring keyring;
  private final SecretComparison comparison;
  private final Approved approved;
  private final Map<String, Set<String>> gains = new LinkedHashMap<>();
  private final Set<String> exposed = new LinkedHashSet<>();
  private final Set<String> waiting = new LinkedHashSet<>();
  private final List<String> left = new ArrayList<>();

  public MergeRecipients(Keyring keyring, Approved approved) {
    this.keyring = keyring;
    this.approved = approved;
    comparison = new SecretComparison(keyring);
  }

  SecretComparison comparison() {
    return comparison;
  }

  /**
   * Whether one side has only encrypted a secret again. Without a key this goes by the ids, and a
   * side that lies about one only loses its own change to the other's.
   */
  boolean isSame(StoredSecret one, StoredSecret other) {
    return switch (comparison.compare(one, other)) {
      case SAME -> true;
      case DIFFERENT -> false;
      case UNKNOWN -> one.id().equals(other.id());
    };
  }

  Set<String> approved(AccessLists lists, String profile) {
    return approved.keys(lists, profile);
  }

  /** The wanted keys that are approved, in the order of the list. */
  List<String> keys(String profile, Set<String> wanted, AccessLists lists) {
    Set<String> keys = new LinkedHashSet<>(lists.of(profile).keys());
    keys.retainAll(approved(lists, profile));
    keys.addAll(approved(lists, profile));
    keys.removeIf(key -> !wanted.contains(ReaderRecord.tagOf(key)));
    return List.copyOf(keys);
  }

  /** Why the text of a secret must not be encrypted for some keys, if there is a reason. */
  Optional<String> objection(StoredSecret secret, List<String> keys, AccessLists lists) {
    if (keys.isEmpty()) {
      return Optional.of("you have approved none of its readers. Run 'setenv allow' first.");
    } else if (comparison.open(secret).isEmpty()) {
      String who = lists.describe(secret.record().map(each -> each.among(keys)).orElse(keys));
      return Optional.of("your key does not open it." + (who.isEmpty() ? "" : " Ask " + who + "."));
    } else if (secret.record().filter(ReaderRecord::restricted).isPresent()
        && !secret.isMoved(lists)
        && !lists.of(secret.profile()).isRestricted()
        && !secret.record().orElseThrow().lacking(keys).isEmpty()) {
      return Optional.of("its profile no longer has a list of its own.");
    }
    // The readers that a copied file brings along say nothing of the profile that it is in now.
    List<String> all = new ArrayList<>(keys);
    all.addAll(lists.of(secret.profile()).keys());
    return new MoveGuard(lists, lists, keyring).objection(secret, all, false);
  }

  /** One side's secret for the wanted readers; none if it is to stay as it is. */
  Optional<byte[]> refit(StoredSecret secret, Set<String> wanted, AccessLists lists) {
    ReaderRecord record = secret.record().orElse(null);
    if (record == null || record.tags().equals(wanted)) {
      return Optional.empty();
    }
    List<String> keys = keys(secret.profile(), wanted, lists);
    Set<String> staying = new LinkedHashSet<>(record.tags());
    staying.retainAll(wanted);
    if (record.isFor(keys) || !ReaderRecord.tagsOf(keys).containsAll(staying)) {
      waiting.add(secret.title());
      return Optional.empty();
    }
    Optional<String> objection = objection(secret, keys, lists);
    if (objection.isPresent()) {
      left.add("Warning: " + secret.title() + " does not match its recipients: " + objection.get());
      return Optional.empty();
    }
    try {
      return Optional.of(
          encrypt(List.of(secret), comparison.open(secret).orElseThrow(), wanted, lists));
    } catch (Failure unusable) {
      left.add("Warning: " + secret.title() + " is left as it is: " + unusable.getMessage());
      return Optional.empty();
    }
  }

  /** Encrypts a text that comes from some secrets, to none of which there is an objection. */
  byte[] encrypt(List<StoredSecret> sources, byte[] plain, Set<String> wanted, AccessLists lists) {
    StoredSecret first = sources.getFirst();
    List<String> keys = keys(first.profile(), wanted, lists);
    Recipients recipients = Recipients.of(keys, lists);
    MoveGuard guard = new MoveGuard(lists, lists, keyring);
    List<Map.Entry<String, String>> known = new ArrayList<>();
    ReaderRecord record = ReaderRecord.fresh(lists, first.profile(), keys);
    for (StoredSecret source : sources) {
      if (lists.of(source.profile()).isEmpty()) {
        source.ciphertext().requireRoomFor(keys.size());
      }
      ReaderRecord old = source.record().orElse(null);
      boolean lostReader =
          old != null
              && !wanted.containsAll(old.tags())
              && Exposures.losesReader(old, keys, keyring);
      known.addAll(
          Exposures.in(source, comparison.open(source).orElseThrow(), lostReader).entrySet());
      record = guard.keepingOrigin(source, record);
      if (lostReader) {
        exposed.add(source.title());
      }
      for (String key : old == null ? List.<String>of() : old.lacking(keys)) {
        gains
            .computeIfAbsent(lists.describe(List.of(key)), _ -> new TreeSet<>())
            .add(source.title());
      }
    }
    if (keys.size() < wanted.size()) {
      waiting.add(first.title());
    }
    record =
        record.withContent(
            sources.size() == 1 ? first.id() : record.id(), Exposures.marks(first, plain, known));
    return recipients.encryptLike(first, plain, record);
  }

  /** What became of the readers. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    gains.forEach((who, what) -> notes.add(who + " can now read " + String.join(", ", what)));
    if (!exposed.isEmpty()) {
      notes.add(
          "Warning: a removed key can read %s in git's history. See 'setenv validate'"
              .formatted(String.join(", ", exposed)));
    }
    if (!waiting.isEmpty()) {
      notes.add(
          "Warning: the merge has readers whom you have not approved for "
              + String.join(", ", waiting));
      notes.add("Run 'setenv allow' to see who they are, then '" + AccessCheck.SYNC + "'.");
    }
    notes.addAll(left);
    return notes;
  }
}
