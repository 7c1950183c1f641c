package dev.setenv.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** An interactive shell on a real terminal. */
public final class Tmux implements AutoCloseable {
  private static final String PROMPT = "ready>";
  private static final int PATIENCE_MILLIS = 60_000;

  private final Sandbox box;
  private final Shell shell;
  private final String socket;
  private int typed;

  /** Starts the shell and runs some first lines in it, such as the one that loads the wrapper. */
  public Tmux(Sandbox box, Shell shell, String firstLines) {
    QuickRun.leavesOut("a terminal");
    this.box = box;
    this.shell = shell;
    socket = box.scratch("tmux") + ".s";
    List<String> start =
        new ArrayList<>(
            List.of("-u", "-f", "/dev/null", "new-session", "-d", "-x", "160", "-y", "50"));
    start.addAll(shell.command("-i"));
    tmux(start.toArray(new String[0]));
    begin(firstLines);
  }

  private void begin(String firstLines) {
    String prompt =
        shell == Shell.FISH
            ? "set fish_autosuggestion_enabled 0; function fish_title; end;"
                + " function fish_prompt; echo -n '"
                + PROMPT
                + " '; end"
            : "PS1='" + PROMPT + " '";
    String mark = "begun" + ++typed;
    Path rc = box.write(box.scratch("rc"), prompt + "\n" + firstLines + "\n");
    type("clear; source " + rc + "; echo " + mark + "''.");
    await(screen -> screen.contains(mark + ".") && endsInPrompt(screen));
  }

  /** Clears the screen, runs a line, and gives what is on the screen at the next prompt. */
  public String run(String line) {
    return runBelow("clear; " + line);
  }

  /** Runs a line below what is on the screen, and starts no process besides. */
  public String runBelow(String line) {
    awaitPrompt();
    // On the same line: what is typed ahead would be echoed into the middle of the output.
    String mark = "done" + ++typed;
    type(line + "; echo " + mark + "''.");
    return await(screen -> screen.contains(mark + ".") && endsInPrompt(screen))
        .replace(mark + ".", "")
        .stripTrailing();
  }

  /** Waits for the end of a command that has shown something, and gives the screen. */
  public String awaitPrompt() {
    return await(Tmux::endsInPrompt).stripTrailing();
  }

  /** Replaces the shell by another, which has no prompt of ours until its first lines have run. */
  public void replaceShell(String command, BooleanSupplier hasStarted, String firstLines) {
    type("exec " + command);
    await(screen -> hasStarted.getAsBoolean());
    begin(firstLines);
  }

  private static boolean endsInPrompt(String screen) {
    return screen.stripTrailing().endsWith(PROMPT);
  }

  /** The value of a variable, as a program would see it; empty if it is not set. */
  public String value(String name) {
    Path file = box.scratch("value");
    run("/usr/bin/printenv " + name + " >" + (shell == Shell.FISH ? "" : "|") + file);
    return box.read(file).stripTrailing();
  }

  /** Types a line and presses Enter. */
  public void type(String line) {
    text(line);
    keys("Enter");
  }

  public void text(String text) {
    tmux("send-keys", "-l", "--", text);
  }

  /** Presses keys by their tmux names, such as Tab, Down and C-c. */
  public void keys(String... names) {
    for (String name : names) {
      tmux("send-keys", name);
    }
  }

  public String await(String text) {
    return await(screen -> screen.contains(text));
  }

  public String await(Predicate<String> condition) {
    long deadline = System.currentTimeMillis() + PATIENCE_MILLIS;
    // Each look is a process, which takes the processor from what is being waited for.
    for (long pause = 15; ; pause = Math.min(pause * 3 / 2, 200)) {
      String screen = tmux("capture-pane", "-p", "-J");
      if (condition.test(screen)) {
        return screen;
      }
      assertThat(System.currentTimeMillis())
          .as("waiting, with this on the screen:%n%s", screen)
          .isLessThan(deadline);
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
    }
  }

  public String tmux(String... arguments) {
    List<String> command = new ArrayList<>(List.of("tmux", "-S", socket));
    command.addAll(List.of(arguments));
    return box.run(command, "").ok().out();
  }

  @Override
  public void close() {
    // A shell that is only hung up on would still write its history while its HOME is deleted.
    String pid =
        box.run("tmux", "-S", socket, "display-message", "-p", "#{pane_pid}").out().strip();
    if (!pid.isEmpty()) {
      ProcessHandle.of(Long.parseLong(pid))
          .ifPresent(process -> {
            List<ProcessHandle> started = process.descendants().toList();
            process.destroyForcibly();
            started.forEach(ProcessHandle::destroyForcibly);
          });
    }
    box.run("tmux", "-S", socket, "kill-server");
  }
}
