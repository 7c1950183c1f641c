package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import dev.setenv.testing.Tools;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A secret that was delivered as a file is in no file after each way of ending. */
class FileLifetimeTest extends SecretTest {
  private Path runtime;

  @BeforeEach
  void plantASecret() {
    runtime = box.root.resolve("run");
    Disk.createPrivateDirectories(runtime);
    box.environment.put("XDG_RUNTIME_DIR", runtime.toString());
    String key = ageValue(PLANTED + "\n", ownKey()).replace(" }", ", as_file = true }");
    project("[project]\ndefault = 'dev'\n[profiles.dev]\nKEY = " + key + "\n[profiles.bare]\n");
  }

  private List<String> copies() {
    return box.filesHolding(PLANTED, box.root).stream()
        .filter(file -> !file.startsWith(box.root.resolve("scratch") + "/"))
        .toList();
  }

  private static void await(BooleanSupplier condition) {
    Instant deadline = Instant.now().plusSeconds(60);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).isBefore(deadline);
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  /**
   * The watcher would hide it if the way of ending that a test is about did not delete the file.
   */
  private void killWatchers() {
    ProcessHandle.allProcesses()
        .filter(each -> each.info().commandLine().orElse("").contains("watch " + runtime + "/"))
        .forEach(ProcessHandle::destroyForcibly);
  }

  /** Starts a command that ends with its input, and waits until it has its file. */
  private Process startRun() throws IOException {
    Path started = box.path("~/started");
    Disk.delete(started);
    // A test run that was started in the background ignores INT and QUIT, and would pass that on.
    Process run =
        box.builder(
                List.of(
                    "env",
                    "--default-signal",
                    Sandbox.LAUNCHER.toString(),
                    "run",
                    "dev",
                    "-c",
                    ": >~/started; exec cat"))
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
    await(() -> Files.exists(started));
    assertThat(copies()).hasSize(1);
    return run;
  }

  @Test
  void whenTheCommandSucceedsFailsOrIsNotFound() {
    box.setenv("run", "dev", "-c", "test -s \"$KEY\"").ok();
    assertThat(copies()).isEmpty();
    assertThat(box.setenv("run", "dev", "-c", "exit 7").status()).isEqualTo(7);
    assertThat(copies()).isEmpty();
    assertThat(box.setenv("run", "dev", "-c", "kill -9 $$").status()).isEqualTo(137);
    assertThat(copies()).isEmpty();
    box.setenv("run", "dev", "--", "no-such-program").failed(127);
    assertThat(Disk.list(runtime)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"HUP", "INT", "QUIT", "TERM", "USR1", "USR2"})
  void whenRunGetsASignal(String signal) throws Exception {
    Process run = startRun();
    killWatchers();
    box.run("sh", "-c", "kill -s " + signal + " " + run.pid()).ok();
    assertThat(run.waitFor()).isGreaterThan(128);
    assertThat(copies()).isEmpty();
  }

  @Test
  void afterKillNineByTheWatcherOrElseByTheNextCallOfTheCore() throws Exception {
    Process watched = startRun();
    watched.destroyForcibly().waitFor();
    await(() -> copies().isEmpty());

    Process run = startRun();
    killWatchers();
    box.setenv("status").ok();
    assertThat(copies()).as("while its owner lives").hasSize(1);
    run.destroyForcibly().waitFor();
    assertThat(copies()).hasSize(1);
    box.setenv("status").ok();
    assertThat(Disk.list(runtime)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void whenTheShellLeavesTheProfileOrExits(Shell shell) {
    String count = "grep -rl " + PLANTED + " " + runtime + " | wc -l";
    List<String> steps =
        List.of(
            "setenv dev",
            "setenv bare",
            "setenv dev; echo $KEY >~/before; setenv add dev MORE 1 >/dev/null; echo $KEY >~/after",
            "setenv off",
            "setenv reload",
            "cd /; " + shell.prompt(),
            "cd " + box.directory() + "; " + shell.prompt());
    String script = String.join("\n" + count + "\n", steps) + "\n" + count;
    assertThat(box.wrapped(shell, script).ok().lines())
        .map(String::strip)
        .containsExactly("1", "0", "1", "0", "1", "0", "1");
    assertThat(Disk.list(runtime)).isEmpty();
    assertThat(copies()).isEmpty();
    assertThat(box.read("~/after")).as("the path after an edit").isEqualTo(box.read("~/before"));
  }

  @ParameterizedTest
  @EnumSource
  void theUsersOwnExitHookStillRuns(Shell shell) {
    String hook =
        shell == Shell.FISH
            ? "function mine --on-event fish_exit; echo mine; end"
            : "trap 'echo mine' EXIT";
    Result result = box.wrapped(shell, hook + "\nsetenv dev\ntest -s $KEY && echo there\nexit 3");
    assertThat(result.lines()).containsExactly("there", "mine");
    assertThat(result.status()).isEqualTo(3);
    await(() -> copies().isEmpty());
  }

  @ParameterizedTest
  @EnumSource(names = {"BASH", "ZSH"})
  void aSubshellOwnsOnlyWhatItAskedFor(Shell shell) {
    String script =
        """
        (setenv dev; test -s "$KEY" && echo own; setenv off; ls "$XDG_RUNTIME_DIR")
        setenv dev
        (setenv off; exit)
        setenv run bare -- true
        test -s "$KEY" && echo kept
        """;
    assertThat(box.wrapped(shell, script).ok().lines()).containsExactly("own", "kept");
    assertThat(copies()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void eachPaneKeepsTheFileUntilTheLastTerminalCloses(Shell shell) {
    String path;
    try (Tmux first = new Tmux(box, shell, shell.loadWrapper())) {
      path = first.value("KEY");
      assertThat(box.read(path)).isEqualTo(PLANTED + "\n");
      first.run("/usr/bin/env -0 >~/environment");
      box.environment.putAll(Result.parseEnvironment(box.read("~/environment")));
      box.environment.keySet().removeAll(List.of("TMUX", "TMUX_PANE"));
      try (Tmux second = new Tmux(box, shell, shell.loadWrapper())) {
        second.run("setenv off");
        assertThat(copies()).as("after another pane has left").containsExactly(path);
      }
      try (Tmux third = new Tmux(box, shell, shell.loadWrapper())) {
        assertThat(third.value("KEY")).isEqualTo(path);
        first.run("setenv off");
        assertThat(copies()).as("after the first pane has left").containsExactly(path);
        third.tmux("kill-server");
        await(() -> copies().isEmpty());
      }
    }
    try (Tmux late = new Tmux(box, shell, shell.loadWrapper())) {
      assertThat(box.read(late.value("KEY"))).isEqualTo(PLANTED + "\n");
      late.run("setenv off");
      assertThat(late.value("KEY")).isEmpty();
      assertThat(copies()).isEmpty();
    }
  }

  @Test
  void nushellOwnsItsFilesAndAnUnknownCallerGetsNone() {
    String script =
        "source %s/shell/setenv.nu; setenv dev; open --raw $env.KEY | print -n; setenv off; ^ls %s; setenv dev"
            .formatted(Sandbox.CHECKOUT, runtime);
    assertThat(box.run(Tools.program("nushell", "nu").toString(), "-n", "-c", script).ok().out())
        .isEqualTo(PLANTED + "\n");
    await(() -> copies().isEmpty());
    assertThat(box.launch("hook", "json").err()).contains("KEY needs a temporary file");
    assertThat(copies()).isEmpty();
  }
}
