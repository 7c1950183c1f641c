package dev.setenv.cli.look;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.export.Json;
import dev.setenv.shell.Kept;
import dev.setenv.text.Failure;
import java.util.List;
import java.util.Optional;

/** Names the active profile. */
public final class CurrentCommand implements Command {
  @Parameter(names = "--json", description = "Print JSON")
  private boolean json;

  @Override
  public boolean isRepeatable() {
    return true;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Optional<String> profile = invocation.active().profile();
    if (json) {
      String kept = invocation.active().kept().map(Kept::name).orElse(null);
      invocation.report(Json.object("profile", profile.orElse(null), "kept", kept));
    } else {
      invocation.out().line(invocation.active().inForce().orElse("No profile active"));
    }
    if (profile.isEmpty()) {
      inFiles(invocation)
          .ifPresent(name ->
              invocation
                  .console()
                  .err()
                  .line("The last 'setenv file use' here wrote '" + name + "'."));
    }
    return 0;
  }

  /** A prompt calls this command, so nothing that is wrong here may make it fail. */
  private static Optional<String> inFiles(Invocation invocation) {
    try {
      return invocation.engine().profiles().inFiles();
    } catch (Failure broken) {
      invocation.answer().cannotBeRepeated();
      return Optional.empty();
    }
  }
}
