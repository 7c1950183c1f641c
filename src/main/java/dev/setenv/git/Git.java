package dev.setenv.git;

import dev.setenv.io.Disk;
import dev.setenv.io.Programs;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * The one way to call git. A repository's configuration can name programs: a file system monitor,
 * hooks, filters, a pager, diff drivers, a transport. Nothing that is asked here runs any of them.
 */
public final class Git {
  public static final String IGNORE_FILE = ".gitignore";

  /**
   * Every question that may be asked, with its options. None writes, so none has a hook, and none
   * reads a file of the work tree, so none runs a filter. Check both before you add a word.
   */
  private static final Map<String, String> QUESTIONS =
      Map.ofEntries(
          Map.entry("rev-parse", "--show-toplevel --git-path --git-dir --git-common-dir"),
          Map.entry(
              "rev-list", "--objects --ignore-missing --stdin --all --reflog --full-history -1"),
          Map.entry("reflog", ""),
          Map.entry("symbolic-ref", "-q --short"),
          Map.entry(
              "ls-files",
              "-z --full-name --stage --cached --others --ignored --exclude-standard --unmerged"),
          Map.entry("check-ignore", "-q -z -v --stdin --no-index"),
          Map.entry("config", ""),
          Map.entry("check-attr", "-z --stdin"),
          Map.entry("cat-file", "--batch --batch-check --follow-symlinks"),
          Map.entry("ls-tree", "-z --name-only"),
          Map.entry("diff", "-z --no-abbrev --no-renames --diff-filter=AMT"));

  private static final List<String> GUARDS =
      Lines.words(
          "--no-pager --no-optional-locks -c core.fsmonitor= -c diff.relative=false"
              + " -c safe.bareRepository=explicit",
          ' ');

  /** A diff is always the list of what is staged. */
  private static final List<String> STAGED =
      Lines.words("--cached --raw --no-ext-diff --no-textconv", ' ');

  /** Asking for the configuration always lists it, and so cannot change it. */
  private static final List<String> SETTINGS = Lines.words("--list --show-origin -z", ' ');

  /** A reflog is only ever shown: each commit and when it came, with no signature checked. */
  private static final List<String> MOVES =
      List.of("show", "--no-show-signature", "--date=unix", "--format=%H %gd");

  /** What git sets for a hook would point a git started in another directory astray. */
  private static final List<String> PLACE =
      Lines.words(
          "GIT_DIR GIT_WORK_TREE GIT_COMMON_DIR GIT_INDEX_FILE GIT_PREFIX GIT_LITERAL_PATHSPECS"
              + " GIT_GLOB_PATHSPECS GIT_NOGLOB_PATHSPECS GIT_ICASE_PATHSPECS",
          ' ');

  /** Reads what git prints. */
  public interface Reading<T> {
    T from(InputStream out) throws IOException;
  }

  /**
   * How a question ended.
   *
   * @param complaint what git said on standard error
   */
  public record Answer<T>(int status, T output, String complaint) {}

  private final Path directory;
  private final Map<String, String> environment;

  private Git(Path directory, Map<String, String> environment) {
    this.directory = directory;
    this.environment = new HashMap<>(environment);
    // A partial clone fetches the objects that it lacks, through a program of its choice.
    this.environment.put("GIT_NO_LAZY_FETCH", "1");
    this.environment.put("GIT_ALLOW_PROTOCOL", "");
  }

  /** For the repository that a directory lies in, whatever the environment points at. */
  public static Git in(Path directory, Map<String, String> environment) {
    Git git = new Git(directory, environment);
    git.environment.keySet().removeAll(PLACE);
    return git;
  }

  /** As the caller's own git sees it: in a hook, with the index that is about to be committed. */
  public static Git asCalled(Path directory, Map<String, String> environment) {
    return new Git(directory, environment);
  }

  public boolean isInstalled() {
    return program().isPresent();
  }

  /** Whether a rule ignores a path from the directory, be it tracked or not. */
  public boolean ignores(String name) {
    return output("check-ignore", "-q", "--no-index", "--", "./" + name).isPresent();
  }

  public boolean tracks(String name) {
    return !output("ls-files", "--", ":(literal)" + name).orElse("").isEmpty();
  }

