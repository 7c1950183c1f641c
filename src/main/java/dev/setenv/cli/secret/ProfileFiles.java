package dev.setenv.cli.secret;

import dev.setenv.io.Disk;
import dev.setenv.io.Git;
import dev.setenv.profile.Choice;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.project.Scope;
import dev.setenv.project.Workspace;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The dotenv files that {@code lock} and {@code unlock} are about, and what git makes of them. */
final class ProfileFiles {
  private ProfileFiles() {}

  /** Each locked, or each plain, file of a choice, with its profile. */
  static Map<Path, String> of(Workspace workspace, Choice choice, boolean locked) {
    Map<Path, String> files = new LinkedHashMap<>();
    Project project = workspace.project().orElse(null);
    boolean other = false;
    for (String profile : choice.profiles()) {
      workspace.catalog().require(profile);
      for (Path file : project == null ? List.<Path>of() : project.envFiles().of(profile)) {
        if (EnvFiles.isLocked(file) == locked) {
          files.put(file, profile);
        } else {
          other = true;
        }
      }
    }
    if (files.isEmpty() && !other) {
      throw Failure.of("Profile '" + choice + "' has no .env file of its own here")
          .advise("Only a file such as .env.prod can be locked. 'setenv add --secret' encrypts")
          .advise("single values of any profile.");
    }
    return files;
  }

  /** For questions about a file, by its name. */
  static Git gitBeside(Path file, Scope scope) {
    return Git.in(Disk.parent(file), scope.environment());
  }
}
