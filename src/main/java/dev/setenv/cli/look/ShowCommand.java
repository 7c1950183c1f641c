package dev.setenv.cli.look;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.engine.call.InForce;
import dev.setenv.export.Json;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.text.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Shows a profile's variables with their sources. */
public final class ShowCommand extends Report {
  @Parameter(names = "--show-values", description = "Do not mask secrets")
  private boolean reveal;

  @Parameter(
      names = "--resolve",
      description = "Decrypt values, run their commands and ask their stores")
  private boolean resolve;

  @Override
  public boolean isRepeatable() {
    return true;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    InForce selection = invocation.engine().selector().selectInForce(words);
    Resolved profile = resolve ? selection.resolve(null) : selection.inspect();
    List<List<String>> rows = new ArrayList<>();
    List<Object> report = new ArrayList<>();
    for (Variable variable : new TreeMap<>(profile.variables()).values()) {
      String value = variable.shown(reveal);
      String kept = selection.keptAs(variable.definition());
      String source = invocation.shown(variable.location()) + WhyCommand.keptNote(kept);
      String command =
          reveal && variable.definition().value() instanceof Value.FromCommand given
              ? given.command()
              : null;
      String cell = command == null || variable.evaluated() ? value : value + " " + command;
      boolean outside = variable.effect() == Variable.Effect.KEEP;
      rows.add(
          List.of(
              variable.name(),
              variable.isSet() ? cell + (variable.isFile() ? " (as a file)" : "") : "(unset)",
              outside ? "the environment, overriding " + source : source));
      report.add(
          Json.object(
              "name",
              variable.name(),
              "value",
              variable.isSet() ? value : null,
              "masked",
              !value.equals(variable.value()),
              "evaluated",
              variable.evaluated(),
              "secret",
              variable.secret(),
              "as_file",
              variable.isFile(),
              "file",
              variable.location().file(),
              "line",
              variable.location().line(),
              "command",
              command,
              "kept",
              kept));
    }
    String command = defaultCommand(profile);
    if (json) {
      invocation.report(
          Json.object(
              "profile",
              profile.name(),
              "variables",
              report,
              "locked",
              profile.unopened().stream().map(Location::toString).toList(),
              "command",
              command));
    } else {
      invocation.out().table(rows);
      if (command != null) {
        invocation.tell("'setenv run " + profile.name() + "' starts: " + command);
      }
    }
    for (Location place : profile.unopened()) {
      invocation.note(
          invocation.shown(place)
              + " "
              + Resolved.whyUnopened(place)
              + "; --resolve shows its variables too.");
    }
    if (rows.isEmpty() && profile.unopened().isEmpty()) {
      invocation.note(
          "'"
              + profile.name()
              + "' has no variables. Add one: setenv add "
              + profile.name()
              + " KEY VALUE");
    }
    return 0;
  }

  private @Nullable String defaultCommand(Resolved profile) {
    String command = profile.plan().options().command();
    return command == null || reveal || !Mask.looksSecretAsWritten("", command)
        ? command
        : Mask.TEXT;
  }
}
