package dev.setenv.cli.file;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.dotenv.Blocks;
import dev.setenv.dotenv.Dotenv;
import java.util.List;
import java.util.function.UnaryOperator;

/** Moves a block of a dotenv file last, so that its values win. */
public final class FilePickCommand implements Command {
  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    String name = words.get(0);
    DotenvInput input = DotenvInput.one(invocation, words.subList(1, words.size()));
    // An open quote could swallow the marks of whichever block came to follow it.
    input.dotenv().layer();
    UnaryOperator<Dotenv> pick = dotenv -> new Blocks(dotenv).pick(name);
    DotenvInput.rewrite(invocation, List.of(input), pick);
    if (!input.isStream()) {
      invocation
          .out()
          .line(
              input.isChangedBy(pick)
                  ? "Picked '" + name + "' in " + input.shown()
                  : "'" + name + "' is already last in " + input.shown());
    }
    new Blocks(pick.apply(input.dotenv())).overrides().forEach(invocation::warn);
    return 0;
  }
}
