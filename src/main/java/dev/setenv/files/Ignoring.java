package dev.setenv.files;

import dev.setenv.edit.GitIgnore;
import dev.setenv.git.Git;
import dev.setenv.git.GitCheckout;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Sees to it that git ignores what a switch writes, or says why it will not. */
final class Ignoring {
  private Ignoring() {}

  static void keepOutOfGit(
      TargetDirectory at, List<String> written, Options options, Replacement replacement) {
    if (GitCheckout.around(at.root()).isEmpty()) {
      return;
    }
    Git git = Git.in(at.root(), at.workspace().scope().environment());
    Set<String> known = TargetState.recorded(at).keySet();
    List<String> unignored = new ArrayList<>();
    for (String target : written) {
      boolean first = !known.contains(target);
      // Where the target is a link, the values are in the file that it leads to.
      String name = at.root().relativize(at.target(target)).toString();
      if (first && git.tracks(name)) {
        replacement.note(
            "Warning: git tracks "
                + name
                + ", so it would commit these values. 'git rm --cached' stops that.");
      }
      // A hook that changed .gitignore on each branch would stand in the way of the next checkout.
      if ((first || !options.unattended())
          && !GitIgnore.names(at.root(), name)
          && !git.ignores(name)) {
        unignored.add(name);
      }
    }
    if (!unignored.isEmpty() && Files.isSymbolicLink(at.root().resolve(GitIgnore.NAME))) {
      replacement.note(
          "Warning: .gitignore is a link, so git does not ignore " + String.join(", ", unignored));
    }
    replacement.ignore(unignored);
  }
}
