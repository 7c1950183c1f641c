package dev.setenv.cli;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Watches the launcher or shell that waits for our script. sh cannot pass a signal on while it
 * waits, so without this a TERM would leave the JVM and a secret's command running.
 */
final class WaitingProcess extends Thread {
  /** Most calls are over before the first look, and so load none of its classes. */
  private static final int POLL_MILLIS = 200;

  private final long pid;
  private final Runnable whenGone;

  WaitingProcess(long pid, Runnable whenGone) {
    this.pid = pid;
    this.whenGone = whenGone;
    setDaemon(true);
  }

  @Override
  public void run() {
    do {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    } while (isAnAncestor());
    // In a sandbox that hides or renumbers processes, we do not even find ourselves.
    if (ProcessHandle.current().info().command().orElse("").endsWith("/java")) {
      whenGone.run();
    }
  }

  /** One that has ended still exists until it is waited for, but it has lost its children. */
  private boolean isAnAncestor() {
    Optional<ProcessHandle> above = ProcessHandle.current().parent();
    while (above.isPresent() && above.get().pid() != pid) {
      above = above.get().parent();
    }
    return above.isPresent();
  }
}
