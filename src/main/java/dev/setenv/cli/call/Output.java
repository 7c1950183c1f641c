package dev.setenv.cli.call;

import dev.setenv.cache.CallRecording;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Standard output or standard error, in UTF-8 whatever the locale. */
public final class Output {
  private final OutputStream stream;
  private final boolean terminal;

  private final @Nullable CallRecording answer;
  private final boolean toError;

  public Output(OutputStream stream, boolean terminal) {
    this(stream, terminal, null, false);
  }

  private Output(
      OutputStream stream, boolean terminal, @Nullable CallRecording answer, boolean toError) {
    this.answer = answer;
    this.toError = toError;
    this.stream = stream;
    this.terminal = terminal;
  }

  /** The same stream, with an answer noting all that is written. */
  Output notedIn(CallRecording other, boolean asError) {
    return new Output(stream, terminal, other, asError);
  }

  public boolean isTerminal() {
    return terminal;
  }

  /** Writes a line for people to read, with any control characters spelled out. */
  public void line(String text) {
    exact(Printable.line(text) + "\n");
  }

  /** As {@link #line}, for text of several lines. */
  public void lines(String text) {
    exact(Printable.lines(text) + "\n");
  }

  /** Writes rows with their columns aligned. */
  public void table(List<List<String>> rows) {
    exact(Columns.align(rows));
  }

  /** Writes text that a program will read, as it is. */
  public void exact(String text) {
    bytes(Utf8.encode(text));
  }

  public void bytes(byte[] bytes) {
    if (answer != null) {
      answer.printed(bytes, toError);
    }
    try {
      stream.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
