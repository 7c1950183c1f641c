package dev.setenv.cli.use;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.call.Selection;
import dev.setenv.engine.look.ProfileList;
import dev.setenv.engine.use.ShellSwitch;
import dev.setenv.shell.WrapperCall;
import dev.setenv.ui.Picker;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Switches the calling shell to the named profiles. */
public final class SwitchCommand implements Command {
  @Parameter(names = "--dry-run", description = "Show what would be set, and change nothing")
  private boolean dryRun;

  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask before a protected profile")
  private boolean yes;

  @Parameter(
      names = "--keep",
      description = "Keep this profile of yours when you enter a project, until 'setenv off'")
  private boolean keep;

  @Parameter(
      names = "--shell",
      description = "SHELL: Print a plain script for bash, zsh, fish, nu or powershell")
  private @Nullable String shell;

  @Override
  public int run(Invocation invocation, List<String> words) {
    CallingShell target = new CallingShell(invocation, shell);
    WrapperCall wrapper = invocation.wrapper().orElse(null);
    if (wrapper != null
        && wrapper.mode() != WrapperCall.Mode.TYPED
        && wrapper.mode() != WrapperCall.Mode.DIRECT) {
      ShellSwitch change = invocation.engine().shellSwitch(wrapper.dialect());
      invocation.out().exact(change.reply(wrapper, String.join("+", words)));
      return 0;
    } else if (words.isEmpty() && invocation.domain() == null && invocation.canPick()) {
      return picked(invocation, target);
    }
    switchTo(invocation, words, target);
    return 0;
  }

  private int picked(Invocation invocation, CallingShell target) {
    ProfileList listed = invocation.engine().profiles();
    listed.fault().ifPresent(fault -> invocation.warn(fault.describe()));
    Optional<String> name = invocation.pick("Switch to", listed.names());
    name.ifPresent(chosen -> switchTo(invocation, List.of(chosen), target));
    return name.isPresent() ? 0 : Picker.CANCELLED;
  }

  private void switchTo(Invocation invocation, List<String> names, CallingShell target) {
    Selection selection =
        keep ? invocation.engine().selector().selectOwn(names) : invocation.engine().select(names);
    if (dryRun) {
      Preview.print(invocation, ShellSwitch.preview(selection));
    } else if (keep) {
      target.keep(selection, yes);
    } else {
      target.switchTo(selection, yes, false);
    }
  }
}
