package dev.setenv.cli.setup;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.config.EditorSchema;
import dev.setenv.export.Json;
import java.util.List;

/** Prints the JSON Schema by which editors complete and check the configuration. */
public final class SchemaCommand implements Command {
  @Override
  public int run(Invocation invocation, List<String> words) {
    invocation.out().exact(Json.write(EditorSchema.tree()));
    return 0;
  }
}
