package dev.setenv.cli.look;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.export.Json;
import dev.setenv.profile.Variable;
import dev.setenv.text.Failure;
import java.util.List;

/** Prints one bare value. */
public final class GetCommand implements Command {
  @Parameter(names = "--json", description = "Print JSON")
  private boolean json;

  @Override
  public boolean isRepeatable() {
    return true;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    VariableQuery query = VariableQuery.of(invocation, "get", words);
    Variable variable = query.selection().resolve(query.name()).require(query.name());
    if (!variable.isSet()) {
      throw Failure.at(variable.location(), variable.name() + " is unset by the profile");
    } else if (json) {
      invocation.report(Json.object(variable.name(), variable.value()));
    } else if (invocation.out().isTerminal()) {
      invocation.out().lines(variable.value());
    } else {
      invocation.out().exact(variable.value() + "\n");
    }
    return 0;
  }
}
