package dev.setenv.secret;

import dev.setenv.profile.Mask;
import dev.setenv.text.Utf8;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Copies a stream, with a mask in the place of each secret, however it is cut into writes. */
public final class Redactor {
  /** How long the start of a secret is waited on, before it may be taken for a prompt's end. */
  private static final int PATIENCE_MILLIS = 100;

  private static final int POLL_MILLIS = 5;
  private static final int MOST_RELEASED = 3;

  /** A stretch of the stream, by its offsets. */
  private record Span(long start, long end) {}

  private final AhoCorasick prefixes;
  private final int releasable;
  private final OutputStream out;
  private final ByteArrayOutputStream held = new ByteArrayOutputStream();
  private final Deque<Span> found = new ArrayDeque<>();
  private long read;
  private long written;
  private boolean masking;

  public Redactor(List<byte[]> secrets, OutputStream out) {
    this.out = out;
    prefixes = new AhoCorasick(secrets);
    int most = MOST_RELEASED;
    for (byte[] secret : secrets) {
      most = Math.min(most, secret.length / 2);
    }
    releasable = most;
  }

  /** Copies to the end of the input. */
  public void copy(InputStream in) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      take(buffer, count);
      // What was released earlier counts, or a slow writer would get all of a secret out.
      if (held.size() > 0 && prefixes.undecided() <= releasable && staysSilent(in)) {
        // If it was a secret's start after all, the rest is still masked.
        writeUpTo(read);
      }
    }
    writeUpTo(read);
  }

  private void take(byte[] bytes, int count) throws IOException {
    held.write(bytes, 0, count);
    for (int i = 0; i < count; i++) {
      int length = prefixes.next(bytes[i]);
      long start = ++read - length;
      if (length > 0) {
        while (!found.isEmpty() && found.getLast().end() >= start) {
          start = Math.min(start, found.removeLast().start());
        }
        found.add(new Span(start, read));
      }
    }
    writeUpTo(Math.max(written, read - prefixes.undecided()));
  }

  private static boolean staysSilent(InputStream in) throws IOException {
    for (int waited = 0; waited < PATIENCE_MILLIS && in.available() == 0; waited += POLL_MILLIS) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    return in.available() == 0;
  }

  private void writeUpTo(long end) throws IOException {
    byte[] bytes = held.toByteArray();
    long first = written;
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    while (written < end) {
      Span secret = found.peek();
      boolean inside = secret != null && secret.start() <= written;
      long next = secret == null ? end : Math.min(end, inside ? secret.end() : secret.start());
      if (!inside) {
        result.write(bytes, (int) (written - first), (int) (next - written));
      } else if (!masking) {
        result.writeBytes(Utf8.encode(Mask.TEXT));
      }
      if (secret != null && next == secret.end()) {
        found.remove();
      }
      masking = inside;
      written = next;
    }
    held.reset();
    held.write(bytes, (int) (end - first), (int) (read - end));
    result.writeTo(out);
  }
}
