package dev.setenv.project;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.git.Git;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Placeholders;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A file that a project commits for each contributor to copy and fill in. It is never a layer that
 * gives values, so it needs no approval.
 */
public record ProjectExample(Dotenv text, Map<String, ExampleEntry> entries) {
  /** Some projects give their example this name, which otherwise is a profile's. */
  public static final String LIKE_A_PROFILE = ".env.dev";

  /** Such a file counts as an example if one value in so many is a placeholder. */
  private static final int VALUES_PER_PLACEHOLDER = 5;

  /** A project's examples, the most personal first. This starts no process. */
  public static List<ProjectExample> of(Project project) {
    // The names that are absent stay out of the project's snapshot, which each prompt checks.
    List<Path> files = ExampleFiles.in(project.root(), new Snapshot());
    Path directory = project.root().resolve(String.valueOf(project.settings().dir())).normalize();
    if (files.isEmpty() && project.settings().dir() != null) {
      files = ExampleFiles.in(directory, new Snapshot());
    }
    List<ProjectExample> examples = new ArrayList<>();
    for (Path file : files) {
      // A link in a clone could lead to any file of the user's.
      if (ExampleFiles.isExampleName(String.valueOf(Disk.real(file).getFileName()))) {
        examples.add(read(project, file));
      }
    }
    if (files.isEmpty() && project.settings().exclude().contains(LIKE_A_PROFILE)) {
      likeAProfile(project).ifPresent(examples::add);
    }
    return examples;
  }

  /** The same, or else the {@link #takenForProfile} one. */
  public static List<ProjectExample> of(Project project, Map<String, String> environment) {
    List<ProjectExample> examples = of(project);
    return examples.isEmpty() ? takenForProfile(project, environment).stream().toList() : examples;
  }

  /** A tracked {@code .env.dev} that is full of placeholders, and that no setting excludes yet. */
  public static Optional<ProjectExample> takenForProfile(
      Project project, Map<String, String> environment) {
    boolean possible =
        project.envFiles().all().contains(project.root().resolve(LIKE_A_PROFILE))
            && !project.order().modes().contains("dev")
            && of(project).isEmpty();
    try {
      return (possible ? likeAProfile(project) : Optional.<ProjectExample>empty())
          .filter(_ -> Git.in(project.root(), environment).tracks(LIKE_A_PROFILE));
    } catch (Failure unreadable) {
      // The profile says so when it is used.
      return Optional.empty();
    }
  }

  private static Optional<ProjectExample> likeAProfile(Project project) {
    Path file = project.root().resolve(LIKE_A_PROFILE);
    return Optional.of(file)
        .filter(each -> Files.isRegularFile(each) && !Files.isSymbolicLink(each))
        .map(each -> read(project, each))
        .filter(ProjectExample::isFullOfPlaceholders);
  }

  private static ProjectExample read(Project project, Path file) {
    Dotenv text = project.dotenv(file);
    return new ProjectExample(text, ExampleEntry.in(text));
  }

  private boolean isFullOfPlaceholders() {
    List<String> values =
        entries.values().stream().map(ExampleEntry::sample).filter(v -> !v.isEmpty()).toList();
    long placeholders = values.stream().filter(Placeholders::isIn).count();
    return placeholders > 0 && placeholders * VALUES_PER_PLACEHOLDER >= values.size();
  }

  public Path file() {
    return text.file().path();
  }

  /** The file to make of it, if its name says so. */
  public Optional<Path> namedCopy(Project project) {
    return ExampleFiles.namedTarget(file())
        .map(
            name -> (isForLayer() ? project.envFiles().directory() : project.root()).resolve(name));
  }

  /** False for {@code .dev.vars.example}, whose copy only Wrangler reads. */
  public boolean isForLayer() {
    return ExampleFiles.namedTarget(file()).orElse(EnvFiles.PLAIN).startsWith(EnvFiles.PLAIN);
  }
}
