package dev.setenv.secret.scan;

import dev.setenv.git.Git;
import dev.setenv.git.GitCheckout;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The files that git tracks or has staged, by their paths from the top of the work tree. */
public final class Repository {
  /** Unset for a path in {@code .gitattributes}, this keeps it out of the scan. */
  public static final String ATTRIBUTE = "setenv-scan";

  /** Larger files are reported and not read. */
  public static final int LARGEST_FILE = 64 << 20;

  private static final String SUBMODULE = "160000";

  private final Git git;
  private final Path directory;
  private final Map<String, String> environment;
  private final Path root;

  /** The environment matters: in a hook it names the index that is about to be committed. */
  public Repository(Path directory, Map<String, String> environment) {
    this.directory = directory;
    this.environment = environment;
    git = Git.asCalled(directory, environment);
    if (!git.isInstalled()) {
      throw Failure.of("The scan needs git, which is not on PATH");
    }
    String top = text(List.of("rev-parse", "--show-toplevel"));
    root = Path.of(top.endsWith("\n") ? top.substring(0, top.length() - 1) : top);
  }

  public Path root() {
    return root;
  }

  /** The tracked files that match git's pathspecs; with none, all of the work tree. */
  public List<String> tracked(List<String> pathspecs) {
    List<String> command = new ArrayList<>(List.of("ls-files", "-z", "--full-name", "--"));
    command.addAll(pathspecs.isEmpty() ? List.of(":/") : pathspecs);
    // A file in conflict is listed once for each side.
    return List.copyOf(new LinkedHashSet<>(Lines.words(text(command), '\0')));
  }

  /**
   * Gives each file that the next commit would add or change, as it is in the index.
   *
   * @param each gets null for a file that is too large
   */
  public void staged(List<String> pathspecs, BiConsumer<String, byte @Nullable []> each) {
    String diff = "diff -z --no-abbrev --no-renames --diff-filter=AMT --";
    List<String> command = new ArrayList<>(Lines.words(diff, ' '));
    command.addAll(pathspecs);
    List<String> fields = Lines.words(text(command), '\0');
    List<String> files = new ArrayList<>();
    StringBuilder blobs = new StringBuilder();
    for (int i = 0; i + 1 < fields.size(); i += 2) {
      List<String> modesAndBlobs = Lines.words(fields.get(i), ' ');
      if (!modesAndBlobs.get(1).equals(SUBMODULE)) {
        files.add(fields.get(i + 1));
        blobs.append(modesAndBlobs.get(3)).append('\n');
      }
    }
    output(
        git.ask(
            List.of("cat-file", "--batch"),
            blobs.toString(),
            out -> {
              for (String file : files) {
                each.accept(file, blob(out, file));
              }
              return files;
            }));
  }

  /** The text of some files as the last commit has them. Those that it lacks add nothing. */
  public String committed(List<String> files) {
    StringBuilder names = new StringBuilder();
    files.stream()
        .filter(file -> file.lines().count() == 1)
        .forEach(file -> names.append("HEAD:").append(file).append('\n'));
    // The line that git puts before each file has no value in it, so it can stay.
    return names.isEmpty() ? "" : output(git.ask(List.of("cat-file", "--batch"), names.toString()));
  }

  /** Those of some files that {@code .gitattributes} keeps out of the scan. */
  public Set<String> exempt(Collection<String> files) {
    Set<String> exempt = new HashSet<>();
    if (!files.isEmpty()) {
      List<String> question = List.of("check-attr", "-z", "--stdin", ATTRIBUTE);
      String answer =
          output(Git.asCalled(root, environment).ask(question, String.join("\0", files) + "\0"));
      List<String> fields = Lines.fields(answer, '\0');
      for (int i = 0; i + 2 < fields.size(); i += 3) {
        if (List.of("unset", "false").contains(fields.get(i + 2))) {
          exempt.add(fields.get(i));
        }
      }
    }
    return exempt;
  }

  private static byte @Nullable [] blob(InputStream out, String file) throws IOException {
    StringBuilder header = new StringBuilder();
    for (int b = out.read(); b >= 0 && b != '\n'; b = out.read()) {
      header.append((char) b);
    }
    List<String> words = Lines.words(header.toString(), ' ');
    if (words.size() != 3) {
      throw Failure.of("git cannot give the staged content of " + file);
    }
    long size = Long.parseLong(words.get(2));
    byte[] content = size > LARGEST_FILE ? null : out.readNBytes((int) size);
    // Not skip: a pipe cannot seek.
    for (long left = content == null ? size + 1 : 1; left > 0; left -= 1 << 20) {
      out.readNBytes((int) Math.min(left, 1 << 20));
    }
    return content;
  }

  private String text(List<String> question) {
    return output(git.ask(question, ""));
  }

  private <T> T output(Git.Answer<T> answer) {
    if (answer.status() != 0) {
      throw refusal(answer.complaint());
    }
    return answer.output();
  }

  private Failure refusal(String said) {
    return GitCheckout.around(directory).isEmpty()
        ? Failure.of(directory + " is not in a git repository")
            .advise("The scan covers the files that git tracks. Run it inside a repository.")
        : Failure.of("git failed").advise(said);
  }
}
