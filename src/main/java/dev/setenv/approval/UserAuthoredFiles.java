package dev.setenv.approval;

import dev.setenv.git.Git;
import dev.setenv.git.GitCheckout;
import dev.setenv.io.Digest;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;

/**
 * Tells the files that the user wrote from those that git brought: their repository ignores them
 * and does not track them, nor has it since the last approval. Whatever is in doubt is not the
 * user's.
 *
 * <p>An archive can bring a {@code .git} that says anything. So an approval leaves a mark, an empty
 * file with a random name, in the repository, and only a repository that has it is asked.
 */
final class UserAuthoredFiles {
  private static final String MARK = "setenv-allowed-";
  private static final int WAITS_FOR_GIT = 10;
  private static final long WAIT_MILLIS = 30;

  private final Map<String, String> marks;
  private final Map<String, String> environment;
  private final Snapshot snapshot;
  private final OwnFileRecord record;

  /**
   * What git's answers depend on. A refusal holds only while that stays as it is. An acceptance is
   * remembered with the file's text, so that a commit does not send the next prompt to the core.
   */
  private final Snapshot gitState = new Snapshot();

  UserAuthoredFiles(
      Map<String, String> marks,
      OwnFileRecord record,
      Map<String, String> environment,
      Snapshot snapshot) {
    this.marks = marks;
    this.record = record;
    this.environment = environment;
    this.snapshot = snapshot;
  }

  /**
   * Whether a project only lies in a repository, as in a home directory that is kept in git. That
   * one ignores the team's files as well, and so cannot tell which are the user's.
   */
  static boolean isLeftOutOfGit(Path root, Map<String, String> environment, Snapshot state) {
    GitCheckout checkout = GitCheckout.around(root, state).orElse(null);
    if (checkout == null || checkout.root().equals(root)) {
      return false;
    }
    Git git = Git.in(checkout.root(), environment);
    Path config = root.resolve(Project.CONFIG);
    if (!git.ignores(checkout.root().relativize(config).toString())) {
      return false;
    }
    checkout.noteIgnoreRules(List.of(config), environment);
    state.exists(checkout.gitDirectory().resolve("index"));
    return !git.tracks(checkout.root().relativize(root).toString());
  }

  /** For an approval, which settles all that git has done so far in some directories. */
  void startAfresh(List<Path> directories) {
    record.checked.clear();
    record.brought.clear();
    for (Path directory : directories) {
      GitCheckout.around(directory)
          .filter(checkout -> isMarked(checkout, marks))
          .ifPresent(checkout ->
              record.checked.computeIfAbsent(
                  checkout.root().toString(),
                  top -> new CheckoutHistory(Git.in(checkout.root(), environment)).now()));
    }
  }

  /** Marks the repositories of some directories, and gives each mark by the top of its checkout. */
  static Map<String, String> mark(List<Path> directories, Map<String, String> earlier) {
    Map<String, String> marks = new LinkedHashMap<>(earlier);
    for (Path directory : directories) {
      GitCheckout checkout = GitCheckout.around(directory).orElse(null);
      if (checkout != null
          && Files.isRegularFile(checkout.gitDirectory().resolve("HEAD"))
          && !isMarked(checkout, marks)) {
        String mark = UUID.randomUUID().toString();
        try {
          Files.createFile(checkout.commonDirectory().resolve(MARK + mark));
          marks.put(checkout.shared(checkout.root()).toString(), mark);
        } catch (IOException expected) {
          // In a repository that cannot be written, every file needs approval.
        }
      }
    }
    return marks;
  }

  static void unmark(Path directory, Map<String, String> marks) {
    GitCheckout checkout = GitCheckout.around(directory).orElse(null);
    if (checkout != null && isMarked(checkout, marks)) {
      // One that stays behind means nothing without its approval.
      markOf(checkout, marks).toFile().delete();
    }
  }

  private static boolean isMarked(GitCheckout checkout, Map<String, String> marks) {
    return marks.containsKey(checkout.shared(checkout.root()).toString())
        && checkout.snapshot().exists(markOf(checkout, marks));
  }

  private static Path markOf(GitCheckout checkout, Map<String, String> marks) {
    String mark = marks.get(checkout.shared(checkout.root()).toString());
    return checkout.commonDirectory().resolve(MARK + mark);
  }

