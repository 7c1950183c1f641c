package dev.setenv.secret;

import dev.setenv.home.Home;
import dev.setenv.io.Sha256;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.CRC32;

/**
 * A profile's encrypted values once more, in a single age file for the user's key alone. Each value
 * costs a key agreement and a header with a stanza for each reader, and the pack costs one of each.
 * It is used only for the very ciphertexts that it was made from, so it is never out of date.
 */
public final class PackedValues {
  /** Fewer values are as quick to decrypt one by one. */
  private static final int FEWEST = 8;

  private static final Duration LIFETIME = Duration.ofDays(1);

  /** So many characters of base64 hold the tag that authenticates a value. */
  private static final int TAIL = 32;

  private final Home home;
  private final String profile;
  private final String origin;
  private final Clock clock;

  public PackedValues(Home home, String origin, String profile, Clock clock) {
    this.home = home;
    this.profile = profile;
    this.origin = origin;
    this.clock = clock;
  }

  /** The values of some definitions of one form, from the pack if they are worth packing. */
  List<Secret> fetch(List<Definition> definitions, Keyring keyring, Supplier<List<Secret>> each) {
    // A key that has to be asked for is left to the route that can report a failure.
    if (definitions.size() < FEWEST
        || definitions.get(0).value().form() != Value.Form.AGE
        || !keyring.isAtHand()) {
      return each.get();
    }
    Path file = FetchedSecretCache.fileOf(home, origin, profile + "\0packed");
    FetchedSecretCache pack =
        new FetchedSecretCache(file, origin, versionOf(definitions), LIFETIME, keyring, clock);
    List<Secret> values = pack.fetchAll(each);
    if (hasOwnKey(keyring)) {
      pack.store(unwritable -> {});
    }
    return values;
  }

  /** Someone who reads with an SSH key is not given another for this. */
  private static boolean hasOwnKey(Keyring keyring) {
    try {
      return keyring.find().isPresent();
    } catch (Failure unreadable) {
      return false;
    }
  }

  /** The tag tells values apart, and the checksum notices a change of readers or any damage. */
  private static String versionOf(List<Definition> definitions) {
    StringBuilder tags = new StringBuilder();
    CRC32 checksum = new CRC32();
    for (Definition definition : definitions) {
      String base64 = ((Value.Encrypted) definition.value()).base64();
      tags.append(base64, Math.max(0, base64.length() - TAIL), base64.length()).append(' ');
      checksum.update(Utf8.encode(base64));
    }
    return Sha256.of(tags.append(checksum.getValue()).toString());
  }
}
