package dev.setenv.cli.use;

import dev.setenv.cli.Invocation;
import dev.setenv.cli.WrapperCall;
import dev.setenv.engine.Activations;
import dev.setenv.engine.Compiler;
import dev.setenv.engine.Selection;
import dev.setenv.io.Disk;
import dev.setenv.profile.Plan;
import dev.setenv.project.Workspace;
import dev.setenv.shell.Activation;
import dev.setenv.shell.Active;
import dev.setenv.shell.Change;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Scripts;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands a profile to the calling shell: to its wrapper if it has one, else as a plain script. */
public final class ShellSwitch {
  private final Invocation invocation;
  private final Dialect dialect;
  private final Scripts scripts;
  private final WrapperCall.@Nullable Mode mode;
  private final boolean dryRun;

  /** A shell that is named gets a plain script to look at, even through a wrapper. */
  public ShellSwitch(Invocation invocation, @Nullable String shell, boolean dryRun) {
    this.invocation = invocation;
    this.dryRun = dryRun;
    dialect = invocation.dialect(shell);
    scripts = new Scripts(dialect);
    WrapperCall wrapper = invocation.wrapper().orElse(null);
    boolean waiting = wrapper != null && wrapper.mode() != WrapperCall.Mode.DIRECT && shell == null;
    mode = wrapper != null && waiting ? wrapper.mode() : null;
  }

  /**
   * Switches to a profile.
   *
   * @param renewing whether it is the active one again, which asks nothing and keeps its deadline
   */
  public void to(Selection selection, boolean yes, boolean renewing) {
    boolean unattended =
        invocation.wrapper().isPresent() && invocation.wrapper().get().isUnattended();
    Plan plan = selection.approvedPlan(!unattended);
    Workspace workspace = selection.workspace();
    // Whatever is typed counts as named, also a bare 'setenv switch'.
    boolean named = selection.isNamed() || !(renewing || isHook());
    Activation activation = Activations.forShell(workspace, selection.choice(), plan, named);
    if (dryRun) {
      Preview.print(invocation, activation.profile());
      return;
    }
    if (mode != null) {
      Compiler compiler = invocation.compiler();
      compiler.profile(workspace, selection.choice(), named, activation, dialect);
      compiler.list(workspace, dialect);
    }
    boolean unchanged = invocation.active().is(activation);
    Optional<Activation> inherited =
        mode == WrapperCall.Mode.RESUME
            ? activation.withValuesOf(invocation.active())
            : Optional.empty();
    if (isHook() && plan.options().protect()) {
      reply(scripts.use(activation, Scripts.Access.PROTECTED, false));
    } else if ((unchanged && (isHook() || mode == WrapperCall.Mode.EDITED))
        || (mode == WrapperCall.Mode.PEEK && activation.profile().confidential())) {
      reply(scripts.use(activation, Scripts.Access.CORE, false));
    } else if (inherited.isPresent()) {
      apply(inherited.get(), true);
    } else {
      selection.confirm(plan, yes || renewing);
      apply(activation.delivering(selection.deliver(activation.profile())), renewing);
    }
  }

  private boolean isHook() {
    return mode == WrapperCall.Mode.HOOK || mode == WrapperCall.Mode.PEEK;
  }

  public void off() {
    Active active = invocation.active();
    if (dryRun) {
      active.names().forEach(name -> invocation.out().line("restore " + name));
    } else if (mode != null) {
      reply(scripts.leave());
    } else {
      plain(
          Change.leaving(active, dialect),
          active.profile().map(name -> "left '" + name + "'").orElse("no profile is active"));
    }
  }

  void leaveInvalid() {
    reply(scripts.leaveInvalid());
  }

  void describe(String project) {
    reply(invocation.compiler().hook(invocation.scope().in(Disk.real(Path.of(project))), dialect));
  }

  private void apply(Activation activation, boolean renewing) {
    if (mode != null) {
      reply(scripts.use(activation, Scripts.Access.OPEN, false));
      return;
    }
    Instant fresh = invocation.console().clock().instant().plusSeconds(activation.ttlSeconds());
    Instant deadline = renewing ? invocation.active().expires().orElse(fresh) : fresh;
    activation.warnings().forEach(invocation::note);
    activation.skippedWarnings(dialect).forEach(invocation::note);
    plain(
        Change.between(
            invocation.active(),
            activation,
            dialect,
            activation.ttlSeconds() == 0 ? null : deadline),
        activation.summary(dialect));
  }

  private void reply(List<String> lines) {
    invocation.out().exact(scripts.reply(lines));
  }

  private void plain(Change change, String summary) {
    if (invocation.out().isTerminal()) {
      invocation.out().lines(dialect.script(change).stripTrailing());
      invocation.note(
          "\nThis is only the script: no program can change its parent shell by itself.\n"
              + "Run 'setenv self install' and open a new shell, and it is applied for you.");
      return;
    }
    invocation.out().exact(dialect.script(change));
    if (List.of("", "0")
        .contains(invocation.console().environment().getOrDefault("SETENV_QUIET", ""))) {
      invocation.console().err().line("setenv: " + summary);
    }
  }
}
