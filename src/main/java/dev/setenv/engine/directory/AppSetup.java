package dev.setenv.engine.directory;

import dev.setenv.config.TomlEditor;
import dev.setenv.config.TomlSpelling;
import dev.setenv.edit.AppFinder;
import dev.setenv.edit.Edit;
import dev.setenv.edit.NewProject;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.home.Scope;
import dev.setenv.io.AllOrNone;
import dev.setenv.io.Disk;
import dev.setenv.project.Apps;
import dev.setenv.project.Discovery;
import dev.setenv.project.Project;
import dev.setenv.text.Printable;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The part of {@code init} that makes a monorepo: a project for each app below the directory, and
 * the root's list of them. Like a workspace's manifest, that list also gains an app that is started
 * by itself, since only the root can stop exporting what the app sets.
 */
final class AppSetup {
  private static final int LONGEST_LIST = 80;

  private final Scope scope;
  private final UserInteraction user;
  private final Path config;
  private final boolean isNew;

  /** The apps to list, and those of them that have no project yet. */
  private final List<Path> apps = new ArrayList<>();

  private final List<Path> missing = new ArrayList<>();
  private final List<String> hints = new ArrayList<>();

  /** Each app gets a file of the same name as the directory's own: the team's, or the user's. */
  AppSetup(CallContext context, Path config, boolean isNew) {
    scope = context.scope();
    user = context.user();
    this.config = config;
    this.isNew = isNew;
  }

  /**
   * Finds the apps, shows what it will write and asks. A project that exists already may be a
   * teammate's clone, so there it writes only after an explicit yes.
   */
  void offer(boolean asks) {
    List<Path> found = AppFinder.in(Disk.parent(config), scope);
    List<Path> lacking = new ArrayList<>(found);
    lacking.removeIf(Discovery::hasConfig);
    if (!isNew) {
      // Whoever listed a directory and gave it no project has decided.
      List<Project> projects = Workspace.open(scope).projects();
      lacking.removeIf(app -> Apps.isListed(app, projects));
    }
    if (lacking.isEmpty() || ((isNew || asks) && isWanted(lacking, asks))) {
      apps.addAll(isNew ? found : lacking);
      missing.addAll(lacking);
      return;
    }
    for (Path app : lacking) {
      hints.add(
          "%s has env files but no project. To give it one: setenv init --path %1$s"
              .formatted(user.shown(app)));
    }
  }

  private boolean isWanted(List<Path> lacking, boolean asks) {
    user.tell(
        "Found %s. Each gets a project that inherits from this one:"
            .formatted(Printable.count(lacking.size(), "app")));
    for (Path app : lacking) {
      String settings = String.join(", ", projectOf(app).inheriting(true).settings());
      user.tell("  " + user.shown(app.resolve(config.getFileName())) + ": " + settings);
    }
    String question = "Write these files?";
    return isNew ? !asks || user.accepts(question) : user.agrees(question);
  }

  private NewProject projectOf(Path app) {
    return new NewProject(app.resolve(config.getFileName()), scope);
  }

  /** The apps that get a project. */
  List<Path> created() {
    return missing;
  }

  List<String> hints() {
    return hints;
  }

  /** To be called once the directory has its project. Says what it wrote. */
  List<String> write(AllOrNone files) {
    List<Project> projects = Workspace.open(scope).projects();
    boolean local = config.endsWith(Project.LOCAL_CONFIG);
    List<Path> unlisted = new ArrayList<>(apps);
    List<String> report = new ArrayList<>();
    Path above = isNew ? Discovery.configuredAbove(Disk.parent(config)).orElse(null) : null;
    if (above != null && projects.size() > 1) {
      unlisted.add(Disk.parent(config));
      report.add("It inherits the variables and secrets of " + above + ".");
    } else if (above != null) {
      report.add(
          "The variables of %s no longer apply here. To keep them, add inherit = true under [project]."
              .formatted(above));
    }
    unlisted.removeIf(app -> Apps.isListed(app, projects));
    if (!unlisted.isEmpty() && (!local || projects.getFirst().isPersonal())) {
      files.include(projects.getFirst().configPath());
      report.add(list(projects.getFirst(), unlisted));
    }
    for (Path app : missing) {
      files.include(app.resolve(config.getFileName()));
      boolean hasDefault = Workspace.open(scope.in(app)).settings().defaultProfile() != null;
      report.add("Created " + user.shown(projectOf(app).inheriting(hasDefault).adopt()));
    }
    return report;
  }

  private String list(Project root, List<Path> unlisted) {
    List<String> names =
        unlisted.stream().map(app -> root.root().relativize(app).toString()).toList();
    Set<String> all = new TreeSet<>(root.settings().apps());
    all.addAll(names);
    String line = TomlSpelling.strings(List.copyOf(all));
    String value =
        line.length() <= LONGEST_LIST
            ? line
            : all.stream()
                .map(name -> "  " + TomlSpelling.string(name) + ",\n")
                .collect(Collectors.joining("", "[\n", "]"));
    Path file = root.configPath();
    Edit.apply(
        scope.in(root.root()),
        user::tell,
        edit -> {
          edit.keepNoCopies();
          edit.write(TomlEditor.set(edit.toml(file), List.of("project", "apps"), value));
          return file;
        });
    return "Listed " + String.join(", ", names) + " under apps in " + user.shown(file);
  }
}
