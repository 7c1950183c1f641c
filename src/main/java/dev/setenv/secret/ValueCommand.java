package dev.setenv.secret;

import dev.setenv.io.Disk;
import dev.setenv.io.OnExit;
import dev.setenv.io.Programs;
import dev.setenv.io.StandardFiles;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Secret;
import dev.setenv.text.Failure;
import dev.setenv.text.Fingerprint;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A command whose output is a value, a key or a source. What it writes to standard error reaches
 * the user, as a prompt must.
 *
 * @param title what to call it in an error
 * @param limit the most bytes that it may print
 */
record ValueCommand(
    String title, Location location, List<String> words, Path directory, int limit) {
  private static final String TIMEOUT = "SETENV_COMMAND_TIMEOUT";

  /** Marks the commands that are under way, so that one that calls setenv cannot loop. */
  private static final String RUNNING = "SETENV_COMMANDS_RUNNING";

  private static final int UNATTENDED_SECONDS = 30;
  private static final int ATTENDED_SECONDS = 120;
  private static final int POLL_MILLIS = 10;
  private static final int GRACE_MILLIS = 500;

  /** A shell command that gives one value. The subject is what that is, in words for an error. */
  ValueCommand(String subject, Location location, String script, Path directory) {
    this(
        "the command for " + subject,
        location,
        List.of("/bin/sh", "-c", script, "sh"),
        directory,
        Limits.VARIABLE_BYTES);
  }

  /** The same, with room for a whole profile or a file. */
  ValueCommand large() {
    return new ValueCommand(title, location, words, directory, Disk.MAX_FILE_BYTES);
  }

  /** The output, less one final newline. */
  Secret run(Map<String, String> environment, Terminal terminal) {
    String text = output(environment, terminal, null).reveal();
    return new Secret(text.endsWith("\n") ? text.substring(0, text.length() - 1) : text);
  }

  /**
   * The output byte for byte.
   *
   * @param input what it reads in place of the terminal; short enough for a pipe to take at once
   */
  Secret output(Map<String, String> environment, Terminal terminal, @Nullable Secret input) {
    int seconds = timeLimit(environment, terminal);
    ProcessBuilder builder =
        Programs.builder(words, marked(environment))
            .directory(directory.toFile())
            .redirectInput(input == null ? terminal.input() : ProcessBuilder.Redirect.PIPE)
            .redirectError(StandardFiles.error());
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw failure("could not be started").causedBy(e);
    }
    OnExit onExit = new OnExit(() -> cleanUp(process, terminal));
    try (InputStream output = process.getInputStream()) {
      if (input != null) {
        feed(process, input);
      }
      String text = Utf8.decode(collect(process, output, seconds));
      if (process.exitValue() != 0 && !onExit.cancel()) {
        throw failure("was interrupted");
      } else if (process.exitValue() != 0) {
        String why = process.exitValue() == 127 ? " (a program was not found)" : "";
        throw failure("failed with exit status " + process.exitValue() + why)
            .advise("Try it by itself, with sh in " + directory + ".");
      }
      return new Secret(text);
    } catch (IOException e) {
      throw failure("gave output that could not be read").causedBy(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("was interrupted").causedBy(e);
    } finally {
      cleanUp(process, terminal);
      onExit.cancel();
    }
  }

  private static void feed(Process process, Secret input) {
    try (OutputStream stream = process.getOutputStream()) {
      stream.write(Utf8.encode(input.reveal()));
    } catch (IOException expected) {
      // It has ended without reading, and its status says why.
    }
  }

  /** Waits for the command, not for the end of its output, which an agent it starts may hold. */
  private byte[] collect(Process process, InputStream output, int seconds)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    boolean ended = false;
    while (!ended) {
      ended = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
      for (int ready = output.available(); ready > 0; ready = output.available()) {
        bytes.writeBytes(output.readNBytes(ready));
        if (bytes.size() > limit) {
          throw failure("printed more than the limit of " + (limit >> 10) + " KiB");
        }
      }
      if (!ended && System.nanoTime() - start > TimeUnit.SECONDS.toNanos(seconds)) {
        throw failure("timed out after " + Printable.count(seconds, "second"))
            .advise("If it needs longer, set " + TIMEOUT + " to a number of seconds.");
      }
    }
    return bytes.toByteArray();
  }

  /** Leaves nothing of a command that did not end well: no process, and no hidden typing. */
  private static void cleanUp(Process process, Terminal terminal) {
    if (process.isAlive()) {
      stop(process);
    } else if (process.exitValue() == 0) {
      return;
    }
    if (terminal != Terminal.NONE && !Thread.currentThread().isInterrupted()) {
      // It may have been asking for a password.
      Programs.run(
          Programs.shell("command -p stty echo", List.of(), Map.of())
              .redirectInput(terminal.input()));
    }
  }

  private static void stop(Process process) {
    List<ProcessHandle> family = new ArrayList<>(List.of(process.toHandle()));
    family.addAll(process.descendants().toList());
    family.forEach(ProcessHandle::destroy);
    long start = System.nanoTime();
    while (family.stream().anyMatch(ProcessHandle::isAlive)
        && System.nanoTime() - start < TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS)) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    family.forEach(ProcessHandle::destroyForcibly);
  }

  private Map<String, String> marked(Map<String, String> environment) {
    String mark =
        new Fingerprint().add(directory.toString()).add(String.join(" ", words)).toString();
    String running = environment.getOrDefault(RUNNING, "");
    if (Lines.words(running, ' ').contains(mark)) {
      throw failure("calls setenv, which needs the same command again")
          .advise("To use another variable in it, write $NAME, or make it a template.");
    }
    Map<String, String> marked = new HashMap<>(environment);
    marked.put(RUNNING, (running + " " + mark).strip());
    return marked;
  }

  private static int timeLimit(Map<String, String> environment, Terminal terminal) {
    String given = environment.getOrDefault(TIMEOUT, "");
    if (given.isEmpty()) {
      return terminal == Terminal.NONE ? UNATTENDED_SECONDS : ATTENDED_SECONDS;
    } else if (!given.matches("[1-9][0-9]{0,5}")) {
      throw Failure.of(TIMEOUT + " must be a number of seconds, such as 60");
    }
    return Integer.parseInt(given);
  }

  private Failure failure(String problem) {
    return Failure.at(location, title + " " + problem);
  }
}
