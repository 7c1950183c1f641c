package dev.setenv.edit;

import dev.setenv.git.Git;
import dev.setenv.io.Disk;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Adds lines to a directory's {@code .gitignore}. */
public final class GitIgnore {
  public static final String NAME = Git.IGNORE_FILE;

  private GitIgnore() {}

  /** Appends those of the lines that are not there yet, and gives them. */
  public static List<String> add(Path directory, List<String> lines) {
    List<String> missing = missing(directory, lines);
    extended(directory, missing)
        .ifPresent(bytes -> GuardedWriter.amend(directory.resolve(NAME), bytes, "rw-r--r--"));
    return missing;
  }

  /** The lines that take files back from an earlier line. */
  static List<String> exceptions(Path directory) {
    return Lines.words(Lines.normalize(text(directory)), '\n').stream()
        .filter(line -> line.startsWith("!"))
        .toList();
  }

  /** Appends lines even if they stand higher up, where they would not have the last word. */
  static void repeat(Path directory, List<String> lines) {
    if (!lines.isEmpty() && !Files.isSymbolicLink(directory.resolve(NAME))) {
      GuardedWriter.amend(directory.resolve(NAME), withLines(directory, lines), "rw-r--r--");
    }
  }

  /** What the file would hold with these lines added; none if it has them all. */
  public static Optional<byte[]> extended(Path directory, List<String> lines) {
    List<String> missing = missing(directory, lines);
    return missing.isEmpty() ? Optional.empty() : Optional.of(withLines(directory, missing));
  }

  private static byte[] withLines(Path directory, List<String> lines) {
    String text = text(directory);
    String ending = Lines.ending(text);
    return Utf8.encode(Lines.terminated(text) + String.join(ending, lines) + ending);
  }

  /** The line that matches one path from the directory and nothing else. */
  public static String lineFor(String path) {
    return "/" + path.replaceAll("[\\\\*?\\[ ]", "\\\\$0");
  }

  /** Whether a line names this very path, which saves asking git. */
  public static boolean names(Path directory, String path) {
    List<String> lines = Lines.words(Lines.normalize(text(directory)), '\n');
    return lines.contains(path) || lines.contains(lineFor(path));
  }

  private static List<String> missing(Path directory, List<String> lines) {
    if (lines.isEmpty() || Files.isSymbolicLink(directory.resolve(NAME))) {
      // git does not follow a link, and it may lead anywhere.
      return List.of();
    }
    List<String> missing = new ArrayList<>(lines);
    for (String line : Lines.words(Lines.normalize(text(directory)), '\n')) {
      missing.remove(line.strip());
    }
    return List.copyOf(missing);
  }

  private static String text(Path directory) {
    Path file = directory.resolve(NAME);
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) ? Utf8.decode(Disk.read(file)) : "";
  }
}
