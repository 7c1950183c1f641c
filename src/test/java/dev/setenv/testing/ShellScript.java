package dev.setenv.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;

/** A script for one real shell, which takes pictures of its environment along the way. */
public final class ShellScript {
  /** What a shell changes by itself. */
  private static final Set<String> INCIDENTAL = Set.of("_", "SHLVL", "PWD", "OLDPWD");

  private static final String EXEC = "exec a new shell";

  private final Sandbox box;
  public final Shell shell;
  public final Way way;
  private final List<String> lines = new ArrayList<>();
  private final Map<String, Path> pictures = new HashMap<>();

  public ShellScript(Sandbox box, Shell shell) {
    this(box, shell, Way.CACHED);
  }

  public ShellScript(Sandbox box, Shell shell, Way way) {
    this.box = box;
    this.shell = shell;
    this.way = way;
    if (way == Way.UNCACHED) {
      box.write("~/.setenv/cache", "in the way");
    }
    line(way.load(shell));
  }

  public ShellScript line(String... more) {
    lines.addAll(List.of(more));
    return this;
  }

  /** In the cached way, compiles profiles in a shell of their own. */
  public ShellScript compiled(String... choices) {
    if (way == Way.CACHED) {
      box.wrapped(
          shell,
          Stream.of(choices)
              .map(choice -> "setenv " + choice + "; setenv off")
              .collect(Collectors.joining("\n")));
    }
    return this;
  }

  public ShellScript export(String name, String value) {
    return line(shell.export(name, value));
  }

  /** Runs what the shell runs before a prompt. */
  public ShellScript prompt() {
    return line(shell.prompt());
  }

  /**
   * Replaces the shell by a new one, which reads some lines of an rc file and loads the wrapper.
   */
  public ShellScript exec(String... rcLines) {
    return line(EXEC).line(rcLines).line(way.load(shell));
  }

  public ShellScript cd(Object directory) {
    return line("cd " + shell.quote(box.path(directory))).prompt();
  }

  /** Writes a file from inside the script. */
  public ShellScript write(Object file, String text) {
    return line("printf %s " + shell.quote(text) + " >" + shell.quote(box.path(file)));
  }

  public ShellScript picture(String name) {
    return line(pictureCommand(name));
  }

  /** The command that takes a picture, for use in another shell. */
  public String pictureCommand(String name) {
    pictures.put(name, box.scratch("env"));
    return "/usr/bin/env -0 >>" + pictures.get(name);
  }

  /** Marks the start of a part in which {@link #runWatchingProcesses} allows no process. */
  public ShellScript quietFrom() {
    return line("test -e /quiet-from");
  }

  public ShellScript quietUntil() {
    return line("test -e /quiet-until");
  }

  public Result run() {
    return box.run(command(lines), "");
  }

  private List<String> command(List<String> all) {
    int exec = all.indexOf(EXEC);
    List<String> own = new ArrayList<>(exec < 0 ? all : all.subList(0, exec));
    if (exec >= 0) {
      own.add("exec " + String.join(" ", command(all.subList(exec + 1, all.size()))));
    }
    return shell.command(
        box.write(box.scratch("script"), String.join("\n", own) + "\n").toString());
  }

  /** Runs under strace, and gives the processes that started in the marked parts. */
  public List<String> runWatchingProcesses() {
    assumeTrue(OS.LINUX.isCurrentOs(), "only Linux has strace");
    Path trace = box.scratch("trace");
    List<String> command =
        new ArrayList<>(List.of("strace", "-o", trace.toString(), "-e", "trace=%process,%file"));
    command.addAll(command(lines));
    box.run(command, "");
    List<String> started = new ArrayList<>();
    boolean quiet = false;
    for (String call : box.read(trace).lines().toList()) {
      quiet = call.contains("/quiet-from") || (quiet && !call.contains("/quiet-until"));
      if (quiet && call.matches("(v?fork|clone3?|execve)\\(.*") && !call.contains("CLONE_THREAD")) {
        started.add(call);
      }
    }
    assertThat(box.read(trace)).contains("/quiet-from", "/quiet-until");
    return started;
  }

  /** A picture, with setenv's own state. */
  public Map<String, String> all(String name) {
    Map<String, String> environment = Result.parseEnvironment(box.read(pictures.get(name)));
    assertThat(environment).as("the picture '%s'", name).isNotEmpty();
    environment.keySet().removeAll(INCIDENTAL);
    return environment;
  }

  /** A picture without setenv's own state. */
  public Map<String, String> plain(String name) {
    Map<String, String> environment = all(name);
    environment.keySet().removeIf(key -> key.startsWith("SETENV_"));
    return environment;
  }

  /** The active profile in each of some pictures; "-" for none. */
  public List<String> profiles(String... names) {
    return Stream.of(names).map(name -> all(name).getOrDefault("SETENV_PROFILE", "-")).toList();
  }
}
