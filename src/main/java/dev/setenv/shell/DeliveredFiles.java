package dev.setenv.shell;

import dev.setenv.profile.Resolved;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A profile whose {@code as_file} values have been written, and what a script does about them.
 *
 * @param profile with the paths as values
 * @param owner the process that has to release the folder
 */
public record DeliveredFiles(Resolved profile, Path folder, long owner) {
  /** Adds to the lines that switch a shell. */
  public List<String> around(List<String> use, Dialect dialect, Installation installation) {
    List<String> lines = new ArrayList<>();
    // This keeps the undo from releasing a folder that the new profile shares with the old.
    lines.add(dialect.local("files", dialect.quote(folder.toString())));
    lines.addAll(use);
    String file = dialect.equals(Dialects.FISH) ? "lib/files.fish" : "lib/files.sh";
    lines.add(dialect.loadIfThere(installation.shellDirectory().resolve(file).toString()));
    return lines;
  }

  /** The line with which the launcher of {@code run} takes them over. */
  String forCommand() {
    return Dialects.SH.call("hold_for_command", folder.toString(), Long.toString(owner));
  }
}
