package dev.setenv.engine.use;

import dev.setenv.cache.Refresh;
import dev.setenv.cache.ScriptCompiler;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.FileDelivery;
import dev.setenv.engine.call.Selection;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.secret.FetchedSecretCache;
import dev.setenv.shell.Activation;
import dev.setenv.shell.Active;
import dev.setenv.shell.Change;
import dev.setenv.shell.DeliveredFiles;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.Scripts;
import dev.setenv.shell.Syntax;
import dev.setenv.shell.WrapperCall;
import dev.setenv.shell.WrapperCall.Mode;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Activations;
import dev.setenv.workspace.ChoiceRules;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Makes the script that switches a shell. To <em>renew</em> is to switch to the active profile
 * again, which asks nothing and keeps its deadline.
 */
public final class ShellSwitch {
  /** A script for a shell that has no wrapper, with what the wrapper would have said. */
  public record PlainScript(Change change, List<String> warnings, String summary) {}

  private final CallContext context;
  private final Syntax shell;
  private final Dialect dialect;
  private boolean keeping;

  public ShellSwitch(CallContext context, Syntax shell) {
    this.context = context;
    this.shell = shell;
    dialect = Dialects.compiledFor(shell);
  }

  /** Has the wrapper keep the profile that is switched to, whatever its options say. */
  public void keep() {
    keeping = true;
  }

  /** What a typed switch would set. */
  public static Resolved preview(Selection selection) {
    Selection named = selection.asNamed();
    return named.withKept(activation(named, true).profile());
  }

  public PlainScript plain(Selection chosen, boolean yes, boolean renewing) {
    Selection selection = renewing ? chosen : chosen.asNamed();
    Activation inspected = activation(selection, true);
    new FileDelivery(context).requireWrapper(inspected.profile(), false);
    Activation delivered = selection.deliver(inspected, yes || renewing);
    Activation activation = delivered.with(selection.withKept(delivered.profile()));
    Active active = context.active();
    Instant fresh = context.clock().instant().plusSeconds(activation.ttlSeconds());
    Instant deadline = renewing ? active.expires().orElse(fresh) : fresh;
    List<String> warnings = new ArrayList<>(activation.warnings());
    warnings.addAll(activation.skippedWarnings(shell));
    return new PlainScript(
        Change.between(active, activation, shell, activation.ttlSeconds() == 0 ? null : deadline),
        warnings,
        activation.summary(shell));
  }

  /** The reply to a wrapper that is waiting. It also compiles the script for the next time. */
  public String reply(Selection chosen, Mode mode, boolean yes, boolean renewing) {
    // Whatever is typed counts as named, also a bare 'setenv switch'.
    Selection selection = renewing || mode.isHook() ? chosen : chosen.asNamed();
    Activation activation = activation(selection, !mode.isUnattended());
    ScriptCompiler compiler = context.compiler();
    compiler.profile(
        selection.workspace(), selection.choice(), selection.isNamed(), activation, dialect);
    compiler.list(selection.workspace(), dialect);
    boolean unchanged =
        context.active().is(activation)
            || (mode == Mode.EDITED
                && context.active().beneath().filter(kept -> kept.is(activation)).isPresent());
    if (mode.isHook() && activation.profile().plan().options().protect()) {
      return use(activation, Scripts.Access.PROTECTED);
    } else if ((unchanged && (mode.isHook() || mode == Mode.EDITED))
        || (mode == Mode.PEEK && activation.profile().confidential())) {
      return use(activation, Scripts.Access.CORE);
    }
    Activation inherited =
        mode == Mode.RESUME ? activation.withValuesOf(context.active()).orElse(null) : null;
    if (activation.profile().needsFiles()) {
      FileDelivery files = new FileDelivery(context);
      files.requireWrapper(activation.profile(), true);
      DeliveredFiles shared =
          inherited == null ? null : files.inherit(inherited.profile()).orElse(null);
      if (inherited != null && shared != null) {
        return use(inherited, shared);
      }
    } else if (inherited != null) {
      // It is not cached: nothing tells under which settings its values were fetched.
      return use(inherited, Scripts.Access.OPEN);
    }
    if (mode == Mode.RELOAD || mode == Mode.RENEW) {
      FetchedSecretCache.drop(Refresh.fileOf(activation, context.scope().home()));
    }
    Activation delivered = selection.deliver(activation, yes || renewing);
    if (delivered.profile().needsFiles()) {
      // The shell cannot cache this script for later, as the files go when it leaves the profile.
      DeliveredFiles files = new FileDelivery(context).toShell(delivered.profile());
      return use(activation.delivering(files.profile()).renewing(delivered.renews()), files);
    }
    Map<String, String> outside = selection.workspace().scope().environment();
    return applying(Refresh.useAndCache(activation, delivered, outside, dialect));
  }

  /** The reply to a call that the wrapper made by itself, and so names its place. */
  public String reply(WrapperCall call, String choice) {
    Scripts scripts = new Scripts(dialect);
    if (call.mode() == Mode.PROJECT) {
      Scope project = context.scope().in(Disk.real(Path.of(call.place())));
      return scripts.reply(context.compiler().hook(project, dialect));
    }
    Selection selection = context.selector().selectAt(call.place(), choice);
    if (call.mode().isHook() && !selection.isNamed()) {
      new ChoiceRules(selection.workspace()).checkPicked(selection.choice());
    }
    try {
      return reply(selection, call.mode(), false, !call.mode().isHook());
    } catch (Failure failure) {
      if (call.mode() == Mode.RENEW) {
        throw failure.advise(
            "This shell keeps the values that it has. 'setenv reload' tries again.");
      }
      // An edit removed the active profile, broke its schema or withdrew its approval.
      if (call.mode() != Mode.EDITED || failure.kind() == Failure.Kind.GENERAL) {
        throw failure;
      }
      boolean invalid = failure.kind() == Failure.Kind.FAILS_SCHEMA;
      return scripts.reply(invalid ? scripts.leaveInvalid() : scripts.leave());
    }
  }

  private static Activation activation(Selection selection, boolean typed) {
    Plan plan = selection.planForProcess(typed);
    return Activations.forShell(
        selection.workspace(), selection.choice(), plan, selection.isNamed());
  }

  private String use(Activation activation, DeliveredFiles files) {
    List<String> lines = new Scripts(dialect).use(activation, Scripts.Access.OPEN, false);
    return applying(files.around(lines, dialect, context.installation()));
  }

  private String applying(List<String> lines) {
    Scripts scripts = new Scripts(dialect);
    if (keeping) {
      lines.add(scripts.keep());
    }
    return scripts.reply(lines);
  }

  private String use(Activation activation, Scripts.Access access) {
    Scripts scripts = new Scripts(dialect);
    return scripts.reply(scripts.use(activation, access, false));
  }
}
