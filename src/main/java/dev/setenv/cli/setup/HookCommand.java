package dev.setenv.cli.setup;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.shell.Dialect;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.List;

/** Prints the line that loads a wrapper. The launcher answers the plain calls by itself. */
public final class HookCommand implements Command {
  @Parameter(
      names = "--now",
      description = "Apply at once and after each cd, for a shell that shows no prompt")
  private boolean now;

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (words.get(0).equals("json")) {
      throw Failure.wrongCall("'setenv hook json' takes no option");
    }
    Dialect dialect = invocation.dialect(words.get(0));
    Path wrapper = invocation.console().installation().wrapper(dialect);
    String start = now ? "; " + dialect.call("without_prompt") : "";
    invocation.out().exact("source " + dialect.quote(wrapper.toString()) + start + "\n");
    return 0;
  }
}
