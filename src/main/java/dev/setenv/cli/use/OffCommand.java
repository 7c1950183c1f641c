package dev.setenv.cli.use;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Undoes the active profile. */
public final class OffCommand implements Command {
  @Parameter(names = "--dry-run", description = "Show what would be restored, and change nothing")
  private boolean dryRun;

  @Parameter(
      names = "--shell",
      description = "SHELL: Print a plain script for bash, zsh, fish, nu or powershell")
  private @Nullable String shell;

  @Override
  public int run(Invocation invocation, List<String> words) {
    CallingShell target = new CallingShell(invocation, shell);
    if (dryRun) {
      invocation.active().names().forEach(name -> invocation.out().line("restore " + name));
    } else {
      target.leave();
    }
    return 0;
  }
}
