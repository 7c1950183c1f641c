package dev.setenv.approval;

import dev.setenv.approval.SharedApproval.Versions;
import dev.setenv.git.GitCheckout;
import dev.setenv.home.Scope;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.io.Snapshot;
import dev.setenv.project.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * The usual rule for one directory: what arrives through git needs approval, once, and what the
 * user writes does not.
 */
final class SharedApprovals {
  private final Path root;
  private final Path sharedRoot;
  private final Path record;
  private final Path ownRecord;
  private final Map<String, String> environment;
  private final Snapshot snapshot;

  SharedApprovals(Path root, Scope scope, Snapshot snapshot) {
    this.root = root;
    this.snapshot = snapshot;
    environment = scope.environment();
    sharedRoot = GitCheckout.shared(root, snapshot);
    record = Approvals.fileOf(scope.home(), sharedRoot, ".shared");
    ownRecord = Approvals.fileOf(scope.home(), root, ".own");
  }

  Optional<SharedApproval> stored(boolean withEntries) {
    byte[] content = snapshot.read(record).orElse(null);
    return content == null
        ? Optional.empty()
        : SharedApproval.parse(sharedRoot, record, content, withEntries);
  }

  /** Those of some files that are neither an allowed version nor the user's own. */
  List<Unapproved> unapproved(Project project, SharedApproval approval, List<Path> files) {
    Map<String, String> remembered = null;
    Map<Path, String> unknown = new LinkedHashMap<>();
    for (Path file : files) {
      Versions versions = approval.files().get(nameOf(file));
      String bytes = Approvals.hash(file, snapshot);
      if (bytes.equals(Approvals.MISSING) || (versions != null && versions.bytes().equals(bytes))) {
        continue;
      }
      if (versions == null && isEmptyEnv(file, bytes)) {
        continue;
      }
      remembered = remembered == null ? new OwnFileRecord(ownRecord, snapshot).texts : remembered;
      if (!bytes.equals(remembered.get(nameOf(file)))
          && (versions == null
              || !versions.meanings().contains(ContentHash.of(project, file).orElse(bytes)))) {
        unknown.put(file, bytes);
      }
    }
    if (!unknown.isEmpty() && !approval.marks().isEmpty()) {
      unknown.keySet().removeIf(file -> isUsersChoice(project, file));
    }
    List<Unapproved> unapproved = new ArrayList<>();
    Set<Path> own = unknown.isEmpty() ? Set.of() : own(unknown, approval);
    for (Path file : unknown.keySet()) {
      if (!own.contains(file)) {
        boolean known = approval.files().containsKey(nameOf(file));
        unapproved.add(new Unapproved(file, known ? Unapproved.Kind.CHANGED : Unapproved.Kind.NEW));
      }
    }
    return unapproved;
  }

  /** A file that only the user's own layer names, and that no repository can bring. */
  private boolean isUsersChoice(Project project, Path file) {
    return !project.files().contains(file)
        && project.config().filter(config -> config.namedFiles().contains(file)).isEmpty()
        && GitCheckout.around(Disk.parent(file), snapshot).isEmpty()
        && GitCheckout.around(Disk.parent(Disk.real(file)), snapshot).isEmpty();
  }

  /**
   * As the shell leaves it for {@code setenv export >.env}: it gives no value and names nothing.
   */
  private static boolean isEmptyEnv(Path file, String hash) {
    return (file.endsWith(".env") || file.endsWith(".env.local"))
        && hash.equals(Sha256.of(new byte[0]));
  }

  /** The files that the project was never allowed without. */
  List<Unapproved> removed(Project project, SharedApproval approval) {
    Map<String, Versions> absent = new LinkedHashMap<>(approval.files());
    for (Path file : project.files()) {
      absent.remove(nameOf(file));
    }
    List<Unapproved> removed = new ArrayList<>();
    for (Map.Entry<String, Versions> file : absent.entrySet()) {
      if (!file.getValue().optional()) {
        Path path = root.resolve(file.getKey()).normalize();
        removed.add(new Unapproved(path, Unapproved.Kind.REMOVED));
      }
    }
    return removed;
  }

