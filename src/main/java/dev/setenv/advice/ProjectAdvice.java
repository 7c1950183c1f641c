package dev.setenv.advice;

import dev.setenv.framework.Framework;
import dev.setenv.framework.FrameworkDetector;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What {@code allow} and {@code doctor} have to say of how a project is set up. */
public final class ProjectAdvice {
  private static final List<String> EXAMPLES = List.of(".example", ".sample", ".template", ".dist");

  /**
   * Something that is so, and what to do about it.
   *
   * @param about one word for it
   * @param blocks whether the project has no values until it is mended
   */
  public record Advice(String about, String text, String fix, boolean blocks) {
    @Override
    public String toString() {
      return text + ". To mend it, " + fix;
    }
  }

  private ProjectAdvice() {}

  public static List<Advice> of(Workspace workspace) {
    Project project = workspace.project().orElse(null);
    List<Advice> advice = new ArrayList<>();
    if (project != null) {
      undeclaredFramework(project).ifPresent(advice::add);
      missingFile(workspace, project).ifPresent(advice::add);
      unseenByFramework(project).ifPresent(advice::add);
      advice.addAll(ModeLeakCheck.beaten(workspace, name -> true));
    }
    return advice;
  }

  private static Optional<Advice> undeclaredFramework(Project project) {
    if (project.settings().framework() != null || project.envFiles().all().isEmpty()) {
      return Optional.empty();
    }
    return FrameworkDetector.in(project.root())
        .map(found ->
            new Advice(
                "framework",
                found.manifest()
                    + " shows that "
                    + found.framework().title()
                    + " loads the .env files itself. What setenv exports beats them, in builds and tests too",
                "add framework = \""
                    + found.framework().key()
                    + "\" under [project] in .setenv.toml",
                false));
  }

  /** A fresh clone lacks the files that git ignores. */
  private static Optional<Advice> missingFile(Workspace workspace, Project project) {
    Catalog catalog = workspace.catalog();
    List<String> chosen =
        new ChoiceRules(workspace).wanted().map(Choice::profiles).orElse(List.of());
    Path env = project.envFiles().directory().resolve(EnvFiles.PLAIN);
    for (String profile : chosen) {
      Path file = profile.equals(Project.IMPLIED) ? env : project.envFiles().fileFor(profile);
      boolean exists = Files.exists(file, LinkOption.NOFOLLOW_LINKS) || project.hasFile(profile);
      if (!exists && !catalog.defines(profile) && (file.equals(env) || EnvFiles.canName(profile))) {
        String text = "'" + profile + "' is chosen here, but its file is missing";
        return Optional.of(
            create(project, file, exampleOf(file).or(() -> exampleOf(env)), text, true));
      } else if (!exists && exampleOf(file).isPresent()) {
        return Optional.of(
            create(
                project,
                file,
                exampleOf(file),
                "'" + profile + "' has only an example file",
                false));
      } else if (hasOnlySecrets(workspace, project, profile)) {
        String text = "'" + profile + "' has its secrets, but no file of plain values";
        return Optional.of(create(project, file, exampleOf(env), text, false));
      }
    }
    boolean needsFiles =
        chosen.isEmpty() ? project.profiles().isEmpty() : workspace.framework().isPresent();
    for (Path file : List.of(env, env.resolveSibling(".env.local"))) {
      if (needsFiles
          && project.envFiles().all().isEmpty()
          && !Files.exists(file)
          && exampleOf(file).isPresent()) {
        return Optional.of(
            create(project, file, exampleOf(file), "the project has only an example file", false));
      }
    }
    return Optional.empty();
  }

  /** What a clone gets of a profile that is kept in an ignored file, after {@code add --secret}. */
  private static boolean hasOnlySecrets(Workspace workspace, Project project, String profile) {
    List<Definition> own =
        project.layers(profile).stream().flatMap(layer -> layer.definitions().stream()).toList();
    return workspace.framework().isEmpty()
        && project.envFiles().all().isEmpty()
        && EnvFiles.canName(profile)
        && !own.isEmpty()
        && own.stream().allMatch(each -> each.value().origin().isExternal())
        && exampleHasMore(workspace, project, profile);
  }

  private static boolean exampleHasMore(Workspace workspace, Project project, String profile) {
    try {
      List<Layer> layers = workspace.planner().plan(Choice.of(profile)).layers();
      return exampleOf(project.envFiles().directory().resolve(EnvFiles.PLAIN)).stream()
          .flatMap(example -> project.dotenv(example).layer().definitions().stream())
          .anyMatch(wanted -> layers.stream().noneMatch(layer -> layer.defines(wanted.name())));
    } catch (Failure unreadable) {
      return false;
    }
  }

  private static Advice create(
      Project project, Path file, Optional<Path> example, String text, boolean blocks) {
    String copy = example.map(path -> ", as a copy of " + path.getFileName()).orElse("");
    return new Advice("profile", text, "create " + project.root().relativize(file) + copy, blocks);
  }

  private static Optional<Path> exampleOf(Path file) {
    return EXAMPLES.stream()
        .map(ending -> Path.of(file + ending))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** The hook leaves these files to a framework, which looks for them in the worktree alone. */
  private static Optional<Advice> unseenByFramework(Project project) {
    Framework framework = project.settings().framework();
    if (framework == null || project.envFiles().all().stream().noneMatch(project::borrows)) {
      return Optional.empty();
    }
    String text = "this worktree has no .env files for " + framework.title() + " to load";
    String fix = "copy those of " + project.envFiles().directory();
    return Optional.of(new Advice("profile", text, fix, false));
  }
}
