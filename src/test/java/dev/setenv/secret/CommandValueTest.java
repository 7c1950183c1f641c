package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CommandValueTest extends SecretTest {
  private static final String ASKING =
      """
      [profiles.dev]
      TOKEN = { command = 'stty -echo; printf "Password: " >&2; read -r it; stty echo; echo "<$it>"' }
      """;

  @Test
  void aCommandRunsOnceInItsFilesDirectoryWithTheProfileAndLosesOneNewline() {
    project(
        """
        [profiles.dev]
        NAME = "é"
        KEY = %s
        WHERE = { command = "pwd" }
        LINES = { command = 'printf "%%s\\n\\n" "$NAME$KEY"' }
        ONE = { command = "echo >>calls; printf x" }
        TWO = { command = "echo >>calls; printf x" }
        """
            .formatted(ageValue("k", ownKey())));
    Path root = box.directory();
    assertThat(box.cd("deep").setenv("run", "dev", "--", "env", "-0").ok().environment())
        .containsAllEntriesOf(
            Map.of("WHERE", root.toString(), "LINES", "ék\n", "ONE", "x", "TWO", "x"));
    assertThat(box.read("../calls")).isEqualTo("\n");
  }

  @Test
  void reportsAndUnapprovedProjectsRunNoCommand() {
    box.write(".setenv.toml", "[profiles.dev]\nA = { command = 'touch RAN' }\n");
    box.setenv("get", "dev", "A").failed(1);
    box.setenv("allow").ok();
    box.setenv("show", "dev", "--show-values").ok();
    box.setenv("run", "dev", "--dry-run").ok();
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Test
  void standardInputIsLeftForTheCommandThatRunStarts() {
    project("[profiles.dev]\nA = { command = 'cat' }\n");
    assertThat(box.setenvWithInput("data\n", "run", "dev", "-c", "echo \"[$A]\"; cat").ok().out())
        .isEqualTo("[]\ndata\n");
  }

  @Test
  void aHangingCommandIsEndedWithAllThatItStarted() {
    project(
        "[profiles.dev]\nSLOW = { command = \"trap '' TERM; sleep 200 & echo $! >pid; wait\" }\n");
    box.environment.put("SETENV_COMMAND_TIMEOUT", "2");
    assertThat(box.setenv("get", "dev", "SLOW").failed(1))
        .contains(".setenv.toml:2: the command for SLOW timed out after 2 seconds");
    assertThat(box.run("ps", "-o", "stat=", "-p", box.read("pid").strip()).out().strip())
        .matches("|Z.*");
  }

  @Test
  void anAgentThatOutlivesTheCommandIsNotWaitedFor() {
    project("[profiles.dev]\nA = { command = 'sleep 300 2>&- & echo $!' }\n");
    long pid = Long.parseLong(box.setenv("get", "dev", "A").ok().out().strip());
    assertThat(ProcessHandle.of(pid).orElseThrow().destroy()).isTrue();
  }

  @Test
  void outputThatNoVariableCanHoldAndACommandThatNeedsItselfAreRefused() {
    project(
        """
        [profiles.endless]
        A = { command = 'yes' }
        [profiles.nul]
        A = { command = 'printf "a\\0b"' }
        [profiles.loop]
        A = { command = 'setenv get loop A' }
        """);
    assertThat(box.setenv("get", "endless", "A").failed(1)).contains("128 KiB");
    assertThat(box.setenv("get", "nul", "A").failed(1)).contains("A contains a NUL");
    assertThat(box.setenv("get", "loop", "A").failed(1)).contains("needs the same command again");
  }

  @ParameterizedTest
  @EnumSource
  void aCommandAsksOnTheTerminal(Shell shell) {
    project(ASKING);
    try (Tmux terminal = new Tmux(box, shell, shell.loadWrapper())) {
      terminal.type("setenv dev");
      terminal.await("Password:");
      terminal.type(PLANTED);
      terminal.await("setenv: ");
      assertThat(terminal.awaitPrompt()).doesNotContain(PLANTED);
      assertThat(terminal.value("TOKEN")).isEqualTo("<" + PLANTED + ">");

      terminal.type("echo piped | setenv run dev -c 'echo \"$TOKEN $(cat)\"'");
      terminal.await("Password:");
      terminal.type("again");
      terminal.await("<again> piped");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCommandAsksWhenTheHookLoadsItsProfileAndNotAgain(Shell shell) {
    box.cd("shop");
    project(ASKING + "[project]\ndefault = 'dev'\n");
    try (Tmux terminal = new Tmux(box.cd(".."), shell, shell.loadWrapper())) {
      terminal.type("cd shop");
      terminal.await("Password:");
      terminal.type("typed");
      terminal.await("setenv: ");
      assertThat(terminal.value("TOKEN")).isEqualTo("<typed>");
    }
  }

  @Test
  void aPromptThatFailsIsInterruptedOrTimesOutLeavesTheTerminalAndTheShellAsTheyWere() {
    project(ASKING + "[profiles.quits]\nA = { command = 'stty -echo; exit 1' }\n");
    try (Tmux terminal = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      assertThat(terminal.run("setenv quits; stty -a")).contains("exit status 1", " echo ");
      terminal.type("setenv dev");
      terminal.await("Password:");
      terminal.keys("C-c");
      terminal.await(screen -> screen.substring(screen.indexOf("Password:")).contains("ready>"));
      assertThat(terminal.run("stty -a")).contains(" echo ");
      terminal.type("SETENV_COMMAND_TIMEOUT=1 setenv dev");
      terminal.await("timed out");
      assertThat(terminal.run("stty -a")).contains(" echo ");
      assertThat(terminal.value("SETENV_PROFILE")).isEmpty();
    }
  }
}
