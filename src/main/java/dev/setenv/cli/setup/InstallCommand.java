package dev.setenv.cli.setup;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.LoginShell;
import dev.setenv.io.AllOrNone;
import dev.setenv.io.Disk;
import dev.setenv.shell.Installation;
import dev.setenv.shell.Syntax;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds the wrapper to the rc file of the user's shell, and links the launcher into their PATH. */
public final class InstallCommand implements Command {
  @Parameter(
      names = "--shell",
      description = "SHELL: Set up bash, zsh, fish, nu or powershell instead of your own shell")
  private @Nullable String shell;

  @Parameter(
      names = {"--yes", "-y"},
      description = "Comment out setenv-cli's shell function without asking")
  private boolean yes;

  @Override
  public int run(Invocation invocation, List<String> words) {
    Map<String, String> environment = invocation.scope().environment();
    if (shell == null && invocation.wrapper().isEmpty() && LoginShell.in(environment).isEmpty()) {
      throw Failure.of("setenv cannot be loaded into your shell, " + environment.get("SHELL"))
          .advise("Choose another shell with --shell. 'setenv run' works in any shell.");
    }
    Syntax dialect = invocation.dialect(shell);
    RcFile rc = new RcFile(dialect, invocation.scope());
    Location old = rc.oldWrapper().orElse(null);
    if (old != null) {
      invocation.note(
          old + " has a setenv function that would run the output of newer commands as code.");
      if (yes || invocation.prompts().agrees("Comment it out?")) {
        rc.retireOldWrapper();
        invocation.out().line("Commented out the old wrapper at " + old);
      } else {
        invocation.note("It is left in place. 'setenv self install --yes' comments it out.");
      }
    }
    Installation installation = invocation.console().installation();
    Path wrapper = Disk.real(installation.wrapper(dialect));
    List<String> lines = new ArrayList<>();
    AllOrNone.change(files -> {
      for (RcFile each : RcFile.needed(dialect, invocation.scope())) {
        files.include(each.path());
        lines.add(
            each.install(wrapper)
                ? "Added setenv to " + each.path() + ". Open a new shell to use it."
                : each.path() + " already loads setenv");
      }
      return lines;
    });
    lines.forEach(invocation.out()::line);
    new LauncherLink(invocation).install();
    return 0;
  }
}
