package dev.setenv.engine.directory;

import dev.setenv.advice.ProjectAdvice;
import dev.setenv.approval.Approvals;
import dev.setenv.config.InitSettings;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlEditor;
import dev.setenv.config.TomlSpelling;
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
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Starts a project in a directory, from its files or from other tools' set-ups there. */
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
      boolean gitignore) {}

  private final CallContext context;
  private final Path root;
  private final List<String> hints = new ArrayList<>();
  private final @Nullable SetupImport imported;

  /** Asks about each set-up that it finds, unless all are to be imported. */
  public Init(CallContext context, boolean importsAll) {
    this.context = context;
    root = context.scope().requireDirectory();
    Path file = root.resolve(Project.CONFIG);
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw Failure.of(file + " already exists")
          .advise("'setenv edit' changes it, and 'setenv allow' approves it.");
    }
    List<Setup> setups = offer(importsAll);
    imported = setups.isEmpty() ? null : new SetupImport(context, setups);
  }

  /** Writes the project. Only if it has no profiles yet, the user's defaults can be changed. */
  public Written write(UnaryOperator<InitSettings> change) {
    if (imported != null) {
      return allOrNone(files -> {
        imported.apply(false, false);
        chooseDefault(Project.at(root, context.scope()));
        return new Written(List.of(), imported.summaries(), List.of(), ignore(List.of()));
      });
    }
    NewProject project = new NewProject(root, context.scope());
    InitSettings wanted =
        project.lacksProfiles() ? change.apply(InitSettings.of(context.workspace().user())) : null;
    return allOrNone(files -> {
      List<Path> created =
          wanted == null ? List.of(project.adopt()) : project.create(wanted, files);
      return new Written(created, List.of(), project.notes(), ignore(created));
    });
  }

  private Written allOrNone(Function<AllOrNone, Written> write) {
    return AllOrNone.change(files -> {
      files.include(root.resolve(Project.CONFIG));
      files.include(root.resolve(GitIgnore.NAME));
      return write.apply(files);
    });
  }

  /** Allows what was written and gives the project, unless it takes a review of its own. */
  public Optional<Project> allow(@Nullable Path usersDirectory) {
    if (imported != null && imported.acts()) {
      // Asking for a project is no consent to the commands of a file that may be anyone's.
      imported.offerApproval(usersDirectory);
      return Optional.empty();
    }
    Workspace workspace = Workspace.open(context.scope());
    Permission.grant(context, workspace, Approvals.Rule.USUAL);
    return workspace.project();
  }

  /** What is still amiss, and which set-ups were not brought in. */
  public List<String> advice() {
    List<String> advice = new ArrayList<>();
    ProjectAdvice.of(Workspace.open(context.scope()))
        .forEach(each -> advice.add("Warning: " + each));
    advice.addAll(hints);
    return advice;
  }

  private boolean ignore(List<Path> created) {
    Scope scope = context.scope();
    return PrivateFiles.ignore(Project.at(root, scope), created, scope.environment());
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

  private void chooseDefault(Project project) {
    TomlDocument document = project.config().orElseThrow().document();
    NewProject.missingDefault(project)
        .map(name ->
            TomlEditor.set(document, List.of("project", "default"), TomlSpelling.string(name)))
        .map(TomlDocument::file)
        .ifPresent(file ->
            GuardedWriter.at(context.scope(), file.path(), context.user()::tell)
                .splice(file.path(), file.bytes(), "rw-r--r--"));
  }
}
