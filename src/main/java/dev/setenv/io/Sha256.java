package dev.setenv.io;

import dev.setenv.text.Utf8;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The hash for content that someone might try to pass off as other content. */
public final class Sha256 {
  /** Shared, as each new one is made by reflection. */
  private static @Nullable MessageDigest shared;

  private Sha256() {}

  public static String of(String text) {
    return of(Utf8.encode(text));
  }

  public static synchronized String of(byte[] bytes) {
    if (shared == null) {
      shared = digest();
    }
    return HexFormat.of().formatHex(shared.digest(bytes));
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }
}
