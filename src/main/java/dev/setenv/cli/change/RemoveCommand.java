package dev.setenv.cli.change;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.edit.Removal;
import java.util.LinkedHashSet;
import java.util.List;

/** Removes variables, or a whole profile. */
public final class RemoveCommand implements Command {
  @Parameter(
      names = {"--yes", "-y"},
      description = "Remove a whole profile without being asked")
  private boolean yes;

  @Override
  public int run(Invocation invocation, List<String> words) {
    String profile = words.get(0);
    List<String> names = List.copyOf(new LinkedHashSet<>(words.subList(1, words.size())));
    Removal removal = invocation.engine().removal(profile);
    if (names.isEmpty()) {
      removal.ofProfile(yes);
    } else {
      removal.ofVariables(names);
    }
    String what = names.isEmpty() ? "" : String.join(", ", names) + " from ";
    invocation.out().line("Removed " + what + "profile '" + profile + "'");
    return 0;
  }
}
