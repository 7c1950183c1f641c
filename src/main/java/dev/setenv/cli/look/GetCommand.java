package dev.setenv.cli.look;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.export.Json;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.SecretFiles;
import dev.setenv.profile.Variable;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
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
    Resolved profile = query.selection().resolve(query.name());
    Variable variable = profile.require(query.name());
    if (!variable.isSet()) {
      throw Failure.at(variable.location(), variable.name() + " is unset by the profile");
    } else if (variable.refersToFile()) {
      throw SecretFiles.cannotOutlast(variable, profile.name());
    } else if (json && variable.isFile() && !Utf8.isText(variable.value())) {
      throw Failure.of(variable.name() + " is a binary file, which JSON cannot represent")
          .advise("Leave out --json to get its exact bytes.");
    } else if (json) {
      invocation.report(Json.object(variable.name(), variable.value()));
    } else if (invocation.out().isTerminal()) {
      invocation.out().lines(variable.value());
    } else {
      invocation.out().exact(variable.value() + (variable.isFile() ? "" : "\n"));
    }
    return 0;
  }
}
