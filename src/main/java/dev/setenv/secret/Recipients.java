package dev.setenv.secret;

import com.exceptionfactory.jagged.EncryptingChannelFactory;
import com.exceptionfactory.jagged.RecipientStanzaWriter;
import com.exceptionfactory.jagged.framework.armor.ArmoredEncryptingChannelFactory;
import com.exceptionfactory.jagged.framework.stream.StandardEncryptingChannelFactory;
import com.exceptionfactory.jagged.x25519.X25519RecipientStanzaWriterFactory;
import dev.setenv.project.AccessLists;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Public keys, and encryption that any one of their owners can undo. */
public final class Recipients {
  /** jagged reads a header only if it fits in 64 KiB. */
  private static final int MAX_KEYS = 500;

  private static final int AGE_STANZA_BYTES = 98;
  private static final int MAX_STANZAS_BYTES = 62_000;

  private final Map<String, RecipientStanzaWriter> writers = new LinkedHashMap<>();

  Recipients(Collection<String> keys) {
    int bytes = 0;
    for (String key : keys) {
      RecipientStanzaWriter writer = writer(key, null);
      writers.put(key, writer);
      bytes += writer instanceof SshRecipient ssh ? ssh.stanzaBytes() : AGE_STANZA_BYTES;
      bytes += ReaderRecord.BYTES_PER_KEY;
    }
    if (writers.size() > MAX_KEYS) {
      throw Failure.of("There are more recipients than the limit of " + MAX_KEYS);
    } else if (bytes > MAX_STANZAS_BYTES) {
      throw Failure.of("The recipients take more room than an encrypted value has for them")
          .advise("An ssh-rsa key takes as much as five to seven others. Replace some of those.");
    }
  }

  /** For the keys of a list. An unusable one is reported at its line. */
  public static Recipients of(Collection<String> keys, AccessLists lists) {
    try {
      return new Recipients(keys);
    } catch (Failure failure) {
      keys.forEach(key -> checkListed(key, lists));
      throw failure;
    }
  }

  public static void checkListed(String key, AccessLists lists) {
    check(key, lists.locate(key).orElse(null));
  }

  /** Refuses what is no public key, without repeating it: it may be a private one. */
  public static void check(String key, @Nullable Location location) {
    writer(key, location);
  }

  private static RecipientStanzaWriter writer(String key, @Nullable Location location) {
    try {
      if (key.startsWith("age1")) {
        return X25519RecipientStanzaWriterFactory.newRecipientStanzaWriter(key);
      } else if (key.startsWith("ssh-")) {
        return SshRecipient.parse(key);
      }
    } catch (GeneralSecurityException | RuntimeException expected) {
      // Said below, in words that do not quote the text.
    }
    String problem = "the recipient is not an age or SSH public key";
    if (key.toUpperCase(Locale.ROOT).contains(Identities.PREFIX) || key.contains("PRIVATE KEY")) {
      problem = "the recipient is a private key, which must stay with its owner";
    } else if (key.startsWith("age1")) {
      problem = "the recipient is mistyped or cut short, or is a plugin's key";
    } else if (key.startsWith("ssh-")) {
      problem =
          "the recipient is not one whole ssh-ed25519 key, or ssh-rsa key of 2048 bits or more";
    }
    throw (location == null
            ? Failure.of("T" + problem.substring(1))
            : Failure.at(location, problem))
        .advise("Use the age1… that 'setenv secret key public' prints for its owner,")
        .advise("or the line of their id_ed25519.pub or id_rsa.pub, in quotes.");
  }

  public Set<String> keys() {
    return Collections.unmodifiableSet(writers.keySet());
  }

  /** The text of an {@code age} value. Only what stays in setenv's own folder has no record. */
  String encryptValue(byte[] plain, ReaderRecord... record) {
    return Base64.getEncoder()
        .encodeToString(encrypt(plain, new StandardEncryptingChannelFactory(), record));
  }

  /** The content of a locked file: in age's ASCII armor, which git and editors leave readable. */
  byte[] encryptFile(byte[] plain, ReaderRecord... record) {
    return encrypt(plain, new ArmoredEncryptingChannelFactory(), record);
  }

  /** What takes the place of a secret: a locked file's content, or a value's text. */
  byte[] encryptLike(StoredSecret secret, byte[] plain, ReaderRecord record) {
    return secret.isFile() ? encryptFile(plain, record) : Utf8.encode(encryptValue(plain, record));
  }

  private byte[] encrypt(byte[] plain, EncryptingChannelFactory factory, ReaderRecord... records) {
    List<RecipientStanzaWriter> all = new ArrayList<>(writers.values());
    for (ReaderRecord record : records) {
      all.add(fileKey -> List.of(record.stanza()));
    }
    ByteArrayOutputStream encrypted = new ByteArrayOutputStream();
    try (WritableByteChannel channel =
        factory.newEncryptingChannel(Channels.newChannel(encrypted), all)) {
      ByteBuffer rest = ByteBuffer.wrap(plain);
      while (rest.hasRemaining()) {
        channel.write(rest);
      }
    } catch (GeneralSecurityException | IOException e) {
      throw Failure.of("Cannot encrypt for these recipients")
          .advise("One of their keys is not a usable key.")
          .causedBy(e);
    }
    return encrypted.toByteArray();
  }
}
