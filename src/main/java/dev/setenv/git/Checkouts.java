package dev.setenv.git;

import dev.setenv.io.Disk;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The same directory in each worktree of a repository. */
public final class Checkouts {
  private Checkouts() {}

  /**
   * The path that stands for a directory in all worktrees: the one in the main checkout, or under a
   * bare repository. Outside a linked worktree it is the directory itself.
   */
  public static Path shared(Path directory) {
    GitCheckout checkout = GitCheckout.around(directory).orElse(null);
    if (checkout == null || !isLinked(checkout)) {
      return directory;
    }
    Path common = checkout.commonDirectory();
    Path top = common.endsWith(".git") ? Disk.parent(common) : common;
    return top.resolve(checkout.root().relativize(directory)).normalize();
  }

  /** The directory itself, and its like in every other worktree. */
  public static List<Path> all(Path directory) {
    Path shared = shared(directory);
    List<Path> all = new ArrayList<>(List.of(directory, shared));
    GitCheckout checkout = GitCheckout.around(directory).orElse(null);
    if (checkout != null) {
      Path worktrees = checkout.commonDirectory().resolve("worktrees");
      for (String name : Disk.list(worktrees)) {
        rootOf(worktrees.resolve(name))
            .map(root -> root.resolve(checkout.root().relativize(directory)).normalize())
            .filter(other -> shared(other).equals(shared))
            .ifPresent(all::add);
      }
    }
    return all;
  }

  /** Anyone can write a {@code .git} file. Only the repository's link back shows that it agrees. */
  private static boolean isLinked(GitCheckout checkout) {
    Path own = checkout.gitDirectory();
    return !own.equals(checkout.root().resolve(".git"))
        && own.startsWith(checkout.commonDirectory().resolve("worktrees"))
        && rootOf(own).equals(Optional.of(checkout.root()));
  }

  private static Optional<Path> rootOf(Path gitDirectory) {
    Path link = gitDirectory.resolve("gitdir");
    String target = Files.isRegularFile(link) ? Utf8.decode(Disk.read(link)).stripTrailing() : "";
    return target.endsWith("/.git") && target.indexOf(0) < 0
        ? Optional.of(Disk.real(Disk.parent(gitDirectory.resolve(target))))
        : Optional.empty();
  }
}
