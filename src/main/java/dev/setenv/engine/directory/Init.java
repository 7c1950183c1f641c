package dev.setenv.engine.directory;

import dev.setenv.advice.ProjectAdvice;
import dev.setenv.config.InitSettings;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlEditor;
import dev.setenv.config.TomlSpelling;
import dev.setenv.edit.GitExclude;
import dev.setenv.edit.GitIgnore;
import dev.setenv.edit.GuardedWriter;
import dev.setenv.edit.NewProject;
import dev.setenv.edit.PrivateFiles;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.imports.SetupImport;
import dev.setenv.home.Scope;
import dev.setenv.imports.Setup;
import dev.setenv.imports.Source;
import dev.setenv.imports.Tool;
import dev.setenv.io.AllOrNone;
import dev.setenv.profile.Catalog;
import dev.setenv.project.Discovery;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectExample;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Monorepo;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gets a directory ready for work. If it is no project yet, this starts one from its files or from
 * other tools' set-ups there. {@link MissingValues} then fills in what the project needs.
 */
public final class Init {
  /**
   * What was written.
   *
   * @param imported the set-ups that were brought in; with any, no file counts as created
   * @param notes how the files that were there have been taken
   */
  public record Written(
      List<Path> created,
      List<SetupImport.Summary> imported,
      List<String> notes,
      List<Path> gitignores) {}

  private final CallContext context;
  private final Path root;
  private final List<String> hints = new ArrayList<>();
  private final Path config;
  private final boolean isNew;
  private final List<SetupImport> imports = new ArrayList<>();
  private final AppSetup apps;

  /** A local project has its settings in the user's own file, and changes nothing for git. */
  public Init(CallContext context, boolean local) {
    this.context = context;
    root = context.scope().requireDirectory();
    config = root.resolve(local ? Project.LOCAL_CONFIG : Project.CONFIG);
    isNew =
        Files.notExists(root.resolve(Project.CONFIG), LinkOption.NOFOLLOW_LINKS)
            && !Project.at(root, context.scope()).isPersonal();
    if (!isNew && !Discovery.marked(root, context.scope().home()).equals(Optional.of(root))) {
      throw Failure.of(root.resolve(Project.CONFIG) + " is there, but is not a file")
          .advise("Remove it, and run 'setenv init' again.");
    }
    apps = new AppSetup(context, config, isNew);
  }

  /** Whether the directory has yet to become a project. */
  public boolean isNew() {
    return isNew;
  }

  /**
   * Writes a new project. It asks about each set-up that it finds, unless all are to be imported.
   *
   * @param copiesExample whether a copy of the example is to follow, which gives it a profile
   * @param asks whether the user is asked before the apps of a monorepo get their projects
   * @param change lets the user change the profiles to create, if it has none
   */
  public Written write(
      boolean importsAll, boolean copiesExample, boolean asks, UnaryOperator<InitSettings> change) {
    imports.addAll(SetupImport.byFile(context, offer(importsAll), isLocal()));
    apps.offer(asks);
    if (!imports.isEmpty()) {
      return allOrNone(files -> {
        imports.forEach(each -> each.apply(false, false));
        chooseDefault();
        List<SetupImport.Summary> summaries =
            imports.stream().flatMap(each -> each.summaries().stream()).toList();
        return new Written(List.of(), summaries, apps.write(files), ignore(List.of(), files));
      });
    }
    NewProject project = new NewProject(config, context.scope()).underProjectAbove();
    Project bare = Project.at(root, context.scope());
    boolean configured =
        !project.lacksProfiles()
            || (isLocal() && !bare.configs().isEmpty())
            || (copiesExample
                && ProjectExample.of(bare, context.scope().environment()).stream()
                    .anyMatch(ProjectExample::isForLayer));
    // A monorepo's root may have no files of its own, and still is nothing to ask about.
    UnaryOperator<InitSettings> choice = apps.created().isEmpty() ? change : usual -> usual;
    InitSettings wanted =
        configured ? null : choice.apply(InitSettings.of(context.workspace().user()));
    return allOrNone(files -> {
      List<Path> created =
          wanted == null ? List.of(project.adopt()) : project.create(wanted, files);
      List<String> notes = new ArrayList<>(project.notes());
      notes.addAll(apps.write(files));
      return new Written(created, List.of(), notes, ignore(created, files));
    });
  }

  /** Offers a project to each app that an existing monorepo has gained, and says what it wrote. */
  public Written addApps(boolean asks) {
    apps.offer(asks);
    Written written =
        AllOrNone.change(files ->
            new Written(List.of(), List.of(), apps.write(files), ignore(List.of(), files)));
    Permission.grantNew(context, newProjects());
    return written;
  }

  private boolean isLocal() {
    return config.endsWith(Project.LOCAL_CONFIG);
  }

