package dev.setenv.cli;

import dev.setenv.engine.use.Redaction;
import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;

/** The entry point of the process that one stream of {@code run --redact} goes through. */
public final class RedactingFilter {
  private RedactingFilter() {}

  public static void main(String[] args) {
    try {
      Redaction.filter(
          new BufferedInputStream(new FileInputStream(FileDescriptor.in)),
          new FileOutputStream(FileDescriptor.out));
    } catch (IOException expected) {
      // The reader has gone. The command learns of it at its next write, as in any pipe.
    }
  }
}
