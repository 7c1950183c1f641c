package dev.setenv.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.io.OnExit;
import dev.setenv.io.Programs;
import dev.setenv.text.Failure;
import java.io.IOError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.AbstractPosixTerminal;
import org.jline.terminal.impl.exec.ExecTerminalProvider;
import org.jline.terminal.spi.SystemStream;
import org.jline.utils.AttributedString;
import org.jline.utils.Curses;
import org.jline.utils.Display;
import org.jline.utils.InfoCmp;
import org.jline.utils.InfoCmp.Capability;
import org.jline.utils.OSUtils;

/** The whole terminal, until it is closed. It draws on standard error, which no wrapper reads. */
final class Screen implements AutoCloseable {
  private static final String MARK_PASTES = "\033[?2004h";
  private static final String UNMARK_PASTES = "\033[?2004l";
  private static final int GRACE_SECONDS = 2;

  private final Consumer<String> err;
  private final Terminal terminal;
  private final Keyboard keyboard;
  private final Display display;
  private final Attributes original;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final OnExit onExit;
  private volatile boolean resized;
  private volatile boolean interrupted;
  private boolean restored;
  private int columns;
  private int rows;

  static Screen open(Map<String, String> environment, Consumer<String> err) {
    OSUtils.STTY_COMMAND = program("stty", environment);
    OSUtils.TTY_COMMAND = program("tty", environment);
    OSUtils.INFOCMP_COMMAND = program("infocmp", environment);
    try {
      return new Screen(environment, err);
    } catch (IOException e) {
      throw Failure.of("Cannot take over the terminal")
          .advise("It needs the programs stty and tty. Name the profile instead.")
          .causedBy(e);
    }
  }

  private Screen(Map<String, String> environment, Consumer<String> err) throws IOException {
    this.err = err;
    // TerminalBuilder would try native code first, about which newer JVMs warn.
    terminal =
        new ExecTerminalProvider()
            .posixSysTerminal(
                "setenv",
                known(type(environment)),
                false,
                UTF_8,
                true,
                this::signalled,
                false,
                SystemStream.Error);
    keyboard = new Keyboard(terminal.reader());
    display = new Display(terminal, true);
    original = terminal.getAttributes();
    onExit = new OnExit(this::restoreAfterSignal);
    terminal.enterRawMode();
    // As a signal, Ctrl-C would reach the shell too, which would prompt before we had tidied up.
    Attributes attributes = terminal.getAttributes();
    attributes.setLocalFlag(Attributes.LocalFlag.ISIG, false);
    terminal.setAttributes(attributes);
    terminal.puts(Capability.enter_ca_mode);
    terminal.puts(Capability.cursor_invisible);
    terminal.writer().write(MARK_PASTES);
    measure();
  }

  static String type(Map<String, String> environment) {
    return environment.getOrDefault("TERM", "");
  }

  /** A terminal that this machine has no description of, as over ssh, will understand xterm's. */
  private static String known(String type) {
    try {
      return InfoCmp.getInfoCmp(type) == null ? "xterm" : type;
    } catch (IOException | InterruptedException e) {
      return "xterm";
    }
  }

  /** The active profile may have left nothing on {@code PATH}. */
  private static String program(String name, Map<String, String> environment) {
    return Programs.find(name, Map.of("PATH", "/usr/bin:/bin"))
        .or(() -> Programs.find(name, environment))
        .map(Path::toString)
        .orElse(name);
  }

  private void signalled(Terminal.Signal signal) {
    if (signal == Terminal.Signal.INT) {
      interrupted = true;
    } else {
      resized = true;
    }
  }

  private void measure() {
    Size size = terminal.getSize();
    // The last column stays empty, as terminals differ on when writing there wraps.
    columns = size.getColumns() > 0 ? size.getColumns() - 1 : 79;
    rows = size.getRows() > 0 ? size.getRows() : 24;
    display.resize(Size.of(columns + 1, rows));
    display.clear();
  }

  int columns() {
    return columns;
  }

  int rows() {
    return rows;
  }

  /** Shows as much of the lines as fits. */
  synchronized void draw(List<Line> lines) {
    if (!restored) {
      List<AttributedString> visible = new ArrayList<>();
      lines.stream()
          .limit(rows)
          .forEach(line -> visible.add(line.finished().columnSubSequence(0, columns)));
      display.update(visible, 0);
      terminal.flush();
    }
  }

  /** Waits for a key or a change of size. */
  Keystroke read() {
    try {
      while (!interrupted) {
        if (resized) {
          resized = false;
          measure();
          return Keystroke.of(Keystroke.Kind.OTHER);
        }
        Optional<Keystroke> key = keyboard.poll();
        if (key.isPresent()) {
          return key.get();
        }
      }
    } catch (IOException | IOError gone) {
      interrupted = true;
    }
    return Keystroke.of(Keystroke.Kind.INTERRUPT);
  }

  @Override
  public void close() {
    restore();
    closed.countDown();
    onExit.cancel();
  }

  /** Reading sets modes too, so the last word on them waits until the reader has stopped. */
  private void restoreAfterSignal() {
    interrupted = true;
    try {
      // Not for ever, as it may be waiting for a store or for the end of a paste.
      closed.await(GRACE_SECONDS, TimeUnit.SECONDS);
      restore();
      ((AbstractPosixTerminal) terminal).getPty().setAttr(original);
    } catch (IOException | InterruptedException expected) {
      // The terminal is gone, and with it all that there was to restore.
    }
  }

  private synchronized void restore() {
    if (restored) {
      return;
    }
    restored = true;
    // JLine's own hook may have closed its streams by now.
    try {
      StringBuilder leave = new StringBuilder(UNMARK_PASTES);
      for (Capability step :
          List.of(Capability.clear_screen, Capability.cursor_normal, Capability.exit_ca_mode)) {
        leave.append(Curses.tputs(Objects.toString(terminal.getStringCapability(step), "")));
      }
      err.accept(leave.toString());
      terminal.close();
    } catch (IOException | UncheckedIOException expected) {
      // The terminal is gone, and with it all that there was to restore.
    }
  }
}
