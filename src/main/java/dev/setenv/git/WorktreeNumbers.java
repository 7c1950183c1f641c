package dev.setenv.git;

import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.EditLock;
import dev.setenv.io.Snapshot;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Gives each linked worktree a number and a name. They are kept in git's own folder for the
 * worktree, which stays when the worktree moves and goes when git forgets it.
 */
public final class WorktreeNumbers {
  /** What a worktree was given. */
  public record Entry(int number, String name) {}

  public static final Entry MAIN = new Entry(0, "");

  private static final String FILE = "setenv-worktree";
  private static final String HEADER = "setenv worktree 1";
  private static final String NUMBER = "number ";
  private static final String NAME = "name ";

  private WorktreeNumbers() {}

  /** The entry in a folder of {@code .git/worktrees}, which is made at the first call. */
  public static Entry of(Path folder, Snapshot snapshot) {
    Path file = folder.resolve(FILE);
    // Not through the snapshot, which would hold for ever that the file is missing.
    if (!Files.exists(file)) {
      try {
        // Beside the worktrees, where git would take any file for a broken one and prune it.
        EditLock.holding(Disk.parent(folder).resolveSibling(FILE + ".guard"), () -> assign(file));
      } catch (Failure failure) {
        throw failure.advise("A worktree's number is kept in " + folder + ", at its first use.");
      }
    }
    return parse(snapshot.read(file).orElse(new byte[0])).orElseThrow(() -> unreadable(file));
  }

  private static boolean assign(Path file) {
    if (Files.exists(file)) {
      return false;
    }
    Path folder = Disk.parent(file);
    Set<Integer> numbers = new HashSet<>();
    Set<String> names = new HashSet<>();
    for (String sibling : Disk.list(Disk.parent(folder))) {
      Path other = folder.resolveSibling(sibling).resolve(FILE);
      if (Files.exists(other)) {
        Entry entry = parse(Disk.read(other)).orElseThrow(() -> unreadable(other));
        numbers.add(entry.number());
        names.add(entry.name());
      }
    }
    int number = 1;
    while (numbers.contains(number)) {
      number++;
    }
    String name = plain(String.valueOf(folder.getFileName()));
    // As for fix-1 and fix_1, which would otherwise share a database.
    while (names.contains(name)) {
      name += "_" + number;
    }
    String text = HEADER + "\n" + NUMBER + number + "\n" + NAME + name + "\n";
    AtomicFile.replaceOrCreate(file, Utf8.encode(text), "rw-r--r--");
    return true;
  }

  private static String plain(String name) {
    StringBuilder plain = new StringBuilder();
    for (char c : name.toLowerCase(Locale.ROOT).toCharArray()) {
      plain.append((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ? c : '_');
    }
    return plain.toString();
  }

  private static Optional<Entry> parse(byte[] content) {
    List<String> lines = Lines.words(Utf8.decode(content), '\n');
    if (lines.size() < 3
        || !lines.get(0).equals(HEADER)
        || !lines.get(1).startsWith(NUMBER)
        || !lines.get(2).startsWith(NAME)) {
      return Optional.empty();
    }
    String name = lines.get(2).substring(NAME.length());
    try {
      int number = Integer.parseInt(lines.get(1).substring(NUMBER.length()));
      boolean sound = number > 0 && !name.isEmpty() && name.equals(plain(name));
      return sound ? Optional.of(new Entry(number, name)) : Optional.empty();
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static Failure unreadable(Path file) {
    return Failure.of("Cannot read " + file + ": it is damaged, or from a newer setenv")
        .advise("Delete it, and that worktree gets the lowest free number.");
  }
}
