package dev.setenv.git;

import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A git work tree, read from its files without starting git.
 *
 * @param gitDirectory the one that holds this work tree's HEAD
 */
public record GitCheckout(Path root, Path gitDirectory) {
  /** Where CI services name the branch, as they check out a detached HEAD. */
  public static final List<String> BRANCH_VARIABLES =
      Lines.words(
          "GITHUB_HEAD_REF GITHUB_REF_NAME CI_COMMIT_REF_NAME CIRCLE_BRANCH BITBUCKET_BRANCH"
              + " BUILDKITE_BRANCH TRAVIS_BRANCH VERCEL_GIT_COMMIT_REF BRANCH_NAME",
          ' ');

  private static final String BRANCH_PREFIX = "refs/heads/";
  private static final String LINK_PREFIX = "gitdir: ";

  /** The checkout that a directory lies in. */
  public static Optional<GitCheckout> around(Path directory) {
    return around(directory, new Snapshot());
  }

  /** The same, noting where a repository would change the answer by appearing or going. */
  public static Optional<GitCheckout> around(Path directory, Snapshot snapshot) {
    for (Path root = directory; root != null; root = root.getParent()) {
      Path git = root.resolve(".git");
      if (snapshot.isPresent(git)) {
        String link = firstLine(git);
        boolean linked = link.startsWith(LINK_PREFIX);
        Path target = linked ? Disk.real(root.resolve(link.substring(LINK_PREFIX.length()))) : git;
        return Optional.of(new GitCheckout(root, target));
      }
    }
    return Optional.empty();
  }

  /**
   * The files that can name the branch. During a rebase HEAD is detached, and one of the others
   * does.
   */
  public List<Path> branchFiles() {
    return List.of(
        gitDirectory.resolve("HEAD"),
        gitDirectory.resolve("rebase-merge/head-name"),
        gitDirectory.resolve("rebase-apply/head-name"));
  }

  /** Whether HEAD is kept in binary tables, and the file of that name is a decoy. */
  public boolean hasReftable() {
    return Files.isDirectory(gitDirectory.resolve("reftable"));
  }

  /** The branch that is checked out or being rebased. All that it depends on is in the snapshot. */
  public Optional<String> ownBranch(Map<String, String> environment, Snapshot snapshot) {
    List<String> references = new ArrayList<>();
    for (Path file : branchFiles()) {
      String text = Utf8.decode(snapshot.read(file).orElse(new byte[0]));
      references.add(
          text.substring(text.startsWith("ref: ") ? "ref: ".length() : 0, Lines.end(text, 0)));
    }
    if (hasReftable()) {
      snapshot.exists(gitDirectory.resolve("reftable/tables.list"));
      references.set(0, headByGit(environment));
    }
    for (String reference : references) {
      if (reference.startsWith(BRANCH_PREFIX)) {
        return Optional.of(reference.substring(BRANCH_PREFIX.length()));
      }
    }
    return Optional.empty();
  }

  /** Empty on a detached HEAD. A git that cannot tell must not pass for that. */
  private String headByGit(Map<String, String> environment) {
    Git git = Git.in(root, environment);
    Git.Answer<String> answer =
        git.isInstalled() ? git.ask(List.of("symbolic-ref", "-q", "HEAD"), "") : null;
    if (answer == null || answer.status() > 1) {
      throw Failure.of("Cannot tell the branch of " + root + ", as only git can read its reftable")
          .advise("Put git 2.45 or newer on PATH, see that 'git status' works, or name a profile.");
    }
    return answer.output().strip();
  }

  /** The branch as {@link #ownBranch} gives it, or else the one that CI names. */
  public Optional<String> branch(Map<String, String> environment, Snapshot snapshot) {
    Optional<String> own = ownBranch(environment, snapshot);
    if (own.isPresent()) {
      return own;
    }
    for (String variable : BRANCH_VARIABLES) {
      if (!environment.getOrDefault(variable, "").isEmpty()) {
        return Optional.ofNullable(environment.get(variable));
      }
    }
    return Optional.empty();
  }

  /** The git directory that all worktrees share. */
  public Path commonDirectory() {
    return Disk.real(gitDirectory.resolve(firstLine(gitDirectory.resolve("commondir"))));
  }

  /** In a linked worktree, the same directory of the main checkout. */
  public Optional<Path> inMainCheckout(Path directory) {
    Path common = commonDirectory();
    // Git's link back shows that the other checkout really knows this one.
    Path back = Disk.real(gitDirectory.resolve(firstLine(gitDirectory.resolve("gitdir"))));
    boolean linked =
        common.endsWith(".git")
            && gitDirectory.startsWith(common.resolve("worktrees"))
            && back.equals(root.resolve(".git"));
    return linked
        ? Optional.of(Disk.parent(common).resolve(root.relativize(directory)).normalize())
        : Optional.empty();
  }

  private static String firstLine(Path file) {
    String text = Files.isRegularFile(file) ? Utf8.decode(Disk.read(file)) : "";
    return text.indexOf(0) >= 0 ? "" : text.substring(0, Lines.end(text, 0));
  }
}
