package dev.setenv.secret;

import static java.util.Objects.requireNonNull;

import com.exceptionfactory.jagged.FileKey;
import com.exceptionfactory.jagged.RecipientStanza;
import com.exceptionfactory.jagged.RecipientStanzaReader;
import com.exceptionfactory.jagged.UnsupportedRecipientStanzaException;
import com.exceptionfactory.jagged.framework.stream.StandardDecryptingChannelFactory;
import com.exceptionfactory.jagged.x25519.X25519KeyPairGenerator;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Secret;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.UnrecoverableKeyException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One person's private keys: the current one first, then those that it replaced. */
public final class Identities {
  static final String PREFIX = "AGE-SECRET-KEY-1";

  private final Map<String, RecipientStanzaReader> readers = new LinkedHashMap<>();
  private final Map<String, String> publicKeys = new HashMap<>();
  private final String origin;
  private final String text;
  private int luckyKey;
  private int luckyStanza;
  private boolean unmatched;

  /**
   * Reads age's identity format: a key on each line, and comments. SSH keys may stand there too.
   *
   * @param origin where the text is from, in words for an error
   */
  public Identities(Secret content, String origin) {
    this.origin = origin;
    List<String> lines = new ArrayList<>();
    for (String line :
        Lines.fields(Lines.normalize(content.reveal().replace("\ufeff", "")), '\n')) {
      // The age program takes no space round a key.
      lines.add(line.strip());
    }
    text = Lines.terminated(String.join("\n", lines));
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      try {
        if (line.startsWith("-----BEGIN ")) {
          int end = i + lines.subList(i, lines.size()).indexOf(line.replace("BEGIN", "END"));
          addSshKey(lines.subList(i, end + 1));
          i = end;
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          AgeIdentity identity = new AgeIdentity(line);
          readers.put(line, identity);
          publicKeys.put(line, identity.publicKey());
        }
      } catch (UnrecoverableKeyException e) {
        throw Failure.of(
                "Cannot read the key in "
                    + origin
                    + ": it has a passphrase, which setenv does not support")
            .advise(
                "Use setenv's own key instead: ask a teammate to add the output of 'setenv secret key public'.");
      } catch (GeneralSecurityException | RuntimeException e) {
        throw unusable(
            "line "
                + (i + 1)
                + (line.startsWith("-----")
                    ? " does not start a whole ssh-ed25519 or ssh-rsa private key"
                    : " is not an age private key"));
      }
    }
    if (readers.isEmpty()) {
      throw unusable("there is no key in it");
    }
  }

  private void addSshKey(List<String> lines) throws GeneralSecurityException {
    SshIdentity identity = SshIdentity.parse(lines);
    String key = String.join("\n", lines);
    readers.put(key, identity);
    publicKeys.put(key, identity.recipient.toString());
  }

  /** Reads an identity file, in UTF-8 or as PowerShell writes it. */
  public static Identities read(Path file, byte[] content) {
    String text = TextFile.decode(file, content, StandardCharsets.ISO_8859_1).text();
    return new Identities(new Secret(text), file.toString());
  }

  static Identities generate(String origin) {
    try {
      String key = new X25519KeyPairGenerator().generateKeyPair().getPrivate().toString();
      Identities bare = new Identities(new Secret(key), origin);
      return new Identities(new Secret("# public key: " + bare.publicKey() + "\n" + key), origin);
    } catch (GeneralSecurityException e) {
      throw unsupported(e);
    }
  }

  /** These keys, followed by those of the older ones that are not among them. */
  Identities over(Identities older) {
    StringBuilder merged = new StringBuilder(text);
    for (String key : older.readers.keySet()) {
      if (!readers.containsKey(key)) {
        merged.append("\n# earlier public key: ").append(older.publicKeyOf(key));
        merged.append('\n').append(key).append('\n');
      }
    }
    return new Identities(new Secret(merged.toString()), older.origin);
  }

  /** The keys as a file that {@code age -i} reads, unless an SSH key is there among others. */
  public Secret text() {
    return new Secret(text);
  }

  public String publicKey() {
    return publicKeyOf(readers.keySet().iterator().next());
  }

  /** The current public key, then the earlier ones. */
  public List<String> publicKeys() {
    return readers.keySet().stream().map(this::publicKeyOf).toList();
  }

  private String publicKeyOf(String key) {
    return requireNonNull(publicKeys.get(key));
  }

  /** Whether a stanza of the file is for one of these keys, which only SSH keys' stanzas tell. */
  boolean isNamedIn(Ciphertext ciphertext) {
    for (RecipientStanzaReader reader : readers.values()) {
      if (reader instanceof SshIdentity key
          && ciphertext.hasStanza(key.recipient.type + " " + key.recipient.tag())) {
        return true;
      }
    }
    return false;
  }

  byte[] decrypt(Ciphertext ciphertext) {
    InputStream encrypted = new ByteArrayInputStream(ciphertext.binary());
    unmatched = false;
    try (ReadableByteChannel channel =
        new StandardDecryptingChannelFactory()
            .newDecryptingChannel(Channels.newChannel(encrypted), List.of(this::fileKey))) {
      return Channels.newInputStream(channel).readAllBytes();
    } catch (GeneralSecurityException | IOException | RuntimeException e) {
      if (!unmatched) {
        throw ciphertext.damaged().causedBy(e);
      }
      throw ciphertext
          .failure("it was not encrypted for the key in " + origin + ", or it is damaged")
          .advise("Someone who can read it can let you in with:")
          .advise("  setenv secret recipients add " + publicKey())
          .causedBy(e);
    }
  }

  /**
   * A header does not say which stanza is whose, and each try costs a key agreement. But a file's
   * values list their recipients in one order, so the search starts where the last one ended.
   */
  private FileKey fileKey(Iterable<RecipientStanza> header) throws GeneralSecurityException {
    List<RecipientStanza> stanzas = new ArrayList<>();
    for (RecipientStanza stanza : header) {
      stanzas.add(stanza);
    }
    List<RecipientStanzaReader> keys = new ArrayList<>(readers.values());
    for (int k = 0; k < keys.size(); k++) {
      for (int s = 0; s < stanzas.size(); s++) {
        int key = (luckyKey + k) % keys.size();
        int stanza = (luckyStanza + s) % stanzas.size();
        try {
          FileKey fileKey = keys.get(key).getFileKey(List.of(stanzas.get(stanza)));
          luckyKey = key;
          luckyStanza = stanza;
          return fileKey;
        } catch (UnsupportedRecipientStanzaException expected) {
          // It is someone else's.
        }
      }
    }
    unmatched = true;
    throw new UnsupportedRecipientStanzaException("No stanza matched");
  }

  private Failure unusable(String problem) {
    return Failure.of("Cannot read the key in " + origin + ": " + problem)
        .advise("A key is a line that starts " + PREFIX + ", as from 'setenv secret key export'.")
        .advise("For an SSH key, give the private file: the one without .pub.");
  }

  private static Failure unsupported(GeneralSecurityException cause) {
    return Failure.of("This Java cannot work with X25519 keys").causedBy(cause);
  }
}
