package dev.setenv.cli.look;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.export.Json;
import dev.setenv.framework.Framework;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows every layer that sets a name, the winner first. */
public final class WhyCommand extends Report {
  @Parameter(names = "--show-values", description = "Do not mask secrets")
  private boolean reveal;

  @Parameter(
      names = "--resolve",
      description = "Decrypt the value, run its command or ask its store")
  private boolean resolve;

  @Override
  public boolean isRepeatable() {
    return true;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    VariableQuery query = VariableQuery.of(invocation, "why", words);
    Resolved profile =
        resolve ? query.selection().resolve(query.name()) : query.selection().inspect();
    Variable variable = profile.require(query.name());
    Framework overridden = query.selection().takingFromShell(variable).orElse(null);
    List<List<String>> rows = new ArrayList<>();
    List<Object> layers = new ArrayList<>();
    for (Iterator<Definition> upward = variable.definitions().iterator(); upward.hasNext(); ) {
      Definition definition = upward.next();
      boolean wins = !upward.hasNext();
      String source = variable.source(definition, reveal);
      String kept = query.selection().keptAs(definition);
      String rank = !wins ? "beneath" : overridden == null ? "wins" : "loses to your shell";
      rows.add(
          0, List.of("", invocation.shown(definition.location()), source, rank + keptNote(kept)));
      layers.add(
          0,
          Json.object(
              "file",
              definition.location().file(),
              "line",
              definition.location().line(),
              "source",
              source,
              "wins",
              wins,
              "kept",
              kept));
    }
    String value = variable.isSet() ? variable.shown(reveal) : null;
    if (json) {
      invocation.report(
          Json.object(
              "profile",
              profile.name(),
              "name",
              variable.name(),
              "value",
              value,
              "layers",
              layers,
              "overriddenByShell",
              overridden != null));
    } else {
      String kept = variable.effect() == Variable.Effect.KEEP ? " (the environment's own)" : "";
      String file = variable.isFile() ? " (as a file)" : "";
      invocation
          .out()
          .line(variable.name() + (value == null ? " is unset" : " = " + value + kept + file));
      invocation.out().table(rows);
      if (overridden != null) {
        invocation
            .out()
            .line(
                "Your shell exports another %1$s, and %2$s takes that one. To use the file's: unset %1$s"
                    .formatted(variable.name(), overridden.title()));
      }
    }
    return 0;
  }

  static String keptNote(@Nullable String kept) {
    return kept == null ? "" : " (kept '" + kept + "')";
  }
}