  /** Whether no commit has had a file whose name matches a pattern; false if git cannot tell. */
  public boolean neverCommitted(String pattern) {
    String anywhere = ":(top,glob,icase)**/" + pattern;
    return output("rev-list", "--all", "--reflog", "--full-history", "-1", "--", anywhere)
        .filter(String::isEmpty)
        .isPresent();
  }

  /** Whether {@code git add} would take a file; false outside a repository, or without git. */
  public boolean wouldAdd(String name) {
    List<String> question = List.of("check-ignore", "-q", "--", "./" + name);
    return isInstalled() && ask(question, "").status() == 1;
  }

  /** What git prints, less the final newline; none if git is missing or fails. */
  public Optional<String> output(String... question) {
    if (!isInstalled() || !directory.toFile().isDirectory()) {
      return Optional.empty();
    }
    Answer<String> answer = ask(List.of(question), "");
    String text = answer.output();
    return answer.status() == 0
        ? Optional.of(text.endsWith("\n") ? text.substring(0, text.length() - 1) : text)
        : Optional.empty();
  }

  public Answer<String> ask(List<String> question, String input) {
    return ask(question, input, out -> Utf8.decode(out.readAllBytes()));
  }

  /** Asks a question whose answer is read as it comes. */
  public <T> Answer<T> ask(List<String> question, String input, Reading<T> reading) {
    return run(checked(question), input, reading);
  }

  /** Sets a key in the repository's own configuration. That starts no other program. */
  public void configure(String key, String value) {
    Answer<byte[]> answer =
        run(
            List.of("config", "--local", "--replace-all", key, value),
            "",
            InputStream::readAllBytes);
    if (answer.status() != 0) {
      throw Failure.of("git cannot set " + key + " in " + directory).advise(answer.complaint());
    }
  }

  /** Takes a section out of that configuration, if it is there. */
  public void removeSection(String name) {
    run(List.of("config", "--local", "--remove-section", name), "", InputStream::readAllBytes);
  }

  private <T> Answer<T> run(List<String> arguments, String input, Reading<T> reading) {
    Path program = program().orElseThrow(() -> Failure.of("git is not on PATH"));
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(GUARDS);
    command.addAll(arguments);
    try {
      Process process =
          Programs.builder(command, environment).directory(directory.toFile()).start();
      FutureTask<String> complaint = new FutureTask<>(() -> converse(process, input));
      Thread aside = new Thread(complaint, "setenv-git");
      aside.setDaemon(true);
      aside.start();
      try (InputStream out = new BufferedInputStream(process.getInputStream())) {
        T output = reading.from(out);
        return new Answer<>(process.waitFor(), output, complaint.get());
      }
    } catch (IOException e) {
      throw Disk.failure("run", program, e);
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Failure.of("Interrupted").causedBy(e);
    }
  }

  private Optional<Path> program() {
    return Programs.find("git", environment)
        .filter(git -> !AppleShim.wouldOpenDialog(git, environment));
  }

  private static List<String> checked(List<String> question) {
    String verb = question.get(0);
    List<String> arguments = question.subList(1, question.size());
    if (!QUESTIONS.containsKey(verb)) {
      throw new IllegalArgumentException("git " + verb + " is not known to be safe");
    }
    List<String> options = Lines.words(QUESTIONS.getOrDefault(verb, ""), ' ');
    int paths = arguments.contains("--") ? arguments.indexOf("--") : arguments.size();
    for (String word : arguments.subList(0, paths)) {
      if (word.startsWith("-") && !options.contains(word)) {
        throw new IllegalArgumentException("git " + verb + " " + word + " is not known to be safe");
      }
    }
    List<String> command = new ArrayList<>(List.of(verb));
    command.addAll(verb.equals("diff") ? STAGED : List.of());
    command.addAll(verb.equals("config") ? SETTINGS : List.of());
    command.addAll(verb.equals("reflog") ? MOVES : List.of());
    command.addAll(arguments);
    return command;
  }

  /** Sends the input, and gives what git says on standard error. */
  private static String converse(Process process, String input) {
    try (InputStream err = process.getErrorStream()) {
      try (OutputStream in = process.getOutputStream()) {
        in.write(Utf8.encode(input));
      } catch (IOException expected) {
        // git ended before it read all, and says why.
      }
      return Utf8.decode(err.readAllBytes()).strip();
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
