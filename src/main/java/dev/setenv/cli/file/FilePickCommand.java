package dev.setenv.cli.file;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.dotenv.Blocks;
import java.util.List;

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
    boolean moved = input.rewrite(dotenv -> new Blocks(dotenv).pick(name));
    if (!input.isStream()) {
      invocation
          .out()
          .line(
              moved
                  ? "Picked '" + name + "' in " + input.shown()
                  : "'" + name + "' is already last in " + input.shown());
    }
    new Blocks(new Blocks(input.dotenv()).pick(name)).overrides().forEach(invocation::warn);
    return 0;
  }
}
