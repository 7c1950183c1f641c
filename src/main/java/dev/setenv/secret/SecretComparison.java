package dev.setenv.secret;

import dev.setenv.text.Failure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells a secret that changed from one that was only encrypted again. That takes the user's key:
 * what a ciphertext says of itself can be copied by any committer.
 *
 * <p>It serves a review, which comes before the approval. So a caller may report what differs, but
 * needs the approval before it shows or delivers any plain text.
 */
public final class SecretComparison {
  /** How two secrets stand to each other. */
  public enum Verdict {
    SAME,
    DIFFERENT,
    /** The user's key does not open both. */
    UNKNOWN
  }

  private final Keyring keyring;
  private final Map<String, Optional<byte[]>> opened = new HashMap<>();
  private @Nullable Boolean usable;

  public SecretComparison(Keyring keyring) {
    this.keyring = keyring;
  }

  public Verdict compare(StoredSecret one, StoredSecret other) {
    if (one.hasSameBytes(other)) {
      return Verdict.SAME;
    } else if (open(one).isEmpty() || open(other).isEmpty()) {
      return Verdict.UNKNOWN;
    }
    return Arrays.equals(open(one).orElseThrow(), open(other).orElseThrow())
        ? Verdict.SAME
        : Verdict.DIFFERENT;
  }

  /**
   * For two locked files that open: {@code +}, {@code -} or {@code ~} by each name that differs.
   */
  public SortedMap<String, String> changedNames(StoredSecret before, StoredSecret after) {
    Map<String, String> old = Exposures.contents(before, open(before).orElseThrow());
    Map<String, String> now = Exposures.contents(after, open(after).orElseThrow());
    SortedMap<String, String> signs = new TreeMap<>();
    old.keySet().forEach(name -> signs.put(name, now.containsKey(name) ? "~" : "-"));
    now.keySet().forEach(name -> signs.putIfAbsent(name, "+"));
    signs.keySet().removeIf(name -> old.containsKey(name) && old.get(name).equals(now.get(name)));
    return signs;
  }

  /** None if the secret is not for the user's keys, or is damaged. */
  public Optional<byte[]> open(StoredSecret secret) {
    return opened.computeIfAbsent(
        secret.ciphertext().base64(),
        _ -> hasUsableKeyring() ? secret.tryToOpen(keyring) : Optional.empty());
  }

  /** A {@code key_command} that fails is not to run again for each value. */
  private boolean hasUsableKeyring() {
    if (usable == null) {
      try {
        keyring.find();
        usable = true;
      } catch (Failure unavailable) {
        usable = false;
      }
    }
    return usable;
  }
}
