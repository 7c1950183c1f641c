package dev.setenv.project;

import dev.setenv.git.WorktreeNumbers;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Checkout;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells which of a repository's worktrees a project lies in. It reads git's files through the
 * snapshot, and only when asked, so that just the scripts which depend on them check them.
 */
final class Worktree implements Checkout {
  private static final String LINK_PREFIX = "gitdir: ";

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
      Path folder = folderInGit();
      entry = folder == null ? WorktreeNumbers.MAIN : WorktreeNumbers.of(folder, snapshot);
    }
    return entry;
  }

  /** The folder in which git keeps the state of the linked worktree here, if this is one. */
  private @Nullable Path folderInGit() {
    for (Path top = root; top != null; top = top.getParent()) {
      Path link = top.resolve(".git");
      String line = firstLine(link);
      if (line.startsWith(LINK_PREFIX)) {
        return folderAround(Disk.real(top.resolve(line.substring(LINK_PREFIX.length()))), link);
      } else if (Files.exists(link)) {
        return null;
      }
    }
    return null;
  }

  /** A submodule's git directory lies inside that of the worktree which it belongs to. */
  private @Nullable Path folderAround(Path gitDirectory, Path link) {
    if (!Files.isDirectory(gitDirectory) && Disk.parent(gitDirectory).endsWith("worktrees")) {
      throw Failure.of("This worktree has no number, since " + gitDirectory + " is gone")
          .advise("If the main checkout has moved, run 'git worktree repair' there.");
    }
    for (Path each = gitDirectory; each.getParent() != null; each = each.getParent()) {
      if (Disk.parent(each).endsWith("worktrees") && snapshot.exists(each.resolve("gitdir"))) {
        if (each.equals(gitDirectory)) {
          refuseCopy(each, link);
        }
        return each;
      }
    }
    return null;
  }

  /** A copy of a worktree's directory would get the original's ports and databases. */
  private void refuseCopy(Path folder, Path link) {
    Path original = Disk.real(folder.resolve(firstLine(folder.resolve("gitdir"))));
    String line = original.equals(Disk.real(link)) ? "" : firstLine(original);
    if (line.startsWith(LINK_PREFIX)
        && Disk.real(original.resolveSibling(line.substring(LINK_PREFIX.length())))
            .equals(folder)) {
      throw Failure.of(Disk.parent(link) + " is a copy of the worktree " + Disk.parent(original))
          .advise("For a number of its own, make it with 'git worktree add'.");
    }
  }

  private String firstLine(Path file) {
    String text = Utf8.decode(snapshot.read(file).orElse(new byte[0]));
    return text.indexOf(0) >= 0 ? "" : text.substring(0, Lines.end(text, 0));
  }
}
