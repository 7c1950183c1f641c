package dev.setenv.cli.use;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.engine.Selection;
import dev.setenv.io.Disk;
import dev.setenv.io.Programs;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Plan;
import dev.setenv.project.Chooser;
import dev.setenv.project.Workspace;
import dev.setenv.shell.Activation;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Suggestion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Runs {@code setenv-plugin-NAME} with the profile's variables, or lists the plugins. */
public final class PluginCommand implements Command {
  private static final String PREFIX = "setenv-plugin-";

  @Parameter(
      names = "--profile",
      description = "PROFILE: Give it this profile, not the active or the directory's one")
  private @Nullable String profile;

  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask before a protected profile")
  private boolean yes;

  @Parameter(names = "--json", description = "List the plugins as JSON")
  private boolean json;

  @Override
  public int run(Invocation invocation, List<String> words) {
    SortedMap<String, Path> plugins = plugins(invocation.console().environment());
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
    Workspace workspace = invocation.workspace();
    boolean hasProfile =
        profile != null
            || invocation.engine().selectCurrent().isPresent()
            || new Chooser(workspace).choose(invocation.domain()).isPresent();
    Selection selection =
        hasProfile
            ? invocation.select(profile == null ? List.of() : List.of(profile))
            : invocation.engine().select(workspace, new Choice(List.of()));
    Plan plan = hasProfile ? selection.approvedPlan(true) : workspace.planOfFiles(List.of());
    selection.confirm(plan, yes);
    Activation activation = selection.activation(plan);
    RunCommand.start(
        invocation, activation.delivering(selection.deliver(activation.profile())), null, command);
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

  private static SortedMap<String, Path> plugins(Map<String, String> environment) {
    SortedMap<String, Path> plugins = new TreeMap<>();
    for (String directory : Lines.words(environment.getOrDefault("PATH", ""), ':')) {
      for (String name : Disk.list(Path.of(directory))) {
        if (name.startsWith(PREFIX)) {
          Programs.find(name, environment)
              .ifPresent(path -> plugins.put(name.substring(PREFIX.length()), path));
        }
      }
    }
    return plugins;
  }
}