  private Written allOrNone(Function<AllOrNone, Written> write) {
    return AllOrNone.change(files -> {
      files.include(root.resolve(Project.CONFIG));
      files.include(root.resolve(Project.LOCAL_CONFIG));
      files.include(root.resolve(GitIgnore.NAME));
      return write.apply(files);
    });
  }

  /** Allows what was written and gives its profiles, unless it takes a review of its own. */
  public Optional<List<String>> allow(@Nullable Path usersDirectory) {
    if (imports.stream().anyMatch(SetupImport::acts)) {
      // Asking for a project is no consent to the commands of a file that may be anyone's.
      imports.getFirst().offerApproval(usersDirectory);
      return Optional.empty();
    }
    Permission.grantNew(context, newProjects());
    Catalog catalog = context.workspace().catalog();
    return Optional.of(catalog.names().stream().filter(catalog::isProjects).toList());
  }

  /** Whether the project may set variables. */
  public boolean isAllowed() {
    return context.workspace().trust().isAllowed();
  }

  /** Shows a project that was there before and asks whether to allow it, if that is still open. */
  public void review() {
    Permission.offer(context);
  }

  /** Fails unless the project is allowed. */
  public void requireAllowed() {
    if (!isAllowed()) {
      throw Failure.of(context.workspace().trust().whyNotAllowed())
          .advise("Look over its files, then run 'setenv allow'. Nothing was changed.");
    }
  }

  /** The project here, and then each of its apps. */
  public List<MissingValues> projects() {
    List<MissingValues> projects = new ArrayList<>(List.of(new MissingValues(context)));
    for (Workspace app : Monorepo.apps(context.workspace())) {
      try {
        MissingValues values = new MissingValues(context.in(app.scope().requireDirectory()));
        values.needs();
        projects.add(values);
      } catch (Failure broken) {
        // One broken app is not to keep the others from getting ready.
        String name = context.user().shown(app.scope().requireDirectory());
        context.user().warn(name + " was skipped: " + broken.getMessage());
      }
    }
    return projects;
  }

  /** Gives a new project the default that it could not have before its example was copied. */
  public void settle() {
    context.changed(List.of());
    Project project = context.workspace().project().orElseThrow();
    if (isNew && new ChoiceRules(context.workspace()).rules(false).isEmpty()) {
      withDefault(project)
          .ifPresent(document ->
              context.edit(
                  List.of(),
                  edit -> {
                    edit.write(document);
                    return document;
                  }));
    }
  }

  /** What is still amiss, and which set-ups were not brought in. */
  public List<String> advice() {
    List<String> advice = new ArrayList<>();
    ProjectAdvice.onSettings(Workspace.open(context.scope()))
        .forEach(each -> advice.add("Warning: " + each));
    advice.addAll(hints);
    advice.addAll(apps.hints());
    return advice;
  }

  /** Gives the {@code .gitignore} files that have changed. A local project changes none. */
  private List<Path> ignore(List<Path> created, AllOrNone files) {
    Scope scope = context.scope();
    List<Path> changed = new ArrayList<>();
    for (Path directory : newProjects()) {
      Project project = Project.at(directory, scope);
      List<Path> own = directory.equals(root) ? created : List.of(project.configPath());
      files.include(directory.resolve(GitIgnore.NAME));
      if (project.isPersonal()) {
        own.forEach(
            file -> GitExclude.ensureIgnored(file, scope.environment(), context.user()::tell));
      } else if (PrivateFiles.ignore(project, own, scope.environment())) {
        changed.add(directory.resolve(GitIgnore.NAME));
      }
    }
    return changed;
  }

  private List<Path> newProjects() {
    return Stream.concat(isNew ? Stream.of(root) : Stream.of(), apps.created().stream()).toList();
  }

  /** The set-ups that the user wants brought in. Each of the others gets a hint. */
  private List<Setup> offer(boolean importsAll) {
    List<Setup> setups = new ArrayList<>();
    for (Tool tool : Tool.all()) {
      Source source = tool.find(root, context.scope()).orElse(null);
      if (source == null) {
        continue;
      }
      String path = context.user().shown(source.path());
      String found = "Found " + tool.name() + "'s " + path + ".";
      boolean projects = !tool.markers().isEmpty();
      if (projects && (importsAll || context.user().agrees(found + " Import it?"))) {
        setups.add(tool.read(source));
      } else {
        hints.add(found + " To bring it in: setenv import " + path);
      }
    }
    return setups;
  }

  private static Optional<TomlDocument> withDefault(Project project) {
    TomlDocument document = project.configs().getFirst().document();
    return NewProject.missingDefault(project)
        .map(name ->
            TomlEditor.set(document, List.of("project", "default"), TomlSpelling.string(name)));
  }

  private void chooseDefault() {
    withDefault(Project.at(root, context.scope()))
        .map(TomlDocument::file)
        .ifPresent(file ->
            GuardedWriter.at(context.scope(), file.path(), context.user()::tell)
                .splice(file.path(), file.bytes(), "rw-r--r--"));
  }
}
