package dev.setenv.engine.secret;

import dev.setenv.advice.ComposeGaps;
import dev.setenv.advice.ComposeGaps.Gap;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.profile.Definition;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** Warns before an edit takes a variable out of a file that a Compose service reads. */
public final class ComposeGuard {
  private final UserInteraction user;
  private final Workspace workspace;
  private final boolean asks;

  /**
   * Makes a guard for one edit.
   *
   * @param yes whether the user has agreed beforehand, and is only to be told
   */
  public ComposeGuard(CallContext context, boolean yes) {
    user = context.user();
    workspace = context.workspace();
    asks = !yes && user.canAsk();
  }

  public void beforeEncrypting(String profile, Collection<String> names) {
    report(new ComposeGaps(workspace).ofSecrets(profile, names));
  }

  public void beforeLocking(Path plain) {
    report(new ComposeGaps(workspace).ofLocking(plain, namesIn(plain)));
  }

  private void report(List<Gap> gaps) {
    boolean loses = false;
    for (Gap gap : gaps) {
      String lost = gap.locked() ? "that file's variables" : String.join(", ", gap.names());
      user.warn(gap.readers(user.shown(gap.composeFile())) + ", and so will not get " + lost);
      if (gap.locked()) {
        user.tell("Remove " + gap.envFile().getFileName() + " from env_file.");
      }
      if (!gap.names().isEmpty()) {
        user.tell("Add this to each such service, and Compose takes the value from setenv:");
        user.tell("    environment:");
        gap.lines().forEach(line -> user.tell("      " + line));
      }
      loses |= gap.locked() || gap.names().stream().anyMatch(namesIn(gap.envFile())::contains);
    }
    // A new secret takes nothing away, so there is nothing to agree to.
    if (loses && asks && !user.agrees("Go on, and change the Compose file afterwards?")) {
      throw Failure.of("Stopped; nothing was changed");
    }
  }

  private List<String> namesIn(Path file) {
    return workspace.project().stream()
        .flatMap(project -> project.dotenv(file).layer().definitions().stream())
        .map(Definition::name)
        .distinct()
        .toList();
  }
}
