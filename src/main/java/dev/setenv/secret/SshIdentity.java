package dev.setenv.secret;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.exceptionfactory.jagged.FileKey;
import com.exceptionfactory.jagged.RecipientStanza;
import com.exceptionfactory.jagged.RecipientStanzaReader;
import com.exceptionfactory.jagged.UnsupportedRecipientStanzaException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.UnrecoverableKeyException;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.RSAPrivateKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Cipher;
import org.jspecify.annotations.Nullable;

/** An SSH private key, which opens what was encrypted for its {@link SshRecipient}. */
final class SshIdentity implements RecipientStanzaReader {
  private static final String MAGIC = "openssh-key-v1\0";

  /** What PKCS #8 puts before a bare RSA key: its version and algorithm. */
  private static final String RSA_IN_PKCS8 = "020100300d06092a864886f70d0101010500";

  final SshRecipient recipient;

  /** An RSA key, or else null and the X25519 scalar of an Ed25519 key. */
  private final @Nullable Key rsa;

  private final byte[] scalar;

  private SshIdentity(SshRecipient recipient, @Nullable Key rsa, byte[] scalar) {
    this.recipient = recipient;
    this.rsa = rsa;
    this.scalar = scalar;
  }

  /**
   * Reads the lines from BEGIN to END. A runtime exception too means that they are no key.
   *
   * @throws UnrecoverableKeyException if the key has a passphrase
   */
  static SshIdentity parse(List<String> lines) throws GeneralSecurityException {
    if (lines.get(0).contains("ENCRYPTED") || lines.get(1).startsWith("Proc-Type:")) {
      throw new UnrecoverableKeyException();
    }
    byte[] content =
        Base64.getDecoder().decode(String.join("", lines.subList(1, lines.size() - 1)));
    if (lines.get(0).contains("OPENSSH")) {
      return ofOpenSsh(ByteBuffer.wrap(content));
    }
    return ofPkcs8(
        lines.get(0).contains("RSA")
            ? der(0x30, HexFormat.of().parseHex(RSA_IN_PKCS8), der(0x04, new byte[0], content))
            : content);
  }

  private static SshIdentity ofOpenSsh(ByteBuffer file) throws GeneralSecurityException {
    file.position(MAGIC.length());
    if (!new String(SshRecipient.field(file), US_ASCII).equals("none")) {
      throw new UnrecoverableKeyException();
    }
    // How a passphrase would be stretched, and the number of keys, which is always one.
    skip(file, 2);
    file.getInt();
    SshRecipient recipient = new SshRecipient(SshRecipient.field(file));
    ByteBuffer key = ByteBuffer.wrap(SshRecipient.field(file));
    // Two check numbers, and the type again.
    key.getLong();
    skip(key, 1);
    if (recipient.type.equals(SshRecipient.ED25519)) {
      skip(key, 1);
      byte[] seed = Arrays.copyOf(SshRecipient.field(key), X25519.BYTES);
      byte[] hash = MessageDigest.getInstance("SHA-512").digest(seed);
      return new SshIdentity(recipient, null, Arrays.copyOf(hash, X25519.BYTES));
    }
    BigInteger modulus = new BigInteger(1, SshRecipient.field(key));
    skip(key, 1);
    RSAPrivateKeySpec spec =
        new RSAPrivateKeySpec(modulus, new BigInteger(1, SshRecipient.field(key)));
    return new SshIdentity(
        recipient, KeyFactory.getInstance("RSA").generatePrivate(spec), new byte[0]);
  }

  private static SshIdentity ofPkcs8(byte[] content) throws GeneralSecurityException {
    RSAPrivateCrtKey key =
        (RSAPrivateCrtKey)
            KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(content));
    ByteBuffer wire = ByteBuffer.allocate(content.length);
    for (byte[] field :
        List.of(
            SshRecipient.RSA.getBytes(US_ASCII),
            key.getPublicExponent().toByteArray(),
            key.getModulus().toByteArray())) {
      wire.putInt(field.length).put(field);
    }
    return new SshIdentity(
        new SshRecipient(Arrays.copyOf(wire.array(), wire.position())), key, new byte[0]);
  }

  /** An element of DER whose length takes two bytes, as that of any RSA key does. */
  private static byte[] der(int tag, byte[] head, byte[] rest) {
    int length = head.length + rest.length;
    return ByteBuffer.allocate(4 + length)
        .put((byte) tag)
        .put((byte) 0x82)
        .putShort((short) length)
        .put(head)
        .put(rest)
        .array();
  }

  private static void skip(ByteBuffer fields, int count) {
    for (int i = 0; i < count; i++) {
      SshRecipient.field(fields);
    }
  }

  @Override
  public FileKey getFileKey(Iterable<RecipientStanza> stanzas) throws GeneralSecurityException {
    for (RecipientStanza stanza : stanzas) {
      List<String> arguments = stanza.getArguments();
      if (stanza.getType().equals(recipient.type) && arguments.indexOf(recipient.tag()) == 0) {
        return new FileKey(unwrapping(arguments).doFinal(stanza.getBody()));
      }
    }
    throw new UnsupportedRecipientStanzaException("No stanza is for this key");
  }

  private Cipher unwrapping(List<String> arguments) throws GeneralSecurityException {
    if (arguments.size() != (rsa == null ? 2 : 1)) {
      throw new GeneralSecurityException("The stanza has other arguments than its type's");
    } else if (rsa != null) {
      return SshRecipient.oaep(Cipher.DECRYPT_MODE, rsa);
    }
    byte[] share = Base64.getDecoder().decode(arguments.get(1));
    if (share.length != X25519.BYTES) {
      throw new GeneralSecurityException("The stanza's share is no point");
    }
    return recipient.wrapping(
        Cipher.DECRYPT_MODE, X25519.multiply(scalar, X25519.littleEndian(share)), share);
  }
}
