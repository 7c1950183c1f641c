package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.edit.Addition;
import dev.setenv.schema.Generator;
import dev.setenv.text.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores a new random value encrypted, and never shows it. */
public final class GenerateCommand implements Command {
  @Parameter(
      names = "--as",
      description =
          "KIND: hex:N, base64:N, base64url:N, alphanumeric:N or uuid. Default: as the schema says, or hex:32")
  private @Nullable String kind;

  @Parameter(names = "--local", description = "Store it in .setenv.local.toml, for you alone")
  private boolean local;

  @Parameter(names = "--force", description = "Replace the value that the variable has")
  private boolean force;

  @Override
  public int run(Invocation invocation, List<String> words) {
    String profile = words.get(0);
    String name = words.get(1);
    Addition.checkName(name);
    Generator named =
        kind == null
            ? null
            : Generator.parse(kind)
                .orElseThrow(() -> Failure.wrongCall("--as takes " + Generator.SPELLINGS));
    Addition addition = invocation.engine().addition(profile, name);
    Addition.Added added = (local ? addition.personal() : addition).generate(named, force);
    invocation.out().line("Generated " + name + " in profile '" + profile + "'");
    added.readers().forEach(invocation::tell);
    added.warnings().forEach(invocation::tell);
    return 0;
  }
}
