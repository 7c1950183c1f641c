package dev.setenv.secret;

import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.config.TomlStrings;
import dev.setenv.edit.Edit;
import dev.setenv.project.AccessLists;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Brings the secrets of one file, and of its project's locked files, in step with their lists. What
 * the user's key cannot open, or must not pass on, is left as it is and reported.
 */
public final class Reencryption {
  /** A secret that is still out of step, and why. */
  public record Left(StoredSecret secret, String reason) {}

  /** A variable, or a locked file that was not opened, that a removed key could read. */
  public record Exposed(StoredSecret secret, String name) {}

  private final Edit edit;
  private final Keyring keyring;
  private final RecipientList list;
  private final List<StoredSecret> secrets;
  private final Map<String, RecipientList> profiles = new HashMap<>();
  private final Map<List<String>, Recipients> recipients = new HashMap<>();
  private final Map<StoredSecret, byte[]> opened = new HashMap<>();
  private final Map<StoredSecret, String> values = new HashMap<>();
  private final List<StoredSecret> done = new ArrayList<>();
  private final List<Left> left = new ArrayList<>();
  private final List<Exposed> exposed = new ArrayList<>();
  private final Map<String, Set<String>> gains = new LinkedHashMap<>();
  private @Nullable Failure closed;

  public Reencryption(Edit edit, Keyring keyring, RecipientList list) {
    this.edit = edit;
    this.keyring = keyring;
    this.list = list;
    secrets = list.secrets();
  }

  public RecipientList list() {
    return list;
  }

  /** Fails now where {@link #run} would, for a caller that has a key to store in between. */
  public void rehearse() {
    for (StoredSecret secret : secrets) {
      requireRoom(secret, listOf(secret).keys());
      if (list.isApproved()) {
        open(secret, true);
      }
    }
  }

  /**
   * Stages what can be encrypted again, for the lists as they are staged.
   *
   * @param changing whether a list is being changed, which a damaged secret then stops
   * @param adopt whether the user vouches for the secrets that have no record
   */
  public void run(boolean changing, boolean adopt) {
    for (StoredSecret secret : secrets) {
      List<String> keys = listOf(secret).keys();
      if (secret.record().filter(record -> record.isFor(keys)).isPresent()) {
        continue;
      }
      requireRoom(secret, keys);
      Optional<String> objection =
          list.isApproved()
              ? listOf(secret).objection(secret, keys, adopt)
              : Optional.of(
                  "its project is not allowed. Run 'setenv allow' there, then '"
                      + AccessCheck.SYNC
                      + "'.");
      Optional<byte[]> plain = objection.isEmpty() ? open(secret, changing) : Optional.empty();
      if (plain.isPresent()) {
        encrypt(secret, plain.get(), keys);
      } else {
        leave(
            secret,
            keys,
            objection.orElseGet(() -> "your key does not open it. " + repair(secret)));
      }
    }
    save();
  }

  /**
   * Ends the warning that a removed key could read some secrets.
   *
   * @param names variables or locked files; none for all
   * @return the variables that it was ended for
   */
  public Set<String> dismiss(Predicate<String> profile, List<String> names) {
    Set<String> dismissed = new LinkedHashSet<>();
    for (StoredSecret secret : secrets) {
      ReaderRecord record = secret.record().orElse(null);
      boolean whole = names.isEmpty() || names.contains(secret.name());
      if (record == null
          || record.exposed().isEmpty()
          || !profile.test(secret.profile())
          || !(whole || secret.isFile())) {
        continue;
      }
      list.requireApproved();
      List<String> keys = listOf(secret).keys();
      Optional<byte[]> plain = record.isFor(keys) ? open(secret, true) : Optional.empty();
      if (plain.isPresent()) {
        Map<String, String> staying = Exposures.in(secret, plain.get(), false);
        List<String> chosen =
            staying.keySet().stream().filter(name -> whole || names.contains(name)).toList();
        chosen.forEach(staying::remove);
        dismissed.addAll(chosen);
        SortedSet<Integer> marks = Exposures.marks(secret, plain.get(), staying.entrySet());
        if (!marks.equals(record.exposed())) {
          stage(secret, plain.get(), keys, record.withContent(record.id(), marks));
        }
      } else if (whole && record.isFor(keys)) {
        left.add(
            new Left(
                secret,
                "only its readers can dismiss the warning: " + list.lists().describe(keys)));
      } else if (whole) {
        left.add(new Left(secret, "its readers differ from its list. " + repair(secret)));
      }
    }
    save();
    return dismissed;
  }

