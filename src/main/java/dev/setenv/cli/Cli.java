package dev.setenv.cli;

import static java.util.Objects.requireNonNull;

import dev.setenv.cache.CallRecording;
import dev.setenv.cache.ReplayCache;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.CommandSpec;
import dev.setenv.cli.call.Console;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.cli.look.ListCommand;
import dev.setenv.export.Json;
import dev.setenv.home.Home;
import dev.setenv.home.Telemetry;
import dev.setenv.io.SecretFolder;
import dev.setenv.shell.Active;
import dev.setenv.shell.WrapperCall;
import dev.setenv.text.Failure;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one command line, and turns whatever goes wrong into a message and a status. */
public final class Cli {
  private final Console console;

  public Cli(Console console) {
    this.console = console;
  }

  public int run(List<String> arguments) {
    WrapperCall wrapper =
        arguments.isEmpty() ? null : WrapperCall.parse(arguments.get(0)).orElse(null);
    List<String> own = arguments.subList(wrapper == null ? 0 : 1, arguments.size());
    if (wrapper != null && wrapper.needsUpgrade()) {
      console.out().exact(wrapper.upgrade(console.installation(), own));
      return 0;
    }
    SecretFolder.sweep(console.environment());
    CommandLine line = new CommandLine();
    long start = console.clock().millis();
    int status = guarded(line, () -> answer(line, own, wrapper));
    count(line, status, start);
    return status;
  }

  private int answer(CommandLine line, List<String> arguments, @Nullable WrapperCall wrapper) {
    line.parse(arguments);
    if (wrapper != null && wrapper.isNewer()) {
      throw Failure.of("This shell has the wrapper of a newer setenv").advise("Open a new shell.");
    }
    CallRecording answer = new CallRecording(arguments, console.environment());
    if (line.command == null
        || !line.command.isRepeatable()
        || line.options.help
        || line.options.version) {
      answer.cannotBeRepeated();
    }
    Invocation invocation =
        new Invocation(console.notedIn(answer), line.options, line.tail, wrapper, answer);
    int status = dispatch(line, invocation);
    try {
      if (answer.mayBeRepeated() && console.directory() != null) {
        new ReplayCache(invocation.scope().home(), console.installation(), console.clock())
            .store(answer, invocation.scope(), console.out().isTerminal(), status);
      }
    } catch (Failure expected) {
      // The answer has been given, and storing it would only have saved time.
    }
    return status;
  }

  private void count(CommandLine line, int status, long start) {
    try {
      if (line.spec != null) {
        new Telemetry(Home.of(new Active(console.environment()).before()))
            .record(line.name, status != 0, console.clock().millis() - start);
      }
    } catch (Failure | InvalidPathException expected) {
      // Counting is never worth a failure.
    }
  }

  private int dispatch(CommandLine line, Invocation invocation) {
    if (line.options.version) {
      console.out().line("setenv " + console.installation().version());
      return 0;
    } else if (line.options.help) {
      console.out().exact(Help.about(line.name));
      return 0;
    } else if (line.name.isEmpty()) {
      int status = new ListCommand().run(invocation, List.of());
      console.out().exact(Help.QUICK_START);
      return status;
    } else if (line.spec == null || line.command == null) {
      throw Failure.wrongCall("'setenv " + line.name + "' needs a command")
          .advise(Help.about(line.name).stripTrailing());
    }
    Command command = line.command;
    line.spec.checkCount(line.words);
    List<Invocation> each = invocation.each();
    if (command.reach() == Command.Reach.ALL) {
      return invocation.run(command, line.words);
    } else if (command.reach() == Command.Reach.EACH && invocation.hasWildcard()) {
      return runInEach(line, command, each);
    } else if (each.size() > 1) {
      throw Failure.wrongCall(
          "--path matches "
              + each.size()
              + " directories, and 'setenv "
              + line.name
              + "' works on only one");
    }
    try {
      return each.get(0).run(command, line.words);
    } catch (Failure failure) {
      throw failure.kind() == Failure.Kind.UNKNOWN_PROFILE
          ? advised(failure, line, line.spec, each.get(0))
          : failure;
    }
  }

  /** A word that is no profile may have been meant as something else. */
  private static Failure advised(
      Failure unknownProfile, CommandLine line, CommandSpec spec, Invocation invocation) {
    if (spec.words().startsWith("PROFILE ")) {
      // As in 'setenv add KEY VALUE', with the profile left out.
      return unknownProfile.advise("Usage: " + spec.usage());
    }
    boolean mayBeCommand =
        line.implied
            && line.name.equals("switch")
            && !invocation.engine().profiles().defines(line.words.get(0));
    return mayBeCommand ? Commands.hint(unknownProfile, line.words) : unknownProfile;
  }

  /** A failure in one directory does not stop the others. JSON reports become one object. */
  private int runInEach(CommandLine line, Command command, List<Invocation> each) {
    Map<String, Object> reports = new LinkedHashMap<>();
    boolean json = command instanceof Report report && report.printsJson();
    int worst = 0;
    for (Invocation invocation : each) {
      if (json) {
        invocation.collectReportIn(reports);
      } else {
        console.out().line("==> " + invocation.label());
      }
      worst = Math.max(worst, guarded(line, () -> invocation.run(command, line.words)));
    }
    if (json) {
      console.out().exact(Json.write(reports));
    }
    return worst;
  }

  private int guarded(CommandLine line, Supplier<Integer> work) {
    Failure failure;
    try {
      return work.get();
    } catch (Failure e) {
      failure = e;
    } catch (InvalidPathException e) {
      failure =
          Failure.of("Cannot use the path " + e.getInput() + ": it is not UTF-8 text").causedBy(e);
    } catch (UncheckedIOException e) {
      if (String.valueOf(e.getMessage()).contains("Broken pipe")) {
        return 1;
      }
      failure =
          Failure.of("Cannot go on: " + requireNonNull(e.getCause()).getMessage()).causedBy(e);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      failure =
          Failure.of("setenv met a fault of its own (" + e.getClass().getSimpleName() + ")")
              .advise("Run it again with --debug, and report what that prints.")
              .causedBy(e);
    }
    console.error(failure);
    // Without their messages: a library's may quote a secret.
    for (Throwable cause = failure; line.options.debug && cause != null; cause = cause.getCause()) {
      console.err().line(cause.getClass().getName());
      for (StackTraceElement frame : cause.getStackTrace()) {
        console.err().line("    at " + frame);
      }
    }
    return failure.status();
  }
}
