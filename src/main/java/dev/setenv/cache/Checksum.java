package dev.setenv.cache;

/**
 * What POSIX's {@code cksum} prints, the one sum that every system has. Java's CRC32 is another.
 */
final class Checksum {
  private static final int POLYNOMIAL = 0x04c11db7;

  private Checksum() {}

  static String of(byte[] content) {
    int[] table = new int[256];
    for (int i = 0; i < table.length; i++) {
      table[i] = i << 24;
      for (int bit = 0; bit < 8; bit++) {
        table[i] = (table[i] << 1) ^ (table[i] < 0 ? POLYNOMIAL : 0);
      }
    }
    int sum = 0;
    for (byte b : content) {
      sum = (sum << 8) ^ table[((sum >>> 24) ^ b) & 0xff];
    }
    for (int length = content.length; length != 0; length >>>= 8) {
      sum = (sum << 8) ^ table[((sum >>> 24) ^ length) & 0xff];
    }
    return Integer.toUnsignedString(~sum) + " " + content.length;
  }
}
