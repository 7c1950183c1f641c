package dev.setenv.edit;

import dev.setenv.git.Git;
import dev.setenv.git.GitCheckout;
import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.AllOrNone;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Mask;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.MainCheckoutFiles;
import dev.setenv.project.Project;
import dev.setenv.project.Target;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The one way to replace or delete what a user wrote. It refuses what {@link ForbiddenWrites}
 * forbid, keeps a copy of what would be lost, and says where.
 *
 * <p>No copy is to become stray plain text of a secret. So an edit keeps only the lines that it
 * loses, one that encrypts keeps them encrypted, and setenv's own output is not copied at all.
 */
public final class GuardedWriter {
  static final String PRIVATE = "rw-------";

  /** A shorter secret would be found in text that has nothing to do with it. */
  private static final int SHORTEST_MASKED = 8;

  private final Workspace workspace;
  private final Home home;
  private final Consumer<Notice> tell;
  private final Set<Path> unlocking = new HashSet<>();
  private final Set<Path> copyNames = new HashSet<>();
  private final List<Runnable> reports = new ArrayList<>();
  private boolean copies = true;
  private @Nullable UnaryOperator<byte[]> encryption;

  GuardedWriter(Workspace workspace, Consumer<Notice> tell) {
    this.workspace = workspace;
    this.tell = tell;
    home = workspace.scope().home();
  }

  /** For a file that may belong to another project than the one that the user is in. */
  public static GuardedWriter at(Scope scope, Path file, Consumer<Notice> tell) {
    Path directory = Disk.real(AtomicFile.destination(file)).getParent();
    return new GuardedWriter(Workspace.open(scope.in(directory)), tell);
  }

  /** Creates a file with a mode, or adds lines to one. It fails rather than lose a line. */
  public static void amend(Path file, byte[] content, String mode) {
    amend(file, content, mode, String::isBlank);
  }

  /** The same, where some lines are setenv's own and may go. */
  public static void amend(Path file, byte[] content, String mode, Predicate<String> mayGo) {
    Set<String> remaining = new HashSet<>(lines(content));
    for (String line : lines(contentOf(file))) {
      if (!remaining.contains(line) && !mayGo.test(line)) {
        throw Failure.of("Cannot write " + file + ": it has lines that would be lost")
            .advise("It may have changed just now. It is as it was; try again.");
      }
    }
    AtomicFile.replaceOrCreate(file, content, mode);
  }

  /** For a writer with backups of its own: fails unless a file may be replaced as a whole. */
  public static void requireReplaceable(Workspace workspace, Path file, byte[] content) {
    FileRewrite change = new FileRewrite(workspace, file, content);
    ForbiddenWrites.requireUsers(workspace.scope().home(), file, change.before);
    ForbiddenWrites.requireNoCiphertextLost(change);
  }

  /** Changes some values of a configuration or a dotenv file. A new file gets the mode. */
  public void splice(Path file, byte[] content, String mode) {
    FileRewrite change = checked(file, content);
    together(files -> splice(files, change, mode));
  }

  /** Gives a file content that has nothing to do with what it held. A new file gets the mode. */
  public void replace(Path file, byte[] content, String mode) {
    FileRewrite change = checkedWhole(file, content);
    together(files -> {
      keepCopy(files, file, lostWhole(change), true);
      files.replace(file, content, Files.exists(file) ? null : mode);
    });
  }

  /**
   * As {@link #replace}, with output that only the user may read and that can be made again.
   *
   * @param secrets values that are stored encrypted or elsewhere, and so stay out of a copy
   */
  public void export(Path file, byte[] content, Collection<String> secrets) {
    FileRewrite change = checkedWhole(file, content);
    String lost = Utf8.decode(lostWhole(change));
    for (String secret : secrets) {
      lost = secret.length() < SHORTEST_MASKED ? lost : lost.replace(secret, Mask.TEXT);
    }
    byte[] masked = Utf8.encode(lost);
    together(files -> {
      keepCopy(files, file, masked, true);
      files.replace(file, content, PRIVATE);
    });
    new ExportedFiles(home).remember(Disk.real(file), content);
    warnOfTrackedSecrets(change);
  }

  /** Fails as {@link #splice} would, and changes nothing. */
  FileRewrite checked(Path file, byte[] content) {
    FileRewrite change = new FileRewrite(workspace, file, content);
    ForbiddenWrites.requireUsers(home, file, change.before);
    ForbiddenWrites.requireSound(change);
    requireNoPlainTwin(change);
    return change;
  }

  /** Makes some changes, all or none, and reports on them only once they are made. */
  void together(Consumer<AllOrNone> changes) {
    reports.clear();
    AllOrNone.change(files -> {
      changes.accept(files);
      return files;
    });
    reports.forEach(Runnable::run);
  }

  void splice(AllOrNone files, FileRewrite change, String mode) {
    // Whoever edits in a worktree may not mean the main checkout's value to go.
    boolean borrowed = MainCheckoutFiles.includes(workspace.readableProjects(), change.file);
    if (copies || (borrowed && !EnvFiles.isLocked(change.file))) {
      keepCopy(files, change.file, change.lostLines(), false);
    }
    files.replace(change.file, change.after, Files.exists(change.file) ? null : mode);
    if (borrowed) {
      report(shown -> "Warning: this changes the main checkout too: " + shown.apply(change.file));
    }
    if (!unlocking.contains(change.file)) {
      reports.add(() -> warnOfTrackedSecrets(change));
    }
  }

