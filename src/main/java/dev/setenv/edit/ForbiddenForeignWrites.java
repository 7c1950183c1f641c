package dev.setenv.edit;

import dev.setenv.profile.ForeignCiphertext;
import dev.setenv.text.Utf8;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The same as {@link ForbiddenWrites}, for files that sops or dotenvx encrypted. */
final class ForbiddenForeignWrites {
  /** The line with which sops signs a dotenv, JSON or YAML file. */
  private static final String SIGNATURE = "(?m)^[ \\t]*\"?(?:sops_)?mac\"?[=:] ?\"?(ENC\\[[^\\]]+)";

  private static final String BY_DOTENVX =
      "(?m)^[ \\t]*(?:export +)?(\\w+) *= *[\"'`]?(?:encrypted:|DOTENV-CIPHERTEXT-[-A-Z0-9]+-[A-Za-z0-9+/]+-)[A-Za-z0-9+/]{40}";

  private ForbiddenForeignWrites() {}

  /** Refuses an edit after which sops would not open a file, or a value would be in the clear. */
  static void requireSound(FileRewrite change) {
    Set<String> signatures = signatures(change.before);
    if (!signatures.isEmpty()
        && signatures.equals(signatures(change.after))
        && !Arrays.equals(change.before, change.after)) {
      throw ForbiddenWrites.refusal(change.file, "it is signed by sops, which alone can change it")
          .advise("Use 'sops edit' on it; for dotenv, with --input-type and --output-type.");
    }
    Set<String> exposed = encryptedNames(change.before);
    if (!exposed.isEmpty()) {
      exposed.removeAll(encryptedNames(change.after));
      exposed.retainAll(change.gained().keySet());
    }
    if (!exposed.isEmpty()) {
      String names = String.join(", ", exposed);
      throw ForbiddenWrites.refusal(
              change.file, "plain text would take the place of " + names + ", encrypted by dotenvx")
          .advise("'dotenvx set' gives an encrypted value a new one.");
    }
  }

  /** Refuses to replace all of such a file with one in the clear. */
  static void requireStillEncrypted(FileRewrite change) {
    if (isEncrypted(change.before) && !isEncrypted(change.after)) {
      throw ForbiddenWrites.refusal(
              change.file, "it contains values that sops or dotenvx encrypted")
          .advise("Choose another file.");
    }
  }

  private static boolean isEncrypted(byte[] content) {
    return !signatures(content).isEmpty() || !encryptedNames(content).isEmpty();
  }

  private static Set<String> signatures(byte[] content) {
    return found(content, SIGNATURE);
  }

  private static Set<String> encryptedNames(byte[] content) {
    return found(content, BY_DOTENVX);
  }

  /** A quick look spares every other edit the cost of a pattern. */
  private static Set<String> found(byte[] content, String pattern) {
    Set<String> found = new TreeSet<>();
    String text = Utf8.decode(content);
    if (ForeignCiphertext.mayBeIn(text)) {
      Pattern.compile(pattern).matcher(text).results().forEach(each -> found.add(each.group(1)));
    }
    return found;
  }
}
