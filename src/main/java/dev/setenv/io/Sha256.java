package dev.setenv.io;

import dev.setenv.text.Utf8;

/** The hash for content that someone might try to pass off as other content. */
public final class Sha256 {
  private Sha256() {}

  public static String of(String text) {
    return of(Utf8.encode(text));
  }

  public static String of(byte[] bytes) {
    return Digest.SHA_256.of(bytes);
  }
}
