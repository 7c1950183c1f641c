package dev.setenv.cli;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import java.util.List;

/** Prints the manual. */
public final class ManCommand implements Command {
  @Parameter(names = "--markdown", description = "Print the command reference as Markdown instead")
  private boolean markdown;

  @Override
  public int run(Invocation invocation, List<String> words) {
    invocation
        .out()
        .exact(
            markdown
                ? Manual.reference()
                : Manual.page(invocation.console().installation().version()));
    if (!markdown && invocation.out().isTerminal()) {
      invocation.note("\nTo read it: setenv self man | man -l -");
    }
    return 0;
  }
}
