package dev.setenv.secret;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.config.TomlSpelling;
import dev.setenv.config.TomlStrings;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.Statement;
import dev.setenv.home.Scope;
import dev.setenv.io.TextFile;
import dev.setenv.project.EnvFiles;
import dev.setenv.text.Failure;
import dev.setenv.text.KeyedMerge;
import dev.setenv.text.Printable;
import dev.setenv.text.StrayText;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * A configuration or a locked file as git is to compare it, with a fingerprint for each secret.
 *
 * <p>A fingerprint is an HMAC of the name and the plain text under the viewer's own private key. So
 * it survives encrypting again, a committer cannot forge one, and nobody else can test a guess
 * against a diff that is pasted somewhere. A secret that the viewer cannot open shows its random
 * id, which says nothing of the value, and is marked because anyone could have copied it.
 */
public final class FingerprintView {
  private static final String HMAC = "HmacSHA256";
  private static final int BYTES = 6;
  private static final String EXPOSED = "known to a removed key";

  private final Keyring keyring;
  private final SecretComparison comparison;
  private final Path userHome;

  public FingerprintView(Scope scope) {
    keyring = new Keyring(scope, Terminal.NONE);
    comparison = new SecretComparison(keyring);
    userHome = scope.home().user();
  }

  /** A file that cannot be understood is given as it is. */
  public byte[] of(Path file, byte[] content) {
    try {
      return EnvFiles.isLocked(file)
          ? Utf8.encode(ofLocked(StoredSecret.ofFile(file, content)))
          : ofConfig(TextFile.decode(file, content, ISO_8859_1));
    } catch (Failure broken) {
      return content;
    }
  }

  private byte[] ofConfig(TextFile file) {
    if (!StrayText.hasConflict(file.text())) {
      TomlDocument document = TomlDocument.parse(file);
      return TomlStrings.replace(document, fingerprints(document)).file().bytes();
    }
    String text = file.text();
    for (KeyedMerge.Side side : KeyedMerge.Side.values()) {
      TomlDocument document = TomlDocument.parse(file.withText(side.of(file.text())));
      for (Map.Entry<TomlNode, String> each : fingerprints(document).entrySet()) {
        text = text.replace(each.getKey().source(), TomlSpelling.string(each.getValue()));
      }
    }
    return file.withText(text).bytes();
  }

  private Map<TomlNode, String> fingerprints(TomlDocument document) {
    Map<TomlNode, String> shown = new HashMap<>();
    for (StoredSecret secret : StoredSecret.in(document)) {
      shown.put(
          secret.nodeIn(document),
          comparison
              .open(secret)
              .map(plain ->
                  fingerprint(secret, TomlSpelling.path(secret.path()), plain) + warning(secret))
              .orElseGet(() -> unopened(secret)));
    }
    return shown;
  }

  /** A comment may hold an old password, so it is a fingerprint too. */
  private String ofLocked(StoredSecret secret) {
    byte[] plain = comparison.open(secret).orElse(null);
    if (plain == null) {
      return unopened(secret) + "\n";
    }
    Dotenv dotenv = Dotenv.parse(TextFile.decode(secret.location().file(), plain, ISO_8859_1));
    Set<String> exposed = Exposures.in(secret, plain, false).keySet();
    StringBuilder text = new StringBuilder();
    for (Statement statement : dotenv.statements()) {
      String start = statement instanceof Statement.Assignment line ? line.name() + "=" : "# ";
      if (!(statement instanceof Statement.Blank)) {
        byte[] written = Utf8.encode(dotenv.textOf(statement).strip());
        text.append(start).append(fingerprint(secret, start, written));
      }
      if (statement instanceof Statement.Assignment line && exposed.contains(line.name())) {
        text.append(" (" + EXPOSED + ")");
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** The id is a committer's text, so only its start is shown. */
  private static String unopened(StoredSecret secret) {
    String id = secret.id();
    return "unopened:" + id.substring(0, Math.min(id.length(), 2 * BYTES)) + warning(secret);
  }

  /** Shown so that dismissing it is a change that a reviewer sees. */
  private static String warning(StoredSecret secret) {
    int count = secret.record().map(record -> record.exposed().size()).orElse(0);
    String which = secret.isFile() ? Printable.count(count, "value") + " " : "";
    return count == 0 ? "" : " (" + which + EXPOSED + ")";
  }

  private String fingerprint(StoredSecret secret, String name, byte[] plain) {
    Identities own =
        keyring
            .find()
            .or(() -> new SshDirectory(userHome).keyFor(secret.ciphertext()))
            .orElseThrow();
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(new SecretKeySpec(Utf8.encode(own.text().reveal()), HMAC));
      mac.update(Utf8.encode("setenv fingerprint\0" + name + "\0"));
      return "secret:" + HexFormat.of().formatHex(mac.doFinal(plain), 0, BYTES);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has " + HMAC, e);
    }
  }
}