  private void encrypt(StoredSecret secret, byte[] plain, List<String> keys) {
    AccessLists lists = list.lists();
    ReaderRecord old = readersOf(secret);
    boolean lostReader = list.losesReader(old, keys);
    Map<String, String> known = Exposures.in(secret, plain, lostReader);
    ReaderRecord record =
        ReaderRecord.fresh(lists, secret.profile(), keys)
            .withContent(secret.id(), Exposures.marks(secret, plain, known.entrySet()));
    stage(secret, plain, keys, list.moveGuard().keepingOrigin(secret, record));
    if (lostReader) {
      known.keySet().forEach(name -> exposed.add(new Exposed(secret, name)));
    }
    for (String key : old.lacking(keys)) {
      gains
          .computeIfAbsent(key, each -> new TreeSet<>())
          .add(AccessLists.readable(secret.profile()));
    }
  }

  private void stage(StoredSecret secret, byte[] plain, List<String> keys, ReaderRecord record) {
    Recipients readers = recipients.computeIfAbsent(keys, all -> Recipients.of(all, list.lists()));
    if (secret.isFile()) {
      edit.write(secret.location().file(), readers.encryptFile(plain, record));
    } else {
      values.put(secret, readers.encryptValue(plain, record));
    }
    done.add(secret);
  }

  private void save() {
    // A copy would still open with a key that is being shut out.
    edit.keepNoCopies();
    TomlDocument document = list.document();
    Map<TomlNode, String> nodes = new HashMap<>();
    values.forEach((secret, text) -> nodes.put(secret.nodeIn(document), text));
    if (!nodes.isEmpty()) {
      edit.write(TomlStrings.replace(document, nodes));
    }
  }

  private void leave(StoredSecret secret, List<String> keys, String reason) {
    left.add(new Left(secret, reason));
    if (list.losesReader(readersOf(secret), keys)) {
      exposed.add(new Exposed(secret, secret.name()));
    }
  }

  /** A secret with no record is taken to be for its list as that was. */
  private ReaderRecord readersOf(StoredSecret secret) {
    return secret
        .record()
        .orElseGet(() -> {
          AccessLists before = list.listsBefore();
          return ReaderRecord.fresh(before, secret.profile(), listOf(secret).keysIn(before));
        });
  }

  private String repair(StoredSecret secret) {
    return AccessCheck.repair(readersOf(secret), list.lists());
  }

  /** With {@code strict}, a secret that the user should be able to open has to open. */
  private Optional<byte[]> open(StoredSecret secret, boolean strict) {
    if (!opened.containsKey(secret)) {
      try {
        opened.put(secret, list.open(secret));
      } catch (Failure failure) {
        List<String> known = new ArrayList<>(list.listsBefore().allKeys());
        keyring.find().ifPresent(own -> known.addAll(own.publicKeys()));
        if (strict && readersOf(secret).among(known).stream().anyMatch(keyring::holds)) {
          throw failure;
        }
        closed = closed == null ? failure : closed;
      }
    }
    return Optional.ofNullable(opened.get(secret));
  }

  /** Where no list says who its readers are, encrypting it for fewer keys would shut some out. */
  private void requireRoom(StoredSecret secret, List<String> keys) {
    if (list.listsBefore().of(secret.profile()).isEmpty()) {
      secret.ciphertext().requireRoomFor(keys.size());
    }
  }

  private RecipientList listOf(StoredSecret secret) {
    return profiles.computeIfAbsent(secret.profile(), list::of);
  }

  /** The variables and the locked files that were encrypted again. */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    done.stream().filter(secret -> !secret.isFile()).forEach(secret -> names.add(secret.name()));
    done.forEach(secret -> names.add(secret.name()));
    return names;
  }

  /** Such as "3 values and 1 locked file". */
  public String summary() {
    String summary = Printable.count(values.size(), "value");
    String files = Printable.count(done.size() - values.size(), "locked file");
    return done.size() == values.size()
        ? summary
        : values.isEmpty() ? files : summary + " and " + files;
  }

  public List<Left> left() {
    return left;
  }

  public List<Exposed> exposed() {
    return exposed;
  }

  /** For each key that can now read more, the profiles. */
  public Map<String, Set<String>> gains() {
    return gains;
  }

  /** Why the first secret that is not for the user did not open. */
  public Optional<Failure> closed() {
    return Optional.ofNullable(closed);
  }
}
