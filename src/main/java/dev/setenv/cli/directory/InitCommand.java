package dev.setenv.cli.directory;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.imports.SetupImport;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlEditor;
import dev.setenv.config.TomlSpelling;
import dev.setenv.imports.Setup;
import dev.setenv.imports.Source;
import dev.setenv.imports.Tool;
import dev.setenv.project.GitIgnore;
import dev.setenv.project.Keeper;
import dev.setenv.project.Project;
import dev.setenv.project.Workspace;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Writes a {@code .setenv.toml} for the files in a directory, and allows the project. */
public final class InitCommand implements Command {
  private static final List<String> LIKELY_DEFAULTS = List.of("dev", "development", "default");
  private static final List<String> IGNORED =
      List.of(".env", ".env.*", "!.env.example", "!.env.*.age");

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
    if (imported == null) {
      Project found = Project.at(root, invocation.scope());
      Keeper.amend(file, Utf8.encode(config(found)), "rw-r--r--");
      invocation.out().line("Created " + invocation.shown(file));
    } else {
      imported.apply(false, false);
      chooseDefault(invocation, Project.at(root, invocation.scope()));
    }
    if (!GitIgnore.add(root, IGNORED).isEmpty()) {
      invocation.out().line("Updated " + invocation.shown(root.resolve(".gitignore")));
    }
    if (imported != null && imported.acts()) {
      // Asking for a project is no consent to the commands of a file that may be anyone's.
      imported.offerApproval();
    } else {
      allow(invocation);
    }
    hints.forEach(invocation::note);
    return 0;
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
    likelyDefault(project)
        .filter(name -> project.settings().defaultProfile() == null)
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

  /** Any other might be production, which is no profile to guess. */
  private static Optional<String> likelyDefault(Project found) {
    return LIKELY_DEFAULTS.stream()
        .filter(name -> found.profiles().contains(name) && found.namesProfiles())
        .findFirst();
  }

  private static String config(Project found) {
    Set<String> profiles = found.profiles();
    if (profiles.isEmpty()) {
      return "[project]\ndefault = \"dev\"\n\n[profiles.dev]\n";
    }
    return likelyDefault(found)
        .map(name -> "[project]\ndefault = " + TomlSpelling.string(name) + "\n")
        .orElse(
            "[project]\n# The profile that cd loads:\n# default = "
                + TomlSpelling.string(profiles.iterator().next())
                + "\n");
  }
}