  /** Adds the project's files, as they are, to the versions that are allowed. */
  void allow(Project project) {
    SharedApproval earlier = current().orElse(null);
    List<Path> directories = List.of(root, project.envFiles().directory());
    Map<String, String> marks = earlier == null ? Map.of() : earlier.marks();
    if (!UserAuthoredFiles.isLeftOutOfGit(root, environment, new Snapshot())) {
      marks = UserAuthoredFiles.mark(directories, marks);
    }
    OwnFileRecord learnt = new OwnFileRecord(ownRecord, snapshot);
    UserAuthoredFiles authored = new UserAuthoredFiles(marks, learnt, environment, snapshot);
    authored.startAfresh(directories);
    Set<Path> own = authored.among(root, candidates(project.files()), (file, hash) -> false);
    // A file that git tracks is being allowed too, and is the user's once it is untracked.
    learnt.brought.clear();
    Map<String, Versions> files = new LinkedHashMap<>();
    for (Path file : Approvals.covered(project)) {
      String bytes = Approvals.hash(file, snapshot);
      boolean layer = project.files().contains(file);
      files.put(
          nameOf(file),
          new Versions(
              !layer || own.contains(file),
              bytes,
              List.of(ContentHash.of(project, file).orElse(bytes)),
              layer ? entryHashes(project, file) : Map.of()));
    }
    SharedApproval now = new SharedApproval(sharedRoot, marks, files);
    Disk.createPrivateDirectories(Disk.parent(record));
    AtomicFile.replace(record, (earlier == null ? now : now.after(earlier)).bytes(record));
    learnt.save(root);
  }

  /** Says whether there was an approval. */
  boolean withdraw() {
    boolean existed = Files.exists(record);
    Optional<SharedApproval> approval = current();
    Disk.delete(record);
    approval.ifPresent(gone -> UserAuthoredFiles.unmark(root, gone.marks()));
    return existed;
  }

  Map<String, String> entryHashes(Project project, Path file) {
    return Approvals.entryHashes(project, file, nameOf(file));
  }

  /** A name that is the same in each worktree, also for a file borrowed from the main checkout. */
  String nameOf(Path file) {
    if (file.startsWith(root)) {
      return root.relativize(file).toString();
    }
    Path shared = GitCheckout.shared(Disk.parent(file), snapshot).resolve(file.getFileName());
    return sharedRoot.relativize(shared).toString();
  }

  /** Not through the snapshot: what was withdrawn since must not be written back. */
  private Optional<SharedApproval> current() {
    return Files.isRegularFile(record)
        ? SharedApproval.parse(sharedRoot, record, Disk.read(record), true)
        : Optional.empty();
  }

  /** The project's configuration is the team's, wherever it came from. */
  private List<Path> candidates(Collection<Path> files) {
    List<Path> candidates = new ArrayList<>(files);
    candidates.remove(root.resolve(Project.CONFIG));
    return candidates;
  }

  private Set<Path> own(Map<Path, String> hashes, SharedApproval approval) {
    OwnFileRecord learnt = new OwnFileRecord(ownRecord, snapshot);
    BiPredicate<Path, String> accepted =
        (file, hash) -> {
          Versions allowed = approval.files().get(nameOf(file));
          return hash.equals(learnt.texts.get(nameOf(file)))
              || (allowed != null && allowed.bytes().equals(hash));
        };
    Set<Path> own =
        new UserAuthoredFiles(approval.marks(), learnt, environment, snapshot)
            .among(root, candidates(hashes.keySet()), accepted);
    own.forEach(file -> learnt.texts.put(nameOf(file), hashes.get(file)));
    learnt.save(root);
    return own;
  }
}
