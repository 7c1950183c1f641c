package dev.setenv.cli.use;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.WholeValue;
import dev.setenv.engine.call.Selection;
import dev.setenv.engine.use.Redaction;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.shell.Activation;
import dev.setenv.shell.DeliveredFiles;
import dev.setenv.shell.ExecPlan;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has the launcher become a command, with a profile in its environment. */
public final class RunCommand implements Command {
  static final String PASS_KEY = "Pass on SETENV_AGE_KEY, for a command that calls setenv";

  private static final List<String> KEPT_WHEN_CLEAN =
      List.of("HOME", "PATH", "TERM", "USER", "LANG");

  @Parameter(names = "-c", description = "STRING: Run a shell string, such as 'a | b'")
  private @Nullable String script;

  @Parameter(
      names = "--file",
      splitter = WholeValue.class,
      description = "FILE: Use this dotenv file instead of a profile; may be repeated")
  private List<String> files = new ArrayList<>();

  @Parameter(
      names = "--keep-env",
      description = "Keep variables that are already set, even if the profile sets them")
  private boolean keepEnvironment;

  @Parameter(
      names = "--clean",
      description = "Pass on only HOME, PATH, TERM, USER and LANG from your environment")
  private boolean clean;

  @Parameter(names = "--redact", description = "Mask secrets in the command's output and errors")
  private boolean redact;

  @Parameter(names = "--pass-key", description = PASS_KEY)
  private boolean passKey;

  @Parameter(names = "--dry-run", description = "Show what would be set, and start nothing")
  private boolean dryRun;

  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask before a protected profile")
  private boolean yes;

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (!files.isEmpty() && !words.isEmpty()) {
      throw Failure.wrongCall("Give either a profile or --file, not both")
          .advise("A command goes after --.");
    }
    Selection found = select(invocation, words);
    Selection chosen = dryRun ? found : found.withKeptSecrets(yes);
    Selection selection = clean ? chosen.keepingOnly(KEPT_WHEN_CLEAN) : chosen;
    Activation activation = selection.forCommand(keepEnvironment);
    if (dryRun) {
      Preview.print(invocation, selection.withKept(activation.profile()));
      return 0;
    }
    List<String> command = command(invocation.tail(), activation.profile().plan());
    Activation delivered = selection.deliver(activation, yes);
    ExecPlan execPlan =
        execPlan(invocation, delivered, clean ? KEPT_WHEN_CLEAN : null, passKey, command);
    invocation
        .out()
        .exact(
            redact
                ? redacting(invocation, execPlan, selection.withKept(delivered.profile()))
                : execPlan.reply());
    return 0;
  }

  private static String redacting(Invocation invocation, ExecPlan execPlan, Resolved profile) {
    Redaction redaction = Redaction.of(profile, invocation.scope().environment());
    if (!redaction.tooShort().isEmpty()) {
      invocation.warn(
          "these values are too short to be redacted: " + String.join(", ", redaction.tooShort()));
    }
    return execPlan.redacting(invocation.console().installation(), redaction.line());
  }

  @Override
  public boolean isRepeatable() {
    return !dryRun && !redact;
  }

  /**
   * How the launcher is to become a command. It says the warnings.
   *
   * @param command the words before those that follow {@code --}
   */
  static ExecPlan execPlan(
      Invocation invocation,
      Activation activation,
      @Nullable List<String> only,
      boolean passKey,
      List<String> command) {
    activation.warnings().forEach(invocation::note);
    Path directory = invocation.scope().directory();
    boolean moved = directory != null && !directory.equals(invocation.console().directory());
    int own = invocation.answer().argumentCount() - invocation.tail().size();
    Resolved profile = activation.profile();
    DeliveredFiles files =
        profile.needsFiles() ? invocation.engine().fileDelivery().toCommand(profile) : null;
    ExecPlan execPlan =
        new ExecPlan(
            files == null ? profile : files.profile(),
            only,
            passKey,
            moved ? directory : null,
            command,
            own,
            files,
            invocation
                .active()
                .kept()
                .map(kept -> kept.under(activation))
                .orElse(ExecPlan.KeptProfile.UNTOUCHED));
    invocation.answer().starts(execPlan);
    return execPlan;
  }

  private Selection select(Invocation invocation, List<String> words) {
    if (!files.isEmpty()) {
      return invocation
          .engine()
          .selector()
          .selectFiles(files.stream().map(invocation::file).toList());
    }
    Selection selection = invocation.engine().select(words);
    if (invocation.tail().isEmpty()) {
      selection
          .unknownProfile()
          .ifPresent(failure -> {
            throw failure.advise("A command goes after --, as in: setenv run dev -- npm start");
          });
    }
    return selection;
  }

  private List<String> command(List<String> tail, Plan plan) {
    String string = script != null || !tail.isEmpty() ? script : plan.options().command();
    if (string == null && tail.isEmpty()) {
      throw Failure.wrongCall("There is no command to run")
          .advise("Give one after --, or set _.command in the profile.");
    }
    return string == null ? List.of() : List.of("/bin/sh", "-c", string, "sh");
  }
}
