package dev.setenv.cli.setup;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.files.HookKind;
import dev.setenv.files.HookedCheckouts;
import dev.setenv.io.AllOrNone;
import dev.setenv.io.Disk;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.Syntax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes the marked line out of the rc files, and removes the link to the launcher. */
public final class UninstallCommand implements Command {
  @Parameter(
      names = "--shell",
      description = "SHELL: Change only the start-up file of bash, zsh, fish, nu or powershell")
  private @Nullable String shell;

  @Override
  public int run(Invocation invocation, List<String> words) {
    List<RcFile> loading = new ArrayList<>();
    for (Syntax dialect : shell == null ? Dialects.SHELLS : List.of(invocation.dialect(shell))) {
      loading.addAll(RcFile.all(dialect, invocation.scope()));
    }
    loading.removeIf(rc -> !rc.hasOurLine());
    List<RcFile> changed =
        AllOrNone.change(files -> {
          loading.forEach(rc -> files.include(rc.path()));
          return loading.stream().filter(RcFile::uninstall).toList();
        });
    changed.forEach(rc -> invocation.out().line("Removed setenv from " + rc.path()));
    if (changed.isEmpty()) {
      invocation.out().line("No rc file has a line from 'setenv self install'");
    }
    if (shell == null) {
      new LauncherLink(invocation).uninstall();
      nameHooks(invocation);
    }
    invocation.note("Your profiles stay in " + invocation.scope().home().directory() + ".");
    return 0;
  }

  /** Hooks may be in files that a team shares, so they are only named. */
  private static void nameHooks(Invocation invocation) {
    HookedCheckouts checkouts = new HookedCheckouts(invocation.scope().home());
    Map<Path, List<HookKind>> hooks =
        checkouts.hooks(invocation.scope().directory(), invocation.scope().environment());
    hooks.forEach((root, kinds) ->
        kinds.forEach(
            kind -> invocation.note("The git " + kind.word() + " hook stays in " + root)));
    if (!hooks.isEmpty()) {
      Path launcher = Disk.real(invocation.console().installation().launcher());
      invocation.note("To remove them, run there: " + launcher + " git uninstall");
    }
  }
}
