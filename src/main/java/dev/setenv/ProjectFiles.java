package dev.setenv;

import static java.util.Objects.requireNonNull;

import dev.setenv.engine.files.TargetFiles;
import dev.setenv.files.Options;
import dev.setenv.files.Recovery;
import dev.setenv.files.TargetState;
import dev.setenv.profile.Choice;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/**
 * The files of a directory that hold a profile, as {@code setenv file} switches them.
 *
 * <pre>{@code
 * ProjectFiles files = ProjectFiles.of(Setenv.in(Path.of(".")));
 * files.use("staging");
 * files.restore();
 * }</pre>
 *
 * <p>An instance is immutable and safe to share between threads. Each call reads the files anew.
 */
public final class ProjectFiles {

  /** What a call may do that it would else refuse, or do differently. */
  public enum Option {
    /** Overwrite unsaved changes and hand-written layers, which go to a backup. */
    FORCE,
    /** Use a profile that is protected. */
    ALLOW_PROTECTED,
    /** Keep a hand-written {@code .env} as {@code .env.base}. */
    KEEP_BASE,
    /** Write all layers to a dotenv target, even if there is a file to copy. */
    RESOLVED,
    /** Back up only files that setenv did not write. */
    NO_BACKUP
  }

  private final Setenv setenv;
  private final List<String> targets;

  private ProjectFiles(Setenv setenv, List<String> targets) {
    this.setenv = setenv;
    this.targets = targets;
  }

  /**
   * Works in the directory of a {@link Setenv}, with its environment and its trust.
   *
   * @param setenv where to look, and how
   * @return the files of that directory's project
   */
  public static ProjectFiles of(Setenv setenv) {
    return new ProjectFiles(requireNonNull(setenv), List.of());
  }

  /**
   * Names the files that {@link #use} writes, as {@code --target} does.
   *
   * @param names paths from the project's root, such as {@code ".env.local"}
   * @return an instance that writes those instead of the usual ones
   */
  public ProjectFiles withTargets(String... names) {
    return new ProjectFiles(setenv, List.of(names));
  }

  /**
   * Writes a profile to all targets, or to none.
   *
   * @param profile a name, or a stack such as {@code "dev+debug"}
   * @param options what to allow
   * @return the files that changed, immutable
   * @throws SetenvException if the profile or a source is missing, the project needs approval, a
   *     file cannot be written, or the switch needs an option that was not given
   */
  public List<Path> use(String profile, Option... options) {
    List<Option> given = List.of(options);
    return SetenvException.translating(() -> {
      TargetFiles.Consent consent =
          new TargetFiles.Consent(
              given.contains(Option.ALLOW_PROTECTED), given.contains(Option.KEEP_BASE));
      return files()
          .use(
              Choice.of(profile),
              targets,
              given.contains(Option.RESOLVED),
              consent,
              optionsOf(given))
          .outcome()
          .changedFiles();
    });
  }

  /**
   * Brings back the newest backup. What it replaces becomes the newest in turn.
   *
   * @param options {@link Option#FORCE} and {@link Option#NO_BACKUP} have an effect
   * @return the files that changed, immutable
   * @throws SetenvException if there is no backup, or a target has unsaved changes
   */
  public List<Path> restore(Option... options) {
    return SetenvException.translating(() -> {
      TargetFiles files = files();
      return files.restore(files.backup("1"), optionsOf(List.of(options))).changedFiles();
    });
  }

  /**
   * Says which profile the files hold.
   *
   * @return its name; empty if no target exists, or the targets hold different profiles
   * @throws SetenvException if the project or the record of its targets cannot be read
   */
  public Optional<String> activeProfile() {
    return SetenvException.translating(() -> TargetState.activeProfile(files().directory()));
  }

  private TargetFiles files() {
    Recovery.finishPending(setenv.scope().home());
    return setenv.engine(new LibraryUser()).targetFiles(false);
  }

  private static Options optionsOf(List<Option> given) {
    boolean backup = !given.contains(Option.NO_BACKUP);
    return new Options(given.contains(Option.FORCE), backup, false, false, Clock.systemUTC());
  }
}
