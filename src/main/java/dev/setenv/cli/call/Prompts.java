package dev.setenv.cli.call;

import dev.setenv.io.OnExit;
import dev.setenv.io.Programs;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Asks the user. No question is asked without a terminal. */
public final class Prompts {
  private final Console console;
  private final boolean unattended;
  private boolean exiting;

  Prompts(Console console, boolean unattended) {
    this.console = console;
    this.unattended = unattended;
  }

  public boolean canAsk() {
    return console.inIsTerminal() && console.err().isTerminal() && !unattended;
  }

  /** Asks a question whose answer is no unless the user says yes. */
  public boolean agrees(String question) {
    return canAsk()
        && List.of("y", "yes").contains(ask(question + " [y/N] ").strip().toLowerCase(Locale.ROOT));
  }

  /** Asks a question whose answer is yes unless the user says something else. */
  public boolean accepts(String question) {
    return !canAsk()
        || List.of("", "y", "yes")
            .contains(ask(question + " [Y/n] ").strip().toLowerCase(Locale.ROOT));
  }

  public String ask(String question) {
    console.err().exact(Printable.line(question));
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    try {
      // Byte by byte, so that what is typed ahead stays for the shell.
      for (int b = console.in().read(); b != '\n'; b = console.in().read()) {
        if (b < 0) {
          throw Failure.of("Stopped, as no answer was given");
        }
        answer.write(b);
      }
    } catch (IOException e) {
      throw Failure.of("Cannot read from the terminal").causedBy(e);
    }
    return Utf8.decode(answer.toByteArray());
  }

  /** Asks without showing what is typed. */
  public String askHidden(String question) {
    OnExit onExit = new OnExit(this::showTypingForGood);
    try {
      if (!hideTyping()) {
        throw Failure.of("Cannot hide what is typed").advise("Pipe the value in instead.");
      }
      return ask(question);
    } finally {
      stty("echo");
      onExit.cancel();
      console.err().line("");
    }
  }

  /** Takes turns with the tidying up after a signal, which must have the last word. */
  private synchronized boolean hideTyping() {
    return !exiting && stty("-echo") == 0;
  }

  private synchronized void showTypingForGood() {
    exiting = true;
    stty("echo");
  }

  private int stty(String setting) {
    return Programs.run(
        Programs.shell("command -p stty \"$1\"", List.of(setting), Map.of()).inheritIO());
  }
}
