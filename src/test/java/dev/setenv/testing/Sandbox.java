package dev.setenv.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.io.Programs;
import dev.setenv.io.StandardFiles;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A temporary HOME in which setenv runs: in this JVM, by the launcher, or from a shell. */
public final class Sandbox {
  public static final Path CHECKOUT = Path.of("").toAbsolutePath();
  public static final Path LAUNCHER = CHECKOUT.resolve("shell/setenv");

  /** Where the test command installs the tools that come from npm. */
  public static final Path NODE_MODULES = CHECKOUT.resolve("target/tools/node_modules");

  private static final Duration PATIENCE = Duration.ofMinutes(4);

  private static final Set<String> SCRIPT_SHELLS = Set.of("sh", "bash");

  private static boolean archiveIsMade;

  public final Path root;
  public final Path home;

  /** The environment of every process started from here; tests may change it. */
  public final Map<String, String> environment = new TreeMap<>();

  /** The time as {@link #setenv} sees it; tests may change it. */
  public Clock clock = Clock.systemUTC();

  private final Path javaWanted;
  private Path directory;

  /** Comes before each command, so that it meets the shells of {@link #useShell}. */
  private List<String> prefix = List.of();

  public Sandbox(Path temporary) {
    root = Disk.real(temporary);
    javaWanted = root.resolve("java-wanted");
    home = mkdir(root.resolve("home"));
    directory = mkdir(root.resolve("work"));
    environment.put("HOME", home.toString());
    environment.put("TMPDIR", mkdir(root.resolve("tmp")).toString());
    environment.put("PATH", LAUNCHER.getParent() + ":/usr/local/bin:/usr/bin:/bin");
    environment.put("LANG", "C.UTF-8");
    environment.put("TERM", "xterm");
    environment.put("AWS_EC2_METADATA_DISABLED", "true");
    environment.put("NO_GCE_CHECK", "true");
    environment.put("DO_NOT_TRACK", "1");
    environment.put("GIT_CONFIG_NOSYSTEM", "1");
    for (String role : List.of("AUTHOR", "COMMITTER")) {
      environment.put("GIT_" + role + "_NAME", "test");
      environment.put("GIT_" + role + "_EMAIL", "test@example.com");
    }
    for (String program : Lines.words(System.getenv().getOrDefault("TEST_SHELLS", ""), ':')) {
      useShell(Path.of(program));
    }
  }

  /**
   * Puts another build in the place of the bash, zsh or fish that it is named after. Any other,
   * such as busybox, becomes {@code /bin/sh}, in which the launcher runs.
   */
  public void useShell(Path program) {
    String name = program.getFileName().toString();
    if (List.of("bash", "zsh", "fish").contains(name)) {
      environment.merge("PATH", program.getParent() + ":", (path, first) -> first + path);
      prefix = prefix.isEmpty() ? List.of("env") : prefix;
    } else {
      String mount = "mount --bind " + program + " /bin/sh && exec \"$@\"";
      prefix = List.of("unshare", "-rm", "/bin/sh", "-c", mount, "sh");
    }
  }

  /** The working directory, which is not inside HOME. */
  public Path directory() {
    return directory;
  }

  /** Moves to a directory, creating it if need be. */
  public Sandbox cd(Object path) {
    directory = mkdir(path(path));
    return this;
  }

  /** A path from the working directory; one that starts with {@code ~/} is in HOME. */
  public Path path(Object name) {
    String text = name.toString();
    return (text.startsWith("~/") ? home.resolve(text.substring(2)) : directory.resolve(text))
        .normalize();
  }

  public Path config(String text) {
    return write("~/.setenv/config.toml", text);
  }

  public Path write(Object name, String text) {
    return write(name, Utf8.encode(text));
  }

