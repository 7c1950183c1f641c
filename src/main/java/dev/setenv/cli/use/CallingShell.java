package dev.setenv.cli.use;

import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.call.Selection;
import dev.setenv.engine.use.ShellSwitch;
import dev.setenv.shell.Active;
import dev.setenv.shell.Change;
import dev.setenv.shell.Scripts;
import dev.setenv.shell.Syntax;
import dev.setenv.shell.WrapperCall;
import dev.setenv.text.Failure;
import org.jspecify.annotations.Nullable;

/** Hands a script to the calling shell: to its wrapper if one is waiting, else as plain text. */
public final class CallingShell {
  private final Invocation invocation;
  private final Syntax dialect;
  private final @Nullable WrapperCall waiting;

  /** A shell that is named gets a plain script to look at, even through a wrapper. */
  public CallingShell(Invocation invocation, @Nullable String shell) {
    this.invocation = invocation;
    dialect = invocation.dialect(shell);
    WrapperCall wrapper = invocation.wrapper().orElse(null);
    boolean direct = wrapper == null || wrapper.mode() == WrapperCall.Mode.DIRECT;
    waiting = direct || shell != null ? null : wrapper;
  }

  public void switchTo(Selection selection, boolean yes, boolean renewing) {
    switchTo(invocation.engine().shellSwitch(dialect), selection, yes, renewing);
  }

  /** Switches to one of the user's own profiles, and keeps it. */
  void keep(Selection selection, boolean yes) {
    if (waiting == null) {
      throw Failure.of("--keep works only through setenv's shell function, and not with --shell")
          .advise("Run 'setenv self install' and open a new shell.");
    }
    ShellSwitch change = invocation.engine().shellSwitch(dialect);
    change.keep();
    switchTo(change, selection, yes, false);
  }

  private void switchTo(ShellSwitch change, Selection selection, boolean yes, boolean renewing) {
    if (waiting != null) {
      invocation.out().exact(change.reply(selection, waiting.mode(), yes, renewing));
      return;
    }
    ShellSwitch.PlainScript script = change.plain(selection, yes, renewing);
    script.warnings().forEach(invocation::note);
    print(script.change(), script.summary());
  }

  void leave() {
    if (waiting != null) {
      Scripts scripts = new Scripts(waiting.dialect());
      invocation.out().exact(scripts.reply(scripts.leave()));
      return;
    }
    Active active = invocation.active();
    print(
        Change.leaving(active, dialect),
        active.inForce().map(name -> "left '" + name + "'").orElse("no profile is active"));
  }

  private void print(Change change, String summary) {
    if (invocation.out().isTerminal()) {
      invocation.out().lines(dialect.script(change).stripTrailing());
      invocation.note(
          "\nThis is only the script: no program can change its parent shell by itself.\n"
              + "Run 'setenv self install' and open a new shell, and it is applied for you.");
      return;
    }
    invocation.out().exact(dialect.script(change));
    String quiet = invocation.console().environment().getOrDefault("SETENV_QUIET", "");
    if (quiet.isEmpty() || quiet.equals("0")) {
      invocation.tell("setenv: " + summary);
    }
  }
}
