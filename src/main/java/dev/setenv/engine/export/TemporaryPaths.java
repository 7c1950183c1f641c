package dev.setenv.engine.export;

import dev.setenv.io.SecretFolder;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.SecretFiles;
import dev.setenv.profile.Variable;
import dev.setenv.schema.Schema;
import dev.setenv.shell.Active;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps the path of an {@code as_file} value out of an export, which would outlast the file. */
final class TemporaryPaths {
  private TemporaryPaths() {}

  /** The profile as it may be exported. Fails if a variable that is wanted has such a path. */
  static Resolved checked(Resolved profile, Schema schema, Filter filter, Active active) {
    if (filter.onlyNames()) {
      return profile;
    }
    // The Node loader runs under the profile, and so can use the files that are there.
    Path folder = filter.wholeSchema() ? active.filesOf(profile).orElse(null) : null;
    SecretFiles files = new SecretFiles(profile);
    if (folder != null
        && files.contentsIn(folder).keySet().stream()
            .map(folder::resolve)
            .allMatch(Files::exists)) {
      return files.placedIn(folder);
    }
    for (Variable variable : profile.variables().values()) {
      if (filter.wants(variable.name(), schema)) {
        refuse(variable, profile, filter);
      }
    }
    return profile;
  }

  private static void refuse(Variable variable, Resolved profile, Filter filter) {
    String rest = "To export the rest, add: --exclude " + variable.name();
    if (variable.needsFile() && !filter.mask()) {
      throw SecretFiles.cannotOutlast(variable, profile.name())
          .advise(filter.wholeSchema() ? "" : rest);
    } else if (!filter.wholeSchema() && SecretFolder.occursIn(variable.shown(!filter.mask()))) {
      throw Failure.of(variable.name() + " has the path of a temporary file, which will be deleted")
          .advise(rest);
    }
  }
}
