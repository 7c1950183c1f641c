package dev.setenv.advice;

import dev.setenv.advice.ProjectAdvice.Advice;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Names;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds where a monorepo's root and its apps get in each other's way. */
public final class MonorepoAdvice {
  static final String ABOUT = "apps";

  private static final String ONLY_WITH_RUN =
      "run from the root, such as npm start, get %s only if the app's script begins with 'setenv run --'";

  private MonorepoAdvice() {}

  static List<Advice> of(Workspace workspace) {
    List<Advice> advice = new ArrayList<>();
    try {
      Choice chosen = new ChoiceRules(workspace).wanted().orElse(null);
      if (chosen != null) {
        List<Layer> layers = workspace.planner().plan(chosen).layers();
        advice.addAll(secretsLeftOut(workspace, layers));
        unlisted(workspace, chosen, layers).ifPresent(advice::add);
        secretsOutOfReach(workspace, layers).ifPresent(advice::add);
      }
      advice.addAll(WithheldValues.of(workspace, workspace.projects().getLast().root(), _ -> true));
    } catch (Failure reportedOnUse) {
      // A profile that cannot be read exports nothing.
    }
    return advice;
  }

  /** What to say after a variable was stored in a file of the nearest project. */
  public static List<String> afterSetting(Workspace workspace, String name, Path file) {
    Project project = workspace.project().orElse(null);
    List<String> notes = new ArrayList<>();
    if (project == null || !file.startsWith(project.root())) {
      return notes;
    } else if (workspace.apps().setBelow().containsKey(name)) {
      notes.add("Warning: " + workspace.apps().whyLeft(name));
    } else if (isSetenvs(file)) {
      onlySetenvDelivers(workspace, name).ifPresent(notes::add);
    }
    WithheldValues.of(workspace, workspace.projects().getFirst().root(), name::equals)
        .forEach(advice -> notes.add("Warning: " + advice));
    return notes;
  }

  private static boolean isSetenvs(Path file) {
    return Project.isConfig(file) || EnvFiles.isLocked(file);
  }

  /** What to say of values that an app's own loader cannot read, such as encrypted ones. */
  public static Optional<String> onlySetenvDelivers(Workspace workspace, String what) {
    return workspace
        .project()
        .filter(Project::isApp)
        .map(_ -> "Commands " + ONLY_WITH_RUN.formatted(what) + ".");
  }

  /** Only for an app with a package.json, as there we can see that it has been mended. */
  private static Optional<Advice> secretsOutOfReach(Workspace workspace, List<Layer> layers) {
    Project app = workspace.projects().getLast();
    Path manifest = app.root().resolve("package.json");
    Set<String> secrets = new TreeSet<>();
    for (Layer layer : layers) {
      if (layer.file().startsWith(app.root()) && isSetenvs(layer.file())) {
        if (layer.locked() != null) {
          secrets.add("the values in " + layer.file().getFileName());
        }
        layer.definitions().stream()
            .filter(Definition::isConfidential)
            .forEach(each -> secrets.add(each.name()));
      }
    }
    if (!app.isApp()
        || secrets.isEmpty()
        || !Files.isRegularFile(manifest)
        || Utf8.decode(Disk.read(manifest)).contains("setenv run")) {
      return Optional.empty();
    }
    String text = "commands " + ONLY_WITH_RUN.formatted(String.join(", ", secrets));
    return Optional.of(new Advice(ABOUT, text, "add that in the app's package.json", false));
  }

  /** An app may well override a plain default. A secret has to reach the other apps somehow. */
  private static List<Advice> secretsLeftOut(Workspace workspace, List<Layer> layers) {
    Map<String, Path> left = workspace.apps().setBelow();
    Path root = workspace.projects().getLast().root();
    return layers.stream()
        .flatMap(layer -> layer.definitions().stream())
        .filter(Definition::isConfidential)
        .map(Definition::name)
        .distinct()
        .filter(left::containsKey)
        .map(name ->
            new Advice(
                ABOUT,
                "the root does not export the secret %s, because %s sets it too"
                    .formatted(name, root.relativize(left.getOrDefault(name, root))),
                "delete that line, even if it is blank",
                false))
        .toList();
  }

  /** Only where being listed would make a difference, as it need not be an app at all. */
  private static Optional<Advice> unlisted(Workspace workspace, Choice chosen, List<Layer> layers) {
    Project app = workspace.projects().getLast();
    Project root = workspace.projects().getFirst();
    if (!app.settings().inherit() || app.isApp()) {
      return Optional.empty();
    }
    Set<String> overridden = new TreeSet<>();
    for (Layer layer : app.settings().framework() == null ? List.<Layer>of() : layers) {
      if (!layer.file().startsWith(app.root()) && !root.isFrameworks(layer)) {
        layer.definitions().forEach(each -> overridden.add(each.name()));
      }
    }
    overridden.retainAll(workspace.apps().setBy(app.root()).keySet());
    String profile = chosen.profiles().getLast();
    String text;
    if (!overridden.isEmpty()) {
      text = "the root's " + String.join(", ", overridden) + " can override this app's .env files";
    } else if (!root.profiles().contains(profile)
        && root.profiles().contains(Names.synonym(profile))) {
      text = "'%s' does not include the root's '%s'".formatted(profile, Names.synonym(profile));
    } else {
      return Optional.empty();
    }
    String fix =
        "list \"%s\" in apps = [...] under [project] in %s"
            .formatted(root.root().relativize(app.root()), root.configPath());
    return Optional.of(new Advice(ABOUT, text, fix, false));
  }
}