  public Path write(Object name, byte[] content) {
    Path file = path(name);
    mkdir(file.getParent());
    try {
      return Files.write(file, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes an executable sh script. */
  public Path program(Object name, String body) {
    Path file = write(name, "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  public String read(Object name) {
    try {
      return Utf8.decode(Files.readAllBytes(path(name)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A shell that sees whole seconds asks the core about any file of the current one. */
  public void ageFiles() {
    run("rm", "-rf", path("~/.setenv/cache").toString()).ok();
    run("find", root.toString(), "-exec", "touch", "-h", "-d", "1 minute ago", "{}", "+");
  }

  /** The files under a directory that hold some text. */
  public List<String> filesHolding(String text, Path under) {
    return run("grep", "-rlaF", "-e", text, under.toString()).lines();
  }

  /** Runs a command line in this JVM. A command that it is to start is really started. */
  public Result setenv(String... arguments) {
    return setenvWithInput("", arguments);
  }

  public Result setenvWithInput(String input, String... arguments) {
    return InProcess.call(this, List.of(arguments), input);
  }

  /** Runs a command line through the real launcher, which replays it or starts a JVM. */
  public Result launch(String... arguments) {
    return launchWithInput("", arguments);
  }

  public Result launchWithInput(String input, String... arguments) {
    List<String> command = new ArrayList<>(List.of(LAUNCHER.toString()));
    command.addAll(List.of(arguments));
    return run(command, input);
  }

  /** Runs a script in a real shell that has the wrapper loaded. */
  public Result wrapped(Shell shell, String script) {
    return script(shell, shell.loadWrapper() + "\n" + script);
  }

  public Result script(Shell shell, String script) {
    return run(shell.command(write(scratch("script"), script + "\n").toString()), "");
  }

  public Result run(String... command) {
    return run(List.of(command), "");
  }

  public Result run(List<String> command, String input) {
    String program = new File(command.get(0)).getName();
    if (!QuickRun.PLAIN_TOOLS.contains(program) && !SCRIPT_SHELLS.contains(program)) {
      QuickRun.leavesOut(program);
    }
    if (!QuickRun.PLAIN_TOOLS.contains(program) && !QuickRun.IS_ON) {
      makeArchive();
    }
    return start(command, input);
  }

  Result start(List<String> command, String input) {
    return capture(
        input,
        files -> {
          Process process =
              prepare(command)
                  .redirectInput(files.in().toFile())
                  .redirectOutput(files.out().toFile())
                  .redirectError(files.err().toFile())
                  .start();
          Instant deadline = Instant.now().plus(PATIENCE);
          while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
            if (QuickRun.IS_ON && hasStartedJava(process)) {
              write(javaWanted, "");
            }
            boolean late = Instant.now().isAfter(deadline);
            if (late || Files.exists(javaWanted)) {
              List<ProcessHandle> started = process.descendants().toList();
              process.destroyForcibly();
              started.forEach(ProcessHandle::destroyForcibly);
              assertThat(late)
                  .as(
                      "%s did not end. It printed: %s",
                      command, read(files.out()) + read(files.err()))
                  .isFalse();
            }
          }
          return process.exitValue();
        });
  }

  /** A script that clears the environment gets past the stand-in, and starts a real one. */
  private static boolean hasStartedJava(Process process) {
    return process
        .descendants()
        .anyMatch(child -> child.info().command().orElse("").endsWith("/java"));
  }

  /** Something that runs with files for its streams, and gives an exit status. */
  interface Work {
    int run(StandardFiles files) throws IOException, InterruptedException;
  }

  Result capture(String input, Work work) {
    StandardFiles files =
        new StandardFiles(directory, write(scratch("in"), input), scratch("out"), scratch("err"));
    try {
      Result result = new Result(work.run(files), read(files.out()), read(files.err()));
      List.of(files.in(), files.out(), files.err()).forEach(Disk::delete);
      if (Files.exists(javaWanted)) {
        QuickRun.leavesOut("the core in a JVM of its own");
      }
      return result;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The first start makes the class-data archive; no test is to race another for that. */
  private static synchronized void makeArchive() {
    if (!archiveIsMade) {
      archiveIsMade = true;
      Programs.run(
          new ProcessBuilder(LAUNCHER.toString(), "--version").redirectOutput(Redirect.DISCARD));
    }
  }

  /** A command line that also writes to a file the arguments of each program that it starts. */
  public static List<String> traced(Path trace, String... command) {
    List<String> all =
        new ArrayList<>(
            List.of("strace", "-f", "--seccomp-bpf", "-s9999", "-eexecve", "-o" + trace));
    all.addAll(List.of(command));
    return all;
  }

  /** The jars that the launcher gives Java, which leave out the cloud libraries. */
  public String coreClassPath() {
    Path core = CHECKOUT.resolve("target/core");
    return Lines.words("setenv-core.jar:" + read(core.resolve("lib/classpath")), ':').stream()
        .map(jar -> core.resolve(jar).toString())
        .collect(Collectors.joining(":"));
  }

  /** A process that the test starts and ends itself. */
  public ProcessBuilder builder(List<String> command) {
    QuickRun.leavesOut("a process that stays");
    return prepare(command);
  }

  private ProcessBuilder prepare(List<String> command) {
    List<String> whole = new ArrayList<>(prefix);
    whole.addAll(command);
    return Programs.builder(whole, givenEnvironment()).directory(directory.toFile());
  }

  /** In a quick run, a launcher finds no Java but one that tells on it, whoever has started it. */
  Map<String, String> givenEnvironment() {
    Map<String, String> given = new TreeMap<>(environment);
    if (QuickRun.IS_ON) {
      given.putIfAbsent(
          "SETENV_JAVA", CHECKOUT.resolve("src/test/resources/no-java.sh").toString());
      given.put("SETENV_TEST_JAVA_WANTED", javaWanted.toString());
    }
    return given;
  }

  /** A new file for the test's own use, outside HOME, the project and TMPDIR. */
  public Path scratch(String prefix) {
    try {
      return Files.createTempFile(mkdir(root.resolve("scratch")), prefix, "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path mkdir(Path path) {
    try {
      return Files.createDirectories(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
