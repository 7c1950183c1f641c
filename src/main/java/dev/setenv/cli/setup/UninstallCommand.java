package dev.setenv.cli.setup;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.Syntax;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the marked line out of the rc files. */
public final class UninstallCommand implements Command {
  @Parameter(
      names = "--shell",
      description = "SHELL: Change only the rc file of bash, zsh, fish, nu or powershell")
  private @Nullable String shell;

  @Override
  public int run(Invocation invocation, List<String> words) {
    boolean changed = false;
    for (Syntax dialect : shell == null ? Dialects.SHELLS : List.of(invocation.dialect(shell))) {
      for (RcFile rc : RcFile.all(dialect, invocation.scope())) {
        if (rc.uninstall()) {
          changed = true;
          invocation.out().line("Removed setenv from " + rc.path());
        }
      }
    }
    if (!changed) {
      invocation.out().line("No rc file has a line from 'setenv self install'");
    }
    invocation.note("Your profiles stay in " + invocation.scope().home().directory() + ".");
    return 0;
  }
}
