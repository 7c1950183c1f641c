package dev.setenv.io;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's hash functions. {@link MessageDigest} first starts the security providers, which a
 * prompt without secrets has no other use for. So where the launcher has opened the JDK's package,
 * the same implementation is called directly. Anywhere else, the official way gives the same hash.
 */
public enum Digest {
  SHA_1("SHA-1", "SHA"),
  SHA_256("SHA-256", "SHA2$SHA256");

  private final String algorithm;
  private final String implementation;

  Digest(String algorithm, String implementation) {
    this.algorithm = algorithm;
    this.implementation = implementation;
  }

  /** The hash, in hexadecimal, of some parts that follow each other. */
  public String of(byte[]... parts) {
    byte[] hash = Direct.ENGINE == null ? null : Direct.ENGINE.hash(implementation, parts);
    return HexFormat.of().formatHex(hash == null ? throughProvider(parts) : hash);
  }

  private byte[] throughProvider(byte[]... parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance(algorithm);
      for (byte[] part : parts) {
        digest.update(part);
      }
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has " + algorithm, e);
    }
  }

  /** The two methods of {@link java.security.MessageDigestSpi} that make a hash. */
  private record Direct(Method update, Method finish) {
    private static final String PACKAGE = "sun.security.provider.";
    private static final @Nullable Direct ENGINE = find();

    private static @Nullable Direct find() {
      try {
        Class<?> base = Class.forName(PACKAGE + "DigestBase");
        Method update = base.getDeclaredMethod("engineUpdate", byte[].class, int.class, int.class);
        Method finish = base.getDeclaredMethod("engineDigest");
        return update.trySetAccessible() && finish.trySetAccessible()
            ? new Direct(update, finish)
            : null;
      } catch (ReflectiveOperationException anotherJava) {
        return null;
      }
    }

    byte @Nullable [] hash(String implementation, byte[]... parts) {
      try {
        Constructor<?> maker = Class.forName(PACKAGE + implementation).getDeclaredConstructor();
        maker.setAccessible(true);
        Object state = maker.newInstance();
        for (byte[] part : parts) {
          update.invoke(state, part, 0, part.length);
        }
        return (byte[]) finish.invoke(state);
      } catch (ReflectiveOperationException anotherJava) {
        return null;
      }
    }
  }
}