  /** Warns of what the user's editor has put into a file, as of any other edit. */
  void lookOver(Path file) {
    try {
      if (Files.isRegularFile(file)) {
        byte[] before = workspace.snapshot().read(file).orElse(new byte[0]);
        warnOfTrackedSecrets(new FileRewrite(workspace, file, before, Disk.read(file)));
      }
    } catch (Failure expected) {
      // A file that cannot be read has been reported as that.
    }
  }

  void delete(AllOrNone files, Path file) {
    if (Files.isSymbolicLink(file)) {
      Path real = Disk.real(file);
      report(shown -> shown.apply(file) + " was a link; " + shown.apply(real) + " stays");
    } else {
      byte[] content = contentOf(file);
      ForbiddenWrites.requireUsers(home, file, content);
      keepCopy(files, file, copies ? content : new byte[0], true);
    }
    files.delete(file);
  }

  void keepNoCopies() {
    copies = false;
  }

  void encryptCopies(UnaryOperator<byte[]> encrypt) {
    encryption = encrypt;
  }

  /** Lets a file take the place of its locked twin. */
  void allowUnlocking(Path plain) {
    unlocking.add(plain);
  }

  private FileRewrite checkedWhole(Path file, byte[] content) {
    FileRewrite change = new FileRewrite(workspace, file, content);
    ForbiddenWrites.requireUsers(home, file, change.before);
    ForbiddenWrites.requireNoCiphertextLost(change);
    ForbiddenForeignWrites.requireStillEncrypted(change);
    if (!Utf8.decode(content).startsWith(GeneratedFiles.HEADER)) {
      requireNoPlainTwin(change);
    }
    return change;
  }

  private void requireNoPlainTwin(FileRewrite change) {
    if (!unlocking.contains(change.file)) {
      for (Project project : workspace.readableProjects()) {
        ForbiddenWrites.requireNoPlainTwin(change, project);
      }
    }
  }

  private byte[] lostWhole(FileRewrite change) {
    return change.onlyAppends() || isUntouchedOutput(Disk.real(change.file), change.before)
        ? new byte[0]
        : change.before;
  }

  private boolean isUntouchedOutput(Path real, byte[] content) {
    for (Path root = real.getParent(); root != null; root = root.getParent()) {
      Target target =
          GeneratedFiles.recorded(root, home, new Snapshot()).get(root.relativize(real).toString());
      if (target != null && target.hash().equals(Sha256.of(content))) {
        return true;
      }
    }
    return new ExportedFiles(home).wrote(real, content);
  }

  /** Call it before the file's own change, so that the copy is in place first. */
  private void keepCopy(AllOrNone files, Path file, byte[] lost, boolean whole) {
    if (lost.length == 0) {
      return;
    } else if (!home.isWritable()) {
      report(shown ->
          "Warning: no copy of the earlier "
              + shown.apply(file)
              + " is kept, as "
              + shown.apply(home.directory())
              + " cannot be written");
      return;
    }
    UnaryOperator<byte[]> encrypt = ForbiddenWrites.isEncrypted(lost) ? null : encryption;
    Path copy = freeName(file.getFileName() + (encrypt == null ? "" : EnvFiles.LOCKED));
    boolean all = whole || Arrays.equals(lost, contentOf(file));
    Disk.createPrivateDirectories(home.removed());
    files.replace(copy, encrypt == null ? lost : encrypt.apply(lost), PRIVATE);
    report(shown ->
        (encrypt == null ? "A copy of " : "An encrypted copy of ")
            + (all ? shown.apply(file) : "the lines that " + shown.apply(file) + " lost")
            + " is kept as "
            + shown.apply(copy));
  }

  private void report(Notice notice) {
    reports.add(() -> tell.accept(notice));
  }

  private Path freeName(String name) {
    Instant time = Instant.now().truncatedTo(ChronoUnit.MICROS);
    Path copy = home.removed().resolve(time + "_" + name);
    // The projects of a monorepo have files of the same name.
    for (int number = 2; Files.exists(copy) || !copyNames.add(copy); number++) {
      copy = home.removed().resolve(time + "_" + number + "_" + name);
    }
    return copy;
  }

  private void warnOfTrackedSecrets(FileRewrite change) {
    Path real = Disk.real(change.file);
    if (GitCheckout.around(Disk.parent(real)).isEmpty()) {
      return;
    }
    List<String> names = new ArrayList<>();
    for (Map.Entry<String, String> value : change.gained().entrySet()) {
      if (Mask.looksSecret(value.getKey(), value.getValue())) {
        names.add(value.getKey());
      }
    }
    if (!names.isEmpty()
        && Git.in(Disk.parent(real), workspace.scope().environment())
            .tracks(String.valueOf(real.getFileName()))) {
      tell.accept(shown ->
          "Warning: git tracks "
              + shown.apply(change.file)
              + ", which now has these secret-looking values as plain text: "
              + String.join(", ", names)
              + ". 'setenv add --secret' encrypts a value.");
    }
  }

  private static byte[] contentOf(Path file) {
    return Files.isRegularFile(file) ? Disk.read(file) : new byte[0];
  }

  private static List<String> lines(byte[] content) {
    return Lines.words(Lines.normalize(Utf8.decode(content)), '\n');
  }
}
