package dev.setenv.cli;

import dev.setenv.cli.call.Output;
import dev.setenv.engine.use.Redaction;
import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;

/** The entry point of the process that one stream of {@code run --redact} goes through. */
public final class RedactingFilter {
  /** {@code redact.sh} knows this status, which the JVM itself never ends with. */
  private static final int HAS_SAID_WHY = 74;

  private RedactingFilter() {}

  public static void main(String[] args) {
    try {
      Redaction.filter(
          new BufferedInputStream(new FileInputStream(FileDescriptor.in)),
          new FileOutputStream(FileDescriptor.out));
    } catch (IOException e) {
      // If the reader has gone, the command learns of it at its next write, as in any pipe.
      if (!String.valueOf(e.getMessage()).contains("Broken pipe")) {
        new Output(new FileOutputStream(FileDescriptor.err), false)
            .line("Error: cannot write the command's output: " + e.getMessage());
        System.exit(HAS_SAID_WHY);
      }
    }
  }
}
