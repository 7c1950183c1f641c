package dev.setenv.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Keeps edits apart, between processes and between threads. It may be taken again inside. */
public final class EditLock {
  private static final ReentrantLock THREADS = new ReentrantLock();

  private static final Set<Path> HELD = new HashSet<>();

  private EditLock() {}

  public static <T> T holding(Path lockFile, Supplier<T> work) {
    THREADS.lock();
    boolean outermost = HELD.add(lockFile);
    try {
      if (!outermost) {
        return work.get();
      }
      Disk.createPrivateDirectories(Disk.parent(lockFile));
      try (FileChannel channel =
          FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        channel.lock();
        return work.get();
      }
    } catch (IOException e) {
      throw Disk.failure("lock", lockFile, e);
    } finally {
      if (outermost) {
        HELD.remove(lockFile);
      }
      THREADS.unlock();
    }
  }
}
