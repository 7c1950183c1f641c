package dev.setenv.io;

import dev.setenv.text.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A change of several files that happens whole or not at all.
 *
 * <p>Every new text is first written as a draft, so a full disk or a read-only file stops the
 * change before any file is touched. Then the drafts are renamed, in order. If that fails, or a
 * later step does, the files are put back from memory, where no secret can be left behind.
 *
 * <p>Ctrl-C and TERM wait for the change to end. KILL or a power cut can stop it between two
 * renames, so callers order their steps such that each state in between loses nothing.
 */
public final class AllOrNone {
  private static final long LONGEST_WAIT_SECONDS = 10;

  /** A file that may have changed, and how to put it back. */
  private record Original(Path file, Undo undo) {}

  private interface Undo {
    void run() throws IOException;
  }

  private final List<Original> originals = new ArrayList<>();
  private final List<AtomicFile.Draft> drafts = new ArrayList<>();
  private final List<Runnable> steps = new ArrayList<>();

  private AllOrNone() {}

  /** Does some work, and then {@link #commit}s. The work must not wait for a person. */
  public static <T> T change(Function<AllOrNone, T> work) {
    CountDownLatch over = new CountDownLatch(1);
    OnExit signal = new OnExit(() -> await(over));
    AllOrNone files = new AllOrNone();
    try {
      T result = work.apply(files);
      files.commit();
      return result;
    } catch (RuntimeException e) {
      List<String> stuck = files.undo();
      if (stuck.isEmpty() || !(e instanceof Failure failure)) {
        throw e;
      }
      throw failure.advise(
          "These were changed, and cannot be put back: " + String.join(", ", stuck));
    } finally {
      over.countDown();
      signal.cancel();
    }
  }

  /** Includes a file that the work is about to write by other means. */
  public void include(Path file) {
    remember(AtomicFile.destination(file));
  }

  /** Writes the draft of a file. A null mode keeps the file's own, or is 0600 for a new one. */
  public void replace(Path file, byte[] content, @Nullable String mode) {
    AtomicFile.Draft draft = AtomicFile.draft(file, content, mode);
    drafts.add(draft);
    steps.add(() -> {
      include(file);
      draft.publish();
    });
  }

  /** Deletes a file, or a link and not what it leads to. */
  public void delete(Path file) {
    steps.add(() -> {
      remember(file);
      Disk.delete(file);
      AtomicFile.removeDrafts(file);
    });
  }

  /** Renames a file at once, in place of any that has the new name. */
  public void move(Path from, Path to) throws IOException {
    remember(to);
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    originals.add(new Original(from, () -> Files.move(to, from, StandardCopyOption.ATOMIC_MOVE)));
  }

  /** Carries out the replacements and deletions so far. A later failure still undoes them. */
  public void commit() {
    steps.forEach(Runnable::run);
    steps.clear();
    drafts.clear();
  }

  private void remember(Path file) {
    try {
      if (Files.isSymbolicLink(file)) {
        Path target = Files.readSymbolicLink(file);
        originals.add(new Original(file, () -> restoreLink(file, target)));
      } else if (Files.isRegularFile(file)) {
        String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
        byte[] content = Disk.read(file);
        originals.add(new Original(file, () -> restore(file, content, mode)));
      } else if (!Files.exists(file)) {
        originals.add(new Original(file, () -> remove(file)));
      }
    } catch (IOException e) {
      throw Disk.failure("read", file, e);
    }
  }

  /** Gives the files that stay changed. It stops at the first, which may need those before it. */
  private List<String> undo() {
    drafts.forEach(AtomicFile.Draft::discard);
    for (int i = originals.size() - 1; i >= 0; i--) {
      try {
        originals.get(i).undo.run();
      } catch (Failure | IOException e) {
        return originals.subList(0, i + 1).stream().map(each -> each.file.toString()).toList();
      }
    }
    return List.of();
  }

  private static void restore(Path file, byte[] content, String mode) {
    if (!Files.exists(file) || !Arrays.equals(content, Disk.read(file))) {
      AtomicFile.draft(file, content, mode).publish();
    }
  }

  private static void restoreLink(Path file, Path target) throws IOException {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      Files.createSymbolicLink(file, target);
    }
  }

  private static void remove(Path file) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      Disk.delete(file);
    }
  }

  private static void await(CountDownLatch over) {
    try {
      // Past that time the program ends anyway.
      over.await(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
