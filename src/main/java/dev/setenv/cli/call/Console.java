package dev.setenv.cli.call;

import dev.setenv.cache.CallRecording;
import dev.setenv.shell.Installation;
import dev.setenv.text.Failure;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the program gets from the process that it runs in.
 *
 * @param inIsTerminal whether standard input is a terminal
 * @param directory the working directory; null if it has been deleted
 */
public record Console(
    InputStream in,
    Output out,
    Output err,
    boolean inIsTerminal,
    Map<String, String> environment,
    @Nullable Path directory,
    Clock clock,
    Installation installation) {

  /** Whether text for one of its streams may have colour. */
  public boolean usesColour(Output stream) {
    return stream.isTerminal()
        && environment.getOrDefault("NO_COLOR", "").isEmpty()
        && !environment.getOrDefault("TERM", "dumb").equals("dumb");
  }

  /** Reports a failure on standard error. */
  public void error(Failure failure) {
    err.exact(
        (usesColour(err) ? "\033[1;31mError:\033[0m " : "Error: ") + failure.describe() + "\n");
  }

  /** The same, with an answer noting what is read of the environment and what is printed. */
  public Console notedIn(CallRecording answer) {
    return new Console(
        in,
        out.notedIn(answer, false),
        err.notedIn(answer, true),
        inIsTerminal,
        answer.environment(),
        directory,
        clock,
        installation);
  }
}
