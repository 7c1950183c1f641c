package dev.setenv.cli.file;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.DotenvLayout;
import dev.setenv.dotenv.DotenvQuoting;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Tidies the layout of dotenv files. */
public final class FileFormatCommand implements Command {
  @Parameter(names = "--check", description = "Change nothing; exit 1 if a file is not formatted")
  private boolean check;

  @Parameter(names = "--quotes", description = "Also quote each value as 'setenv add' would")
  private boolean quotes;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    List<DotenvInput> inputs =
        DotenvInput.all(invocation, words).stream().map(Supplier::get).toList();
    DotenvQuoting quoting = quotes ? invocation.engine().dotenvFiles().quoting() : null;
    UnaryOperator<Dotenv> format = dotenv -> DotenvLayout.format(dotenv, quoting);
    List<DotenvInput> untidy = inputs.stream().filter(each -> each.isChangedBy(format)).toList();
    if (check) {
      untidy.forEach(input -> invocation.out().line(input.shown() + " is not formatted"));
      return untidy.isEmpty() ? 0 : 1;
    }
    DotenvInput.rewrite(invocation, inputs, format);
    for (DotenvInput input : inputs) {
      boolean changed = untidy.contains(input);
      if (!input.isStream()) {
        invocation
            .out()
            .line(changed ? "Formatted " + input.shown() : input.shown() + " is already formatted");
      }
    }
    return 0;
  }
}
