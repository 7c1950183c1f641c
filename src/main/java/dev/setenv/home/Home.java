package dev.setenv.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.EditLock;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The folder that holds what a user stores with setenv.
 *
 * @param user the user's home directory
 */
public record Home(Path directory, Path user) {
  /** What the configuration holds on the first run. */
  static final String FIRST_CONFIG =
      """
      [profiles.default]
      EXAMPLE_VAR = "example_value"
      ANOTHER_VAR = "another_value"
      """;

  /** All that is stored here but the configuration, which is the user's to write. */
  private static final List<String> OWN =
      Lines.words(
          "keys approvals bindings cache targets backups removed exported pending unlocked lock"
              + " telemetry.tsv audit.log audit.log.1",
          ' ');

  /** Goes by the environment, because the JVM's {@code user.home} ignores {@code $HOME}. */
  public static Home of(Map<String, String> environment) {
    String user = userIn(environment);
    String moved = environment.getOrDefault("SETENV_HOME", "");
    String directory = moved.isEmpty() ? user + "/.setenv" : moved;
    if (moved.isEmpty() && user.isEmpty()) {
      throw Failure.of("HOME is not set").advise("Set it, or set SETENV_HOME.");
    } else if (!directory.startsWith("/")) {
      // Else any directory that the user enters could bring its own approvals.
      throw Failure.of((moved.isEmpty() ? "HOME" : "SETENV_HOME") + " must be an absolute path");
    }
    return new Home(Path.of(directory), Path.of(user.isEmpty() ? "/" : user));
  }

  /** The user's home directory as it is spelled, even where a kept profile has set HOME. */
  public static String userIn(Map<String, String> environment) {
    String saved = environment.getOrDefault("SETENV_OLD_HOME", "");
    return saved.isEmpty() ? environment.getOrDefault("HOME", "") : saved;
  }

  public Path config() {
    return directory.resolve("config.toml");
  }

  public Path cache() {
    return directory.resolve("cache");
  }

  /** The folder that exists while a switch of files is unfinished. */
  public Path pending() {
    return directory.resolve("pending");
  }

  /** The folder for copies of what was removed or overwritten. */
  public Path removed() {
    return directory.resolve("removed");
  }

  /** Whether a path is among those that setenv stores for itself, or where one of them leads. */
  public boolean owns(Path path) {
    for (String name : OWN) {
      Path own = directory.resolve(name);
      if (path.startsWith(own) || path.startsWith(Disk.real(own))) {
        return true;
      }
    }
    return false;
  }

  /** False in a container whose home is missing or read-only. */
  public boolean isWritable() {
    return Files.isWritable(Files.exists(directory) ? directory : Disk.parent(directory));
  }

  /** Does some work while no other edit is under way. */
  public <T> T locked(Supplier<T> work) {
    return EditLock.holding(directory.resolve("lock"), work);
  }

  /** Creates the configuration on the first run, where that is possible. */
  public void createConfig() {
    try {
      if (!Files.exists(config(), LinkOption.NOFOLLOW_LINKS)) {
        locked(this::writeFirstConfig);
      }
    } catch (Failure expected) {
      // A read-only home, as in a container, still serves a project's profiles.
    }
  }

  private boolean writeFirstConfig() {
    boolean missing = !Files.exists(config(), LinkOption.NOFOLLOW_LINKS);
    if (missing) {
      AtomicFile.replace(config(), FIRST_CONFIG.getBytes(UTF_8));
    }
    return missing;
  }
}
