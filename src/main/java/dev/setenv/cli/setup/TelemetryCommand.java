package dev.setenv.cli.setup;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.export.Json;
import dev.setenv.home.Telemetry;
import dev.setenv.text.Failure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns the local counts on or off, or shows them. */
public final class TelemetryCommand implements Command {
  @Parameter(names = "--json", description = "Print the status as JSON")
  private boolean json;

  @Override
  public int run(Invocation invocation, List<String> words) {
    Telemetry telemetry = new Telemetry(invocation.scope().home());
    switch (words.get(0)) {
      case "enable" -> telemetry.enable();
      case "disable" -> telemetry.disable();
      case "status" -> {}
      default -> throw Failure.wrongCall("'setenv self telemetry' takes enable, disable or status");
    }
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Command", "Calls", "Failed", "Mean time")));
    Map<String, Object> commands = new LinkedHashMap<>();
    telemetry
        .tallies()
        .forEach((command, tally) -> {
          rows.add(
              List.of(
                  command,
                  "" + tally.calls(),
                  "" + tally.failures(),
                  tally.millis() / Math.max(1, tally.calls()) + " ms"));
          commands.put(
              command,
              Json.object(
                  "calls", tally.calls(), "failures", tally.failures(), "millis", tally.millis()));
        });
    if (json) {
      invocation.report(
          Json.object(
              "enabled", telemetry.isEnabled(), "file", telemetry.file(), "commands", commands));
    } else if (telemetry.isEnabled()) {
      invocation
          .out()
          .line(
              "Telemetry is on. It stays in "
                  + invocation.shown(telemetry.file())
                  + ", and nothing is ever sent.");
      invocation.out().table(commands.isEmpty() ? List.of() : rows);
    } else {
      invocation.out().line("Telemetry is off, and no counts are kept.");
    }
    return 0;
  }
}