  /**
   * Those of a project's files that are the user's, as the snapshot read them.
   *
   * @param accepted knows, by their SHA-256, the texts of a file that were allowed or the user's
   */
  Set<Path> among(Path root, Collection<Path> files, BiPredicate<Path, String> accepted) {
    if (!marks.isEmpty() && !files.isEmpty() && isLeftOutOfGit(root, environment, gitState)) {
      snapshot.include(gitState);
      return Set.of();
    }
    Map<Path, Path> targets = new HashMap<>();
    Map<Path, List<Path>> byCheckout = new HashMap<>();
    for (Path file : files) {
      // A link is the user's if it is ignored itself, and leads straight to a file that is.
      targets.put(file, targetOf(file));
      for (Path each : new HashSet<>(List.of(file, targets.get(file)))) {
        Path directory = Disk.parent(each);
        if (Disk.real(directory).equals(directory)) {
          GitCheckout.around(directory, gitState)
              .filter(checkout -> isMarked(checkout, marks))
              .ifPresent(
                  at -> byCheckout.computeIfAbsent(at.root(), key -> new ArrayList<>()).add(each));
        }
      }
    }
    Set<Path> passed = new HashSet<>();
    byCheckout.forEach((top, inside) -> passed.addAll(ask(top, inside, accepted)));
    Set<Path> own = new HashSet<>();
    targets.forEach((file, target) -> {
      if (passed.contains(file)
          && passed.contains(target)
          && Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)
          && isStillAsRead(file)) {
        own.add(file);
      }
    });
    if (!own.containsAll(files)) {
      snapshot.include(gitState);
    }
    return Set.copyOf(own);
  }

  private static Path targetOf(Path file) {
    try {
      return Files.isSymbolicLink(file)
          ? file.resolveSibling(Files.readSymbolicLink(file)).normalize()
          : file;
    } catch (IOException e) {
      return file;
    }
  }

  /** git's answers are about the file as it is now, and a link's text may mislead. */
  private boolean isStillAsRead(Path file) {
    try {
      return Disk.real(file).equals(targetOf(file))
          && Arrays.equals(Disk.read(file), snapshot.read(file).orElse(null));
    } catch (Failure unreadable) {
      return false;
    }
  }

  private List<Path> ask(Path top, List<Path> files, BiPredicate<Path, String> accepted) {
    Git git = Git.in(top, environment);
    GitCheckout checkout = GitCheckout.around(top, gitState).orElseThrow();
    if (!git.isInstalled() || !isAtRest(checkout)) {
      return List.of();
    }
    try {
      List<Path> ignored = ignored(git, top, files);
      if (ignored.size() < files.size()) {
        // Only this refusal can end with a change of the rules. They are noted before the answer
        // that counts, so that no change falls in between.
        checkout.noteIgnoreRules(files, environment);
        ignored = ignored(git, top, files);
      }
      if (ignored.isEmpty()) {
        // Then the index has no say, and it changes often.
        return ignored;
      }
      gitState.exists(checkout.gitDirectory().resolve("index"));
      List<Path> untracked = untracked(git, top, ignored);
      CheckoutHistory history = new CheckoutHistory(git);
      List<Path> own = new ArrayList<>();
      for (Path file : ignored) {
        String key = file.toString();
        String since = record.checked.getOrDefault(key, record.checked.get(top.toString()));
        Path name = top.relativize(file);
        boolean tracked = !untracked.contains(file);
        // The user's edit of an approved version becomes theirs once git stops tracking the file.
        boolean edited =
            tracked
                && accepted.test(file, history.hashInIndex(name))
                && !notLeftByGit(git, top, List.of(file)).isEmpty();
        if (record.brought.contains(key)
            || (tracked && !edited)
            || history.brought(name, since, hash -> accepted.test(file, hash))) {
          // Remembered, as git forgets: a reflog expires, and an index has no history.
          record.brought.add(key);
        } else if (!tracked) {
          own.add(file);
        }
      }
      List<Path> passed = notLeftByGit(git, top, own);
      passed.forEach(file -> record.checked.put(file.toString(), history.now()));
      return passed;
    } catch (Failure | InvalidPathException doubt) {
      return List.of();
    }
  }

  /** A checkout writes the files first, and the index that tracks them last. */
  private boolean isAtRest(GitCheckout checkout) {
    Path lock = checkout.gitDirectory().resolve("index.lock");
    for (int i = 0; i < WAITS_FOR_GIT && Files.exists(lock); i++) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(WAIT_MILLIS));
    }
    return !gitState.isPresent(lock);
  }

  /**
   * A file system may take another spelling for the same name, so each tracked path that is no
   * deeper is compared as a file too. One that is a directory above is a submodule.
   */
  private static List<Path> untracked(Git git, Path top, List<Path> files) {
    List<String> question = new ArrayList<>(List.of("ls-files", "-z", "--"));
    int depth = files.stream().mapToInt(Path::getNameCount).max().orElse(0) - top.getNameCount();
    for (int i = 0; i < depth; i++) {
      question.add(":(glob)" + "*/".repeat(i) + "*");
    }
    Set<Object> tracked = new HashSet<>();
    for (String name : Lines.words(answer(git, question), '\0')) {
      if (Utf8.isText(name)) {
        tracked.addAll(identities(top.resolve(name)));
      }
    }
    List<Path> untracked = new ArrayList<>();
    for (Path file : files) {
      boolean found = false;
      for (Path each = file; !each.equals(top); each = Disk.parent(each)) {
        found |= identities(each).stream().anyMatch(tracked::contains);
      }
      if (!found) {
        untracked.add(file);
      }
    }
    return untracked;
  }

  private static List<Object> identities(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    try {
      Object key =
          Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
              .fileKey();
      return key == null ? List.of(name) : List.of(name, key);
    } catch (IOException missing) {
      return List.of(name);
    }
  }

  private static List<Path> ignored(Git git, Path top, List<Path> files) {
    StringBuilder names = new StringBuilder();
    files.forEach(file -> names.append("./").append(top.relativize(file)).append('\0'));
    List<String> question = List.of("check-ignore", "-z", "--stdin", "--no-index");
    List<String> ignored = Lines.words(git.ask(question, names.toString()).output(), '\0');
    return files.stream().filter(file -> ignored.contains("./" + top.relativize(file))).toList();
  }

  /**
   * A checkout that died, or a merge that was never committed, leaves files and does not move HEAD.
   * The repository then has that very text. So it has after {@code cp .env.example .env}, but as a
   * file that it tracks.
   */
  private List<Path> notLeftByGit(Git git, Path top, List<Path> files) {
    if (files.isEmpty()) {
      return files;
    }
    Map<Path, List<String>> names = new HashMap<>();
    StringBuilder asked = new StringBuilder();
    for (Path file : files) {
      List<String> blobs = blobNames(Disk.read(file));
      names.put(file, blobs);
      blobs.forEach(blob -> asked.append(blob).append('\n'));
    }
    String known = git.ask(List.of("cat-file", "--batch-check"), asked.toString()).output();
    List<Path> own = new ArrayList<>();
    names.forEach((file, blobs) -> {
      if (blobs.stream().noneMatch(blob -> known.contains(blob + " blob "))
          || isCopy(git, top, file, blobs)) {
        own.add(file);
      }
    });
    return own;
  }

  /** Whether a tracked file has the same text and is still in its place, and so was not moved. */
  private boolean isCopy(Git git, Path top, Path file, List<String> blobs) {
    for (String entry : Lines.words(answer(git, List.of("ls-files", "-z", "--stage")), '\0')) {
      int tab = entry.indexOf('\t');
      if (blobs.contains(Lines.words(entry.substring(0, tab), ' ').get(1))) {
        Path original = top.resolve(entry.substring(tab + 1));
        if (gitState.exists(original) && Arrays.equals(Disk.read(original), Disk.read(file))) {
          return true;
        }
      }
    }
    return false;
  }

  /** What either kind of repository would call some text, with and without carriage returns. */
  private static List<String> blobNames(byte[] content) {
    List<String> names = new ArrayList<>();
    byte[] unix = Utf8.encode(Utf8.decode(content).replace("\r\n", "\n"));
    for (byte[] text : content.length == 0 ? List.<byte[]>of() : List.of(content, unix)) {
      for (Digest digest : List.of(Digest.SHA_1, Digest.SHA_256)) {
        names.add(digest.of(Utf8.encode("blob " + text.length + "\0"), text));
      }
    }
    return names;
  }

  private static String answer(Git git, List<String> question) {
    Git.Answer<String> answer = git.ask(question, "");
    if (answer.status() != 0) {
      throw Failure.of("git failed").advise(answer.complaint());
    }
    return answer.output();
  }
}
