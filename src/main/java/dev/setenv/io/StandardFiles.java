package dev.setenv.io;

import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.function.IntSupplier;

/**
 * The working directory and the standard streams as the system sees them: what a started program
 * inherits, and what {@code /dev/stdin} names. They are the process's own, except that calls which
 * share a process, as in the tests, each bring theirs.
 */
public record StandardFiles(Path directory, Path in, Path out, Path err) {
  private static final ThreadLocal<StandardFiles> BROUGHT = new InheritableThreadLocal<>();

  /** Has these stand for the process's own, in this thread and in those that it starts. */
  public int during(IntSupplier call) {
    BROUGHT.set(this);
    try {
      return call.getAsInt();
    } finally {
      BROUGHT.remove();
    }
  }

  public static Path input() {
    StandardFiles own = BROUGHT.get();
    return own == null ? Path.of("/dev/stdin") : own.in;
  }

  public static Path output() {
    StandardFiles own = BROUGHT.get();
    return own == null ? Path.of("/dev/stdout") : own.out;
  }

  /** Where a program's standard error goes if it is to reach the user. */
  public static Redirect error() {
    StandardFiles own = BROUGHT.get();
    return own == null ? Redirect.INHERIT : Redirect.appendTo(own.err.toFile());
  }

  /** Hands a program all three streams. */
  public static ProcessBuilder handedTo(ProcessBuilder builder) {
    StandardFiles own = BROUGHT.get();
    return own == null
        ? builder.inheritIO()
        : builder
            .redirectInput(own.in.toFile())
            .redirectOutput(Redirect.appendTo(own.out.toFile()))
            .redirectError(error());
  }

  static ProcessBuilder inDirectory(ProcessBuilder builder) {
    StandardFiles own = BROUGHT.get();
    return own == null ? builder : builder.directory(own.directory.toFile());
  }
}
