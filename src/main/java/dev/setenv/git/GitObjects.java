package dev.setenv.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.io.Disk;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads files out of a repository's commits and its index. Paths are from the top. */
public final class GitObjects {
  private final Git git;
  private final Path top;

  private GitObjects(Git git, Path top) {
    this.git = git;
    this.top = top;
  }

  public static GitObjects around(Path directory, Map<String, String> environment) {
    Path top = GitCheckout.required(directory).root();
    return new GitObjects(Git.in(top, environment), top);
  }

  public Path top() {
    return top;
  }

  Git git() {
    return git;
  }

  /** The hash of the commit that a word such as {@code main} or {@code HEAD~2} stands for. */
  Optional<String> commit(String revision) {
    if (revision.isEmpty() || revision.contains("\n")) {
      return Optional.empty();
    }
    // On standard input, so that no word can pass for an option.
    String line = git.ask(List.of("cat-file", "--batch-check"), revision + "^{commit}\n").output();
    return line.matches("[0-9a-f]+ commit [0-9]+\n")
        ? Optional.of(line.substring(0, line.indexOf(' ')))
        : Optional.empty();
  }

  /** The names in one directory of a commit; none if it has no such directory. */
  List<String> names(String commit, String directory) {
    return Lines.words(
        git.output("ls-tree", "-z", "--name-only", commit + ":" + directory).orElse(""), '\0');
  }

  /** The files that a merge has left in conflict, with the blob of each stage that they have. */
  public SortedMap<Path, Map<Integer, String>> unmerged() {
    Git.Answer<String> answer = git.ask(List.of("ls-files", "-z", "--unmerged"), "");
    if (answer.status() != 0) {
      throw Failure.of("git cannot list the conflicts in " + top).advise(answer.complaint());
    }
    SortedMap<Path, Map<Integer, String>> files = new TreeMap<>();
    for (String line : Lines.words(answer.output(), '\0')) {
      List<String> fields = Lines.words(line.substring(0, line.indexOf('\t')), ' ');
      files
          .computeIfAbsent(
              top.resolve(line.substring(line.indexOf('\t') + 1)), _ -> new TreeMap<>())
          .put(Integer.valueOf(fields.get(2)), fields.get(1));
    }
    return files;
  }

  /**
   * The content of a blob, named by its hash or as {@code COMMIT:PATH}. None for a directory, and
   * for a link that leads to no file of the same commit.
   */
  public Optional<byte[]> blob(String name) {
    return git.ask(
            List.of("cat-file", "--batch", "--follow-symlinks"),
            name + "\n",
            out -> read(out, name))
        .output();
  }

  private static Optional<byte[]> read(InputStream out, String name) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int b = out.read(); b >= 0 && b != '\n'; b = out.read()) {
      line.write(b);
    }
    String header = line.toString(UTF_8);
    boolean isBlob = header.matches("[0-9a-f]+ blob [0-9]+");
    long size = isBlob ? Long.parseLong(header.substring(header.lastIndexOf(' ') + 1)) : 0;
    byte[] content = out.readNBytes((int) Math.min(size, Disk.MAX_FILE_BYTES));
    out.transferTo(OutputStream.nullOutputStream());
    if (size > Disk.MAX_FILE_BYTES) {
      throw Failure.of(name + " is larger than the limit of 8 MiB");
    } else if (header.isEmpty() || header.endsWith(" missing")) {
      throw Failure.of("git cannot read " + name).advise("In a partial clone, check it out once.");
    }
    return isBlob ? Optional.of(content) : Optional.empty();
  }
}
