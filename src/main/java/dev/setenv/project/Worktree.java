package dev.setenv.project;

import dev.setenv.git.GitCheckout;
import dev.setenv.git.WorktreeNumbers;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Checkout;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells which of a repository's worktrees a project lies in. It reads the number only when asked,
 * so that just the scripts which depend on it check it.
 */
final class Worktree implements Checkout {
  private final Path root;
  private final Snapshot snapshot;
  private WorktreeNumbers.@Nullable Entry entry;

  Worktree(Path root, Snapshot snapshot) {
    this.root = root;
    this.snapshot = snapshot;
  }

  @Override
  public Optional<String> root() {
    return Optional.of(root.toString());
  }

  @Override
  public int number() {
    return entry().number();
  }

  @Override
  public String name() {
    return entry().name();
  }

  private WorktreeNumbers.Entry entry() {
    if (entry == null) {
      GitCheckout git = GitCheckout.around(root, snapshot).orElse(null);
      Path folder = git != null && git.pointsElsewhere() ? folderAround(git) : null;
      entry = folder == null ? WorktreeNumbers.MAIN : WorktreeNumbers.of(folder, snapshot);
    }
    return entry;
  }

  /** Git's folder for the linked worktree, if any. A submodule's lies inside its worktree's. */
  private @Nullable Path folderAround(GitCheckout checkout) {
    Path gitDirectory = checkout.gitDirectory();
    if (!snapshot.exists(gitDirectory.resolve("gitdir"))
        && !snapshot.isDirectory(gitDirectory)
        && Disk.parent(gitDirectory).endsWith("worktrees")) {
      throw Failure.of("This worktree has no number, since " + gitDirectory + " is gone")
          .advise("If the main checkout has moved, run 'git worktree repair' there.");
    }
    for (Path each = gitDirectory; each.getParent() != null; each = each.getParent()) {
      if (Disk.parent(each).endsWith("worktrees") && snapshot.exists(each.resolve("gitdir"))) {
        if (each.equals(gitDirectory)) {
          refuseCopy(checkout);
        }
        return each;
      }
    }
    return null;
  }

  /** A copy of a worktree's directory would get the original's ports and databases. */
  private void refuseCopy(GitCheckout checkout) {
    Path original = checkout.rootKnownTo(checkout.gitDirectory()).orElse(checkout.root());
    GitCheckout other = GitCheckout.around(original, snapshot).orElse(checkout);
    if (!other.root().equals(checkout.root())
        && other.gitDirectory().equals(checkout.gitDirectory())) {
      throw Failure.of(checkout.root() + " is a copy of the worktree " + original)
          .advise("It would share the original's ports. Create it again with 'git worktree add'.");
    }
  }
}
