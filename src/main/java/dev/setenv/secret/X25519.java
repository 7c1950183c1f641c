package dev.setenv.secret;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.interfaces.XECKey;
import java.security.interfaces.XECPrivateKey;
import java.security.interfaces.XECPublicKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.NamedParameterSpec;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.Mac;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** How age wraps a file key for an X25519 or Ed25519 key. The JDK does the sums. */
final class X25519 {
  static final int BYTES = 32;
  static final String LABEL = "age-encryption.org/v1/";
  static final BigInteger BASE_POINT = BigInteger.valueOf(9);

  private X25519() {}

  /** Fails for a point of small order, whose product anyone could guess. */
  static byte[] multiply(byte[] scalar, BigInteger point) throws GeneralSecurityException {
    KeyAgreement agreement = KeyAgreement.getInstance("X25519");
    agreement.init(new Scalar(scalar));
    agreement.doPhase(new Point(point), true);
    return agreement.generateSecret();
  }

  /** The cipher of a stanza's body, from the secret that both sides can work out. */
  static Cipher wrapping(int mode, byte[] secret, byte[] share, byte[] recipient, String type)
      throws GeneralSecurityException {
    byte[] salt = ByteBuffer.allocate(2 * BYTES).put(share).put(recipient).array();
    Cipher cipher = Cipher.getInstance("ChaCha20-Poly1305");
    cipher.init(
        mode,
        new SecretKeySpec(derive(secret, salt, type), "ChaCha20"),
        new IvParameterSpec(new byte[12]));
    return cipher;
  }

  /** One block of HKDF with SHA-256 (RFC 5869), for a type of stanza. */
  static byte[] derive(byte[] secret, byte[] salt, String type) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(salt, mac.getAlgorithm()));
    mac.init(new SecretKeySpec(mac.doFinal(secret), mac.getAlgorithm()));
    mac.update((LABEL + type).getBytes(US_ASCII));
    return mac.doFinal(new byte[] {1});
  }

  /** A coordinate of either curve, whose top bit is no part of it. */
  static BigInteger littleEndian(byte[] bytes) {
    byte[] reversed = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      reversed[i] = bytes[bytes.length - 1 - i];
    }
    return new BigInteger(1, reversed).clearBit(255);
  }

  /** Not from the JDK's key factory, whose pattern switches generate classes at each start. */
  @SuppressWarnings("serial") // No key is ever serialized.
  private abstract static class BareKey implements Key, XECKey {
    @Override
    public String getAlgorithm() {
      return "XDH";
    }

    @Override
    public AlgorithmParameterSpec getParams() {
      return NamedParameterSpec.X25519;
    }

    @Override
    public @Nullable String getFormat() {
      return null;
    }

    @Override
    public byte @Nullable [] getEncoded() {
      return null;
    }
  }

  @SuppressWarnings("serial")
  private static final class Point extends BareKey implements XECPublicKey {
    private final BigInteger coordinate;

    Point(BigInteger coordinate) {
      this.coordinate = coordinate;
    }

    @Override
    public BigInteger getU() {
      return coordinate;
    }
  }

  @SuppressWarnings("serial")
  private static final class Scalar extends BareKey implements XECPrivateKey {
    private final byte[] bytes;

    Scalar(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public Optional<byte[]> getScalar() {
      return Optional.of(bytes.clone());
    }
  }
}
