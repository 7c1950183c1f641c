package dev.setenv.secret;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.exceptionfactory.jagged.FileKey;
import com.exceptionfactory.jagged.RecipientStanza;
import com.exceptionfactory.jagged.RecipientStanzaWriter;
import dev.setenv.io.Sha256;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.SecureRandom;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.RSAPublicKeySpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import javax.crypto.Cipher;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;

/** An SSH public key, and the stanzas that the age program writes for it. The JDK does the sums. */
final class SshRecipient implements RecipientStanzaWriter {
  static final String ED25519 = "ssh-ed25519";
  static final String RSA = "ssh-rsa";

  private static final int SMALLEST_RSA_BITS = 2048;
  private static final BigInteger PRIME = BigInteger.TWO.pow(255).subtract(BigInteger.valueOf(19));

  static final class Stanza implements RecipientStanza {
    private final String type;
    private final List<String> arguments;
    private final byte[] body;

    Stanza(String type, List<String> arguments, byte[] body) {
      this.type = type;
      this.arguments = arguments;
      this.body = body;
    }

    @Override
    public String getType() {
      return type;
    }

    @Override
    public List<String> getArguments() {
      return arguments;
    }

    @Override
    public byte[] getBody() {
      return body;
    }
  }

  final String type;

  private final byte[] wire;

  /** An RSA key's modulus, or the X25519 point that an Ed25519 key maps to. */
  private final BigInteger number;

  private final BigInteger exponent;

  /** Takes a key in SSH's binary form. A runtime exception too means that it is none. */
  SshRecipient(byte[] wire) throws InvalidKeyException {
    this.wire = wire.clone();
    ByteBuffer fields = ByteBuffer.wrap(wire);
    type = new String(field(fields), US_ASCII);
    byte[] first = field(fields);
    if (type.equals(ED25519) && first.length == X25519.BYTES) {
      // RFC 7748 maps the curves by u = (1 + y) / (1 - y).
      BigInteger y = X25519.littleEndian(first);
      number =
          BigInteger.ONE.add(y).multiply(BigInteger.ONE.subtract(y).modInverse(PRIME)).mod(PRIME);
      exponent = BigInteger.ZERO;
    } else if (type.equals(RSA)) {
      exponent = new BigInteger(1, first);
      number = new BigInteger(1, field(fields));
    } else {
      throw new InvalidKeyException("another type");
    }
    if (fields.hasRemaining() || (type.equals(RSA) && number.bitLength() < SMALLEST_RSA_BITS)) {
      throw new InvalidKeyException("another size");
    }
  }

  /** Takes {@code TYPE BASE64}, spelled as ssh-keygen spells it. */
  static SshRecipient parse(String text) throws InvalidKeyException {
    SshRecipient key =
        new SshRecipient(Base64.getDecoder().decode(text.substring(text.indexOf(' ') + 1)));
    if (!key.toString().equals(text)) {
      throw new InvalidKeyException("another spelling");
    }
    return key;
  }

  /** The next of the length-prefixed fields that SSH's binary forms are made of. */
  static byte[] field(ByteBuffer fields) {
    int length = fields.getInt();
    byte[] field = new byte[Objects.checkIndex(length, fields.remaining() + 1)];
    fields.get(field);
    return field;
  }

  @Override
  public Iterable<RecipientStanza> getRecipientStanzas(FileKey fileKey)
      throws GeneralSecurityException {
    if (type.equals(RSA)) {
      Key key =
          KeyFactory.getInstance("RSA").generatePublic(new RSAPublicKeySpec(number, exponent));
      return List.of(
          new Stanza(
              type, List.of(tag()), oaep(Cipher.ENCRYPT_MODE, key).doFinal(fileKey.getEncoded())));
    }
    byte[] ephemeral = new byte[X25519.BYTES];
    new SecureRandom().nextBytes(ephemeral);
    byte[] share = X25519.multiply(ephemeral, X25519.BASE_POINT);
    byte[] body =
        wrapping(Cipher.ENCRYPT_MODE, X25519.multiply(ephemeral, number), share)
            .doFinal(fileKey.getEncoded());
    return List.of(new Stanza(type, List.of(tag(), unpadded(share)), body));
  }

  /** How much of a file's header its stanza takes, at most. */
  int stanzaBytes() {
    return type.equals(RSA) ? 24 + number.bitLength() * 17 / 100 : 110;
  }

  /** Tells the key's owner which stanza to try. */
  String tag() {
    return unpadded(HexFormat.of().parseHex(Sha256.of(wire), 0, 8));
  }

  /** What wraps a file key for an Ed25519 key, given the secret that both sides can work out. */
  Cipher wrapping(int mode, byte[] agreed, byte[] share) throws GeneralSecurityException {
    byte[] tweak = X25519.derive(new byte[0], wire, ED25519);
    byte[] point = new byte[X25519.BYTES];
    for (int i = 0; i < point.length; i++) {
      point[i] = number.shiftRight(Byte.SIZE * i).byteValue();
    }
    byte[] tweaked = X25519.multiply(tweak, X25519.littleEndian(agreed));
    return X25519.wrapping(mode, tweaked, share, point, ED25519);
  }

  static Cipher oaep(int mode, Key key) throws GeneralSecurityException {
    PSource label = new PSource.PSpecified((X25519.LABEL + RSA).getBytes(US_ASCII));
    Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPPadding");
    cipher.init(
        mode, key, new OAEPParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, label));
    return cipher;
  }

  private static String unpadded(byte[] bytes) {
    return Base64.getEncoder().withoutPadding().encodeToString(bytes);
  }

  @Override
  public String toString() {
    return type + " " + Base64.getEncoder().encodeToString(wire);
  }
}
