package dev.setenv.cli.setup;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Syntax;
import dev.setenv.text.Failure;
import java.util.List;

/** Prints the line that loads a wrapper. The launcher answers the plain calls by itself. */
public final class HookCommand implements Command {
  @Parameter(
      names = "--now",
      description = "Load the directory's profile now and after each cd, for scripts and agents")
  private boolean now;

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (words.get(0).equals("json")) {
      throw Failure.wrongCall("'setenv hook json' takes no option");
    }
    Syntax shell = invocation.dialect(words.get(0));
    String line = shell.load(invocation.console().installation().wrapper(shell).toString());
    if (now) {
      if (!(shell instanceof Dialect dialect)) {
        throw Failure.wrongCall("--now is for bash, zsh and fish")
            .advise("In a script of another shell, use 'setenv switch' or 'setenv run'.");
      }
      line += "; " + dialect.call("without_prompt");
    }
    invocation.out().exact(line + "\n");
    return 0;
  }
}
