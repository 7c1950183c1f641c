package dev.setenv.cli.directory;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.Prompts;
import dev.setenv.cli.imports.SetupImport;
import dev.setenv.config.InitSettings;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlEditor;
import dev.setenv.config.TomlSpelling;
import dev.setenv.engine.Review;
import dev.setenv.imports.Setup;
import dev.setenv.imports.Source;
import dev.setenv.imports.Tool;
import dev.setenv.project.Keeper;
import dev.setenv.project.NewProject;
import dev.setenv.project.PrivateFiles;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectAdvice;
import dev.setenv.project.Workspace;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a {@code .setenv.toml} for the files in a directory, and allows the project. */
public final class InitCommand implements Command {
  private static final String NONE = "none";

  @Parameter(
      names = "--import",
      description = "Bring in the set-ups of other tools that are here, without asking")
  private boolean importsAll;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Path root = invocation.directory();
    Path file = root.resolve(Project.CONFIG);
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw Failure.of(file + " already exists")
          .advise("'setenv edit' changes it, and 'setenv allow' approves it.");
    }
    List<String> hints = new ArrayList<>();
    List<Setup> setups = offer(invocation, hints);
    SetupImport imported = setups.isEmpty() ? null : new SetupImport(invocation, setups);
    List<Path> created = List.of();
    if (imported == null) {
      NewProject project = new NewProject(root, invocation.scope());
      created =
          project.lacksProfiles() ? project.create(ask(invocation)) : List.of(project.adopt());
      created.forEach(each -> invocation.out().line("Created " + invocation.shown(each)));
      project.notes().forEach(invocation.out()::lines);
    } else {
      imported.apply(false, false);
      chooseDefault(invocation, Project.at(root, invocation.scope()));
    }
    Project project = Project.at(root, invocation.scope());
    if (PrivateFiles.ignore(project, created, invocation.scope().environment())) {
      invocation.out().line("Updated " + invocation.shown(root.resolve(".gitignore")));
    }
    if (imported != null && imported.acts()) {
      // Asking for a project is no consent to the commands of a file that may be anyone's.
      imported.offerApproval();
    } else {
      allow(invocation);
    }
    ProjectAdvice.of(Workspace.open(invocation.scope())).forEach(invocation::warn);
    hints.forEach(invocation::note);
    return 0;
  }

  /** What to create: the user's defaults, which on a terminal can be changed. */
  private static InitSettings ask(Invocation invocation) {
    InitSettings usual = InitSettings.of(invocation.workspace().user());
    Prompts prompts = invocation.prompts();
    if (!prompts.canAsk()) {
      return usual;
    }
    InitSettings typed =
        new InitSettings(
            answer(prompts, "Profiles to create", usual.profiles()),
            answer(prompts, "Files to create for each, such as .env", usual.files()));
    Optional<String> problem = typed.problem();
    if (problem.isPresent()) {
      throw Failure.of(problem.get()).advise("Nothing was changed.");
    }
    return typed;
  }

  private static List<String> answer(Prompts prompts, String question, List<String> usual) {
    String shown = usual.isEmpty() ? NONE : String.join(" ", usual);
    String answer = prompts.ask(question + " [" + shown + "]: ").strip();
    if (answer.isEmpty()) {
      return usual;
    }
    return answer.equals(NONE) ? List.of() : Lines.words(answer.replace(',', ' '), ' ');
  }

  /** The set-ups that the user wants brought in. Each of the others gets a hint. */
  private List<Setup> offer(Invocation invocation, List<String> hints) {
    List<Setup> setups = new ArrayList<>();
    for (Tool tool : Tool.all()) {
      Source source = tool.find(invocation.directory(), invocation.scope()).orElse(null);
      if (source == null) {
        continue;
      }
      String path = invocation.shown(source.path());
      String found = "Found " + tool.name() + "'s " + path + ".";
      boolean projects = !tool.markers().isEmpty();
      if (projects && (importsAll || invocation.prompts().agrees(found + " Import it?"))) {
        setups.add(tool.read(source));
      } else {
        hints.add(found + " To bring it in: setenv import " + path);
      }
    }
    return setups;
  }

  private static void chooseDefault(Invocation invocation, Project project) {
    TomlDocument document = project.config().orElseThrow().document();
    NewProject.missingDefault(project)
        .map(
            name ->
                TomlEditor.set(document, List.of("project", "default"), TomlSpelling.string(name)))
        .map(TomlDocument::file)
        .ifPresent(
            file ->
                Keeper.at(invocation.scope(), file.path(), invocation::tell)
                    .splice(file.path(), file.bytes(), "rw-r--r--"));
  }

  private static void allow(Invocation invocation) {
    Workspace workspace = Workspace.open(invocation.scope());
    Review review = new Review(invocation, workspace);
    review.show();
    review.approve(false);
    invocation.changed(List.of());
    String profiles = String.join(", ", workspace.project().orElseThrow().profiles());
    invocation.out().line("Allowed " + invocation.directory() + ", with the profiles: " + profiles);
  }
}
