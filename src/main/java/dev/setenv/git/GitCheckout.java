package dev.setenv.git;

import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A git work tree, read from its files without starting git. All that is read goes into a snapshot.
 *
 * @param gitDirectory the one that holds this work tree's HEAD
 */
public record GitCheckout(Path root, Path gitDirectory, Snapshot snapshot) {
  /**
   * Where CI services name the branch, as they check out a detached HEAD. The first that is set
   * counts: in a pull request TRAVIS_BRANCH is the target, whose profile it must not get.
   */
  public static final List<String> BRANCH_VARIABLES =
      Lines.words(
          "GITHUB_HEAD_REF GITHUB_REF_NAME CI_COMMIT_REF_NAME CIRCLE_BRANCH BITBUCKET_BRANCH"
              + " BUILDKITE_BRANCH TRAVIS_PULL_REQUEST_BRANCH TRAVIS_BRANCH"
              + " VERCEL_GIT_COMMIT_REF BRANCH_NAME",
          ' ');

  private static final String BRANCH_PREFIX = "refs/heads/";
  private static final String LINK_PREFIX = "gitdir: ";

  /** The checkout that a directory lies in. */
  public static Optional<GitCheckout> around(Path directory) {
    return around(directory, new Snapshot());
  }

  /** The same for a command that cannot do without one. */
  public static GitCheckout required(Path directory) {
    return around(directory)
        .orElseThrow(() ->
            Failure.of(directory + " is not in a git repository").advise("Run 'git init' first."));
  }

  /** The same, noting where a repository would change the answer by appearing or going. */
  public static Optional<GitCheckout> around(Path directory, Snapshot snapshot) {
    for (Path root = directory; root != null; root = root.getParent()) {
      Path git = root.resolve(".git");
      if (snapshot.isPresent(git)) {
        String link = firstLine(git, snapshot);
        boolean linked = link.startsWith(LINK_PREFIX);
        Path target = linked ? Disk.real(root.resolve(link.substring(LINK_PREFIX.length()))) : git;
        return Optional.of(new GitCheckout(root, target, snapshot));
      }
    }
    return Optional.empty();
  }

  /**
   * The same, but only a linked worktree counts. Git makes one only in an empty directory, so an
   * idle prompt sees it by the times of the files, and need not look in every directory above.
   */
  public static Optional<GitCheckout> linkedAround(Path directory, Snapshot snapshot) {
    snapshot.isPresent(directory.resolve(".git"));
    GitCheckout found = around(directory, snapshot.onDelivery()).orElse(null);
    return found != null && found.pointsElsewhere()
        ? around(directory, snapshot)
        : Optional.empty();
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
    return snapshot.isDirectory(gitDirectory.resolve("reftable"));
  }

  /** The branch that is checked out or being rebased. */
  public Optional<String> ownBranch(Map<String, String> environment) {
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
  public Optional<String> branch(Map<String, String> environment) {
    Optional<String> own = ownBranch(environment);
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
    return isLinked()
        ? Disk.parent(Disk.parent(gitDirectory))
        : Disk.real(gitDirectory.resolve(firstLine(gitDirectory.resolve("commondir"), snapshot)));
  }

  /** In a linked worktree, the same directory of the main checkout. */
  public Optional<Path> inMainCheckout(Path directory) {
    return isLinked() && commonDirectory().endsWith(".git")
        ? Optional.of(shared(directory))
        : Optional.empty();
  }

  /**
   * The path that stands for a directory in all worktrees: the one in the main checkout, or under a
   * bare repository. Outside a linked worktree it is the directory itself.
   */
  public static Path shared(Path directory, Snapshot snapshot) {
    GitCheckout checkout = linkedAround(directory, snapshot).orElse(null);
    return checkout == null ? directory : checkout.shared(directory);
  }

  /** The same for a directory of this checkout. */
  public Path shared(Path directory) {
    if (!isLinked()) {
      return directory;
    }
    Path common = commonDirectory();
    Path top = common.endsWith(".git") ? Disk.parent(common) : common;
    return top.resolve(root.relativize(directory)).normalize();
  }

  /** The directory itself, and its like in every other worktree. */
  public static List<Path> inAllWorktrees(Path directory) {
    GitCheckout checkout = around(directory).orElse(null);
    if (checkout == null) {
      return List.of(directory);
    }
    Path shared = checkout.shared(directory);
    List<Path> all = new ArrayList<>(List.of(directory, shared));
    Path worktrees = checkout.commonDirectory().resolve("worktrees");
    for (String name : Disk.list(worktrees)) {
      checkout
          .rootKnownTo(worktrees.resolve(name))
          .map(top -> top.resolve(checkout.root.relativize(directory)).normalize())
          .filter(other -> shared(other, checkout.snapshot).equals(shared))
          .ifPresent(all::add);
    }
    return List.copyOf(all);
  }

  /** Whether {@code .git} is a file that points elsewhere, as in a worktree or a submodule. */
  public boolean pointsElsewhere() {
    return !gitDirectory.equals(root.resolve(".git"));
  }

  /** Anyone can write a {@code .git} file. Only the repository's link back shows that it agrees. */
  private boolean isLinked() {
    return pointsElsewhere()
        && gitDirectory.getNameCount() > 1
        && Disk.parent(gitDirectory).endsWith("worktrees")
        && rootKnownTo(gitDirectory).equals(Optional.of(root));
  }

  /** The worktree to which a folder of {@code .git/worktrees} links back. */
  public Optional<Path> rootKnownTo(Path folder) {
    String target = text(folder.resolve("gitdir"), snapshot).stripTrailing();
    return target.endsWith("/.git")
        ? Optional.of(Disk.real(Disk.parent(folder.resolve(target))))
        : Optional.empty();
  }

  /** Notes all that git reads to tell whether some files are ignored. It starts git once. */
  public void noteIgnoreRules(List<Path> files, Map<String, String> environment) {
    for (Path file : files) {
      for (Path each = file; !each.equals(root); each = Disk.parent(each)) {
        snapshot.exists(each.resolveSibling(Git.IGNORE_FILE));
      }
    }
    snapshot.exists(commonDirectory().resolve("info/exclude"));
    String home = environment.getOrDefault("HOME", "");
    String xdg = environment.getOrDefault("XDG_CONFIG_HOME", "");
    String folder = (xdg.isEmpty() ? home + "/.config" : xdg) + "/git/";
    // git lists only the files that have a setting, and these may get their first.
    List<String> names =
        new ArrayList<>(List.of(folder + "ignore", folder + "config", "~/.gitconfig"));
    names.add(environment.getOrDefault("GIT_CONFIG_GLOBAL", ""));
    String settings = Git.in(root, environment).output("config").orElse("");
    for (String field : Lines.words(settings, '\0')) {
      for (String label : List.of("file:", "core.excludesfile\n")) {
        names.add(field.startsWith(label) ? field.substring(label.length()) : "");
      }
    }
    for (String name : names) {
      if (!name.isEmpty()) {
        snapshot.exists(root.resolve(name.startsWith("~/") ? home + name.substring(1) : name));
      }
    }
  }

  private static String firstLine(Path file, Snapshot snapshot) {
    String text = text(file, snapshot);
    return text.substring(0, Lines.end(text, 0));
  }

  private static String text(Path file, Snapshot snapshot) {
    String text = Utf8.decode(snapshot.read(file).orElse(new byte[0]));
    return text.indexOf(0) >= 0 ? "" : text;
  }
}
