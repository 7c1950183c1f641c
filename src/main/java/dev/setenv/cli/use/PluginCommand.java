package dev.setenv.cli.use;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.call.Selection;
import dev.setenv.io.Programs;
import dev.setenv.shell.Activation;
import dev.setenv.text.Failure;
import dev.setenv.text.Suggestion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Runs {@code setenv-plugin-NAME} with the profile's variables, or lists the plugins. */
public final class PluginCommand implements Command {
  private static final String PREFIX = "setenv-plugin-";

  @Parameter(
      names = "--profile",
      description = "PROFILE: Use this profile instead of the active one or the directory's")
  private @Nullable String profile;

  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask before a protected profile")
  private boolean yes;

  @Parameter(names = "--pass-key", description = RunCommand.PASS_KEY)
  private boolean passKey;

  @Parameter(names = "--json", description = "List the plugins as JSON")
  private boolean json;

  @Override
  public int run(Invocation invocation, List<String> words) {
    SortedMap<String, Path> plugins =
        Programs.withPrefix(PREFIX, invocation.console().environment());
    if (words.isEmpty()) {
      list(invocation, plugins);
      return 0;
    }
    Path program = plugins.get(words.get(0));
    if (program == null) {
      throw Failure.of("There is no program " + PREFIX + words.get(0) + " on PATH")
          .advise(Suggestion.of(words.get(0), plugins.keySet()));
    }
    List<String> command = new ArrayList<>(words);
    command.set(0, program.toString());
    // A plugin runs also where there is no profile.
    Selection chosen =
        profile == null
            ? invocation.engine().selector().selectOrNone()
            : invocation.engine().select(List.of(profile));
    Selection selection = chosen.withKeptSecrets(yes);
    Activation activation = selection.forPlugin();
    Activation delivered = selection.deliver(activation, yes);
    invocation
        .out()
        .exact(RunCommand.execPlan(invocation, delivered, null, passKey, command).reply());
    return 0;
  }

  private void list(Invocation invocation, Map<String, Path> plugins) {
    List<List<String>> rows = new ArrayList<>();
    plugins.forEach((name, path) -> rows.add(List.of(name, path.toString())));
    if (json) {
      invocation.report(plugins);
    } else if (rows.isEmpty()) {
      invocation.note("No plugins. A plugin is a program on PATH named " + PREFIX + "NAME.");
    } else {
      invocation.out().table(rows);
    }
  }
}
