package dev.setenv.secret;

import com.exceptionfactory.jagged.FileKey;
import com.exceptionfactory.jagged.RecipientStanza;
import com.exceptionfactory.jagged.RecipientStanzaReader;
import com.exceptionfactory.jagged.UnsupportedRecipientStanzaException;
import com.exceptionfactory.jagged.bech32.Bech32;
import com.exceptionfactory.jagged.bech32.Bech32Address;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.util.Base64;
import java.util.List;
import javax.crypto.Cipher;

/**
 * An age private key. Jagged has a reader for these too, but it first generates a key pair that it
 * does not use, which would be a tenth of the time that entering a project with a secret takes.
 */
final class AgeIdentity implements RecipientStanzaReader {
  private static final String TYPE = "X25519";
  private static final int SHARE_CHARACTERS = 43;

  /** A file key and its tag. */
  private static final int BODY_BYTES = 32;

  private final byte[] scalar;
  private final byte[] point;

  /** Takes the key's line. A runtime exception too means that it is no key. */
  AgeIdentity(String line) throws GeneralSecurityException {
    Bech32Address address = Bech32.getDecoder().decode(line);
    scalar = address.getData();
    if (!line.startsWith(Identities.PREFIX)
        || address.getHumanReadablePart().length() != Identities.PREFIX.length() - 1
        || scalar.length != X25519.BYTES) {
      throw new InvalidKeyException("another kind of key");
    }
    point = X25519.multiply(scalar, X25519.BASE_POINT);
  }

  String publicKey() {
    return Bech32.getEncoder().encode("age", point).toString();
  }

  @Override
  public FileKey getFileKey(Iterable<RecipientStanza> stanzas) throws GeneralSecurityException {
    for (RecipientStanza stanza : stanzas) {
      List<String> arguments = stanza.getArguments();
      if (stanza.getType().equals(TYPE)
          && arguments.size() == 1
          && arguments.getFirst().length() == SHARE_CHARACTERS
          && stanza.getBody().length == BODY_BYTES) {
        try {
          return unwrap(Base64.getDecoder().decode(arguments.getFirst()), stanza.getBody());
        } catch (GeneralSecurityException | IllegalArgumentException expected) {
          // It is someone else's, or damaged.
        }
      }
    }
    throw new UnsupportedRecipientStanzaException("No stanza is for this key");
  }

  private FileKey unwrap(byte[] share, byte[] body) throws GeneralSecurityException {
    byte[] secret = X25519.multiply(scalar, X25519.littleEndian(share));
    return new FileKey(
        X25519.wrapping(Cipher.DECRYPT_MODE, secret, share, point, TYPE).doFinal(body));
  }
}
