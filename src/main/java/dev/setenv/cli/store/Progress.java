package dev.setenv.cli.store;

import dev.setenv.cli.call.Console;
import java.time.Duration;
import java.time.Instant;

/** Counts the steps of a transfer on standard error, once it is clear that it is a long one. */
final class Progress implements Runnable, AutoCloseable {
  private static final Duration ON_A_TERMINAL = Duration.ofMillis(200);
  private static final Duration IN_A_LOG = Duration.ofSeconds(5);

  private final Console console;
  private final String verb;
  private final int total;
  private Instant last;
  private int steps;
  private int shownWidth;

  /** A total of 0 is one that is not known. */
  Progress(Console console, String verb, int total) {
    this.console = console;
    this.verb = verb;
    this.total = total;
    last = console.clock().instant();
  }

  @Override
  public synchronized void run() {
    steps++;
    Instant now = console.clock().instant();
    boolean terminal = console.err().isTerminal();
    if (terminal && steps == total) {
      // What is said next is not to start in the middle of the line.
      close();
      return;
    } else if (now.isBefore(last.plus(terminal ? ON_A_TERMINAL : IN_A_LOG))) {
      return;
    }
    last = now;
    String text = verb + " " + steps + (total == 0 ? "" : " of " + total) + "…";
    console.err().exact(terminal ? "\r" + text : text + "\n");
    shownWidth = terminal ? text.length() : 0;
  }

  @Override
  public synchronized void close() {
    if (shownWidth > 0) {
      console.err().exact("\r" + " ".repeat(shownWidth) + "\r");
      shownWidth = 0;
    }
  }
}
