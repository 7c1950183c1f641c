package dev.setenv.cli.use;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Commands;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.WrapperCall;
import dev.setenv.engine.Selection;
import dev.setenv.project.Workspace;
import dev.setenv.text.Failure;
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

  @Parameter(names = "--shell", description = "SHELL: Print a plain script for bash, zsh or fish")
  private @Nullable String shell;

  @Override
  public int run(Invocation invocation, List<String> words) {
    ShellSwitch target = new ShellSwitch(invocation, shell, dryRun);
    WrapperCall wrapper = invocation.wrapper().orElse(null);
    if (wrapper == null
        || wrapper.mode() == WrapperCall.Mode.TYPED
        || wrapper.mode() == WrapperCall.Mode.DIRECT) {
      if (words.isEmpty() && invocation.domain() == null && Picker.isAvailable(invocation)) {
        return picked(invocation, target);
      }
      typed(invocation, words, target);
    } else if (wrapper.mode() == WrapperCall.Mode.PROJECT) {
      target.describe(wrapper.place());
    } else {
      untyped(
          invocation.engine().selectAt(wrapper.place(), String.join("+", words)),
          wrapper.mode(),
          target);
    }
    return 0;
  }

  private int picked(Invocation invocation, ShellSwitch target) {
    Workspace listed = invocation.workspace();
    listed.fault().ifPresent(fault -> invocation.warn(fault.describe()));
    Optional<String> name =
        Picker.choose(invocation, "Switch to", List.copyOf(listed.catalog().names()));
    name.ifPresent(chosen -> target.to(invocation.select(List.of(chosen)), yes, false));
    return name.isPresent() ? 0 : Picker.CANCELLED;
  }

  private void typed(Invocation invocation, List<String> words, ShellSwitch target) {
    try {
      target.to(invocation.select(words), yes, false);
    } catch (Failure failure) {
      boolean mayBeCommand =
          failure.kind() == Failure.Kind.UNKNOWN_PROFILE
              && invocation.isImplied()
              && !invocation.workspace().catalog().defines(words.get(0));
      throw mayBeCommand ? Commands.hint(failure, words) : failure;
    }
  }

  private static void untyped(Selection selection, WrapperCall.Mode mode, ShellSwitch target) {
    try {
      target.to(selection, false, mode != WrapperCall.Mode.HOOK && mode != WrapperCall.Mode.PEEK);
    } catch (Failure failure) {
      // An edit removed the active profile, broke its schema or withdrew its approval.
      if (mode != WrapperCall.Mode.EDITED || failure.kind() == Failure.Kind.GENERAL) {
        throw failure;
      } else if (failure.kind() == Failure.Kind.FAILS_SCHEMA) {
        target.leaveInvalid();
      } else {
        target.off();
      }
    }
  }
}
