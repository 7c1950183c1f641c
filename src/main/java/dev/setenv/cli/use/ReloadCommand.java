package dev.setenv.cli.use;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.call.Selection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Resolves the active profile again. */
public final class ReloadCommand implements Command {
  @Parameter(
      names = "--shell",
      description = "SHELL: Print a plain script for bash, zsh, fish, nu or powershell")
  private @Nullable String shell;

  @Override
  public int run(Invocation invocation, List<String> words) {
    invocation.engine().dropFetched();
    Optional<Selection> active = invocation.engine().selector().selectActive();
    if (active.isEmpty()) {
      invocation.note("setenv: no profile is active");
    } else {
      new CallingShell(invocation, shell)
          .switchTo(active.get(), false, invocation.active().isApplied());
    }
    return 0;
  }
}
