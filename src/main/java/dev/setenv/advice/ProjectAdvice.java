package dev.setenv.advice;

import dev.setenv.framework.Framework;
import dev.setenv.framework.FrameworkDetector;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectExample;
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
  private static final String RUN_INIT = "run 'setenv init'";

  /**
   * Something that is so, and what to do about it.
   *
   * @param about one word for it
   * @param blocks whether the project has no values until it is mended
   */
  public record Advice(String about, String text, String fix, boolean blocks) {
    @Override
    public String toString() {
      return text + ". To fix it, " + fix;
    }
  }

  private ProjectAdvice() {}

  public static List<Advice> of(Workspace workspace) {
    List<Advice> advice = new ArrayList<>();
    try {
      Needs.of(workspace).ifPresent(needs -> advice.addAll(onValues(needs)));
    } catch (Failure expected) {
      // A profile or an example that cannot be read is for 'validate' to report.
    }
    advice.addAll(onSettings(workspace));
    return advice;
  }

  private static List<Advice> onValues(Needs needs) {
    List<String> texts = new ArrayList<>();
    ExampleWarnings.missing(needs).forEach(warning -> texts.add(warning.problem()));
    List<Need> unfilled = new ArrayList<>(ExampleWarnings.unfilled(needs));
    needs.all().stream().filter(need -> need.isPersonal() && need.isNew()).forEach(unfilled::add);
    if (!unfilled.isEmpty()) {
      texts.add("you have not filled in " + ExampleWarnings.names(unfilled));
    }
    return texts.stream().map(text -> new Advice("values", text, RUN_INIT, false)).toList();
  }

  /** All but the values that are still to be filled in. */
  public static List<Advice> onSettings(Workspace workspace) {
    Project project = workspace.project().orElse(null);
    List<Advice> advice = new ArrayList<>();
    if (project != null) {
      undeclaredFramework(project).ifPresent(advice::add);
      missingFile(workspace, project).ifPresent(advice::add);
      exampleAsProfile(workspace, project).ifPresent(advice::add);
      unseenByFramework(project).ifPresent(advice::add);
      advice.addAll(ModeLeakCheck.beaten(workspace, name -> true));
      advice.addAll(MonorepoAdvice.of(workspace));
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
                    + " loads "
                    + found.framework().files()
                    + " itself. What setenv exports overrides that, in builds and tests too",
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
        String text = "this directory uses the profile '" + profile + "', but its file is missing";
        String copy =
            exampleOf(file)
                .or(() -> exampleOf(env))
                .map(path -> ", as a copy of " + path.getFileName())
                .orElse("");
        String fix = "create " + project.root().relativize(file) + copy;
        return Optional.of(new Advice("profile", text, fix, true));
      }
    }
    return Optional.empty();
  }

  private static Optional<Advice> exampleAsProfile(Workspace workspace, Project project) {
    String name = ProjectExample.LIKE_A_PROFILE;
    return ProjectExample.takenForProfile(project, workspace.scope().environment())
        .map(_ ->
            new Advice(
                "profile",
                name + " is full of placeholders, and as a profile it overrides your .env",
                "add exclude = [\"" + name + "\"] under [project] in .setenv.toml",
                false));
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
