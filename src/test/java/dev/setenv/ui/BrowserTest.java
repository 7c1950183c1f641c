package dev.setenv.ui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The browser and the picker, on a real terminal. */
class BrowserTest extends SandboxTest {
  private static final String CONFIG =
      """
      [profiles.dev]
      API_TOKEN = "hunter2"
      HOST = "localhost"
      ODD = "\\u001b[2Jboo 日本語"

      [profiles.nopath]
      PATH = "/nowhere"

      [profiles.preprod]
      FETCHED = { command = "echo from-$((1 + 1))" }

      [profiles.prod]
      _.protect = true
      HOST = "db.example.com"
      REPLICA = "second"

      [profiles.wrong]
      A = { templte = "x" }
      """;

  @BeforeEach
  void configure() {
    box.config(CONFIG);
  }

  private Tmux start(Shell shell) {
    return new Tmux(box, shell, shell.loadWrapper());
  }

  private static String open(Tmux tmux) {
    tmux.type("setenv ui");
    return tmux.await("q quit");
  }

  /** Waits until the terminal is given back, and gives what it then shows. */
  private static String closed(Tmux tmux) {
    tmux.await(screen -> !screen.contains("Enter ") && screen.stripTrailing().endsWith("ready>"));
    assertThat(tmux.tmux("display", "-p", "#{alternate_on} #{cursor_flag}")).isEqualTo("0 1\n");
    return tmux.awaitPrompt();
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void enterSwitchesTheCallingShellFromTheBrowserAndThePicker(Shell shell) {
    try (Tmux tmux = start(shell)) {
      assertThat(open(tmux)).contains("localhost", "boo 日本語", "••••••").doesNotContain("hunter2");
      tmux.keys("Enter");
      assertThat(closed(tmux)).contains("switched to 'dev'");
      assertThat(tmux.value("HOST")).isEqualTo("localhost");

      tmux.type("setenv switch");
      tmux.await(">* dev");
      tmux.type("prod");
      tmux.await("'prod' is protected");
      tmux.type("y");
      closed(tmux);
      assertThat(tmux.value("HOST")).isEqualTo("db.example.com");
    }
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void itSurvivesResizingAndCtrlCLeavesTerminalAndShellAsTheyWere(Shell shell) {
    try (Tmux tmux = start(shell)) {
      tmux.type("stty -g >before; setenv ui; echo status " + shell.status() + "; stty -g >after");
      tmux.await("q quit");
      tmux.tmux("resize-window", "-x", "3", "-y", "2");
      tmux.keys("F5", "Down", "Up");
      tmux.tmux("resize-window", "-x", "40", "-y", "8");
      tmux.await(screen ->
          screen.contains("…")
              && screen.lines().skip(7).anyMatch(row -> row.startsWith("Enter switch")));
      tmux.tmux("resize-window", "-x", "120", "-y", "30");
      tmux.await("q quit");
      tmux.keys("C-c");

      assertThat(closed(tmux)).contains("status 130");
      assertThat(box.read("after")).isNotEmpty().isEqualTo(box.read("before"));
      assertThat(tmux.value("SETENV_PROFILE")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 150, 300})
  void beingKilledRestoresTheTerminalToo(int afterMillis) throws InterruptedException {
    try (Tmux tmux = start(Shell.BASH)) {
      // With every stty slow, the signal comes while the terminal's modes are being changed.
      String slowly =
          "strace -f --seccomp-bpf -o /dev/null -e trace=execve -e inject=execve:delay_exit=100ms";
      tmux.type("stty -g >before; " + slowly + " setenv ui; stty -g >after");
      tmux.await("q quit");
      long shell = Long.parseLong(tmux.tmux("display", "-p", "#{pane_pid}").strip());
      Thread.sleep(afterMillis);
      ProcessHandle.of(shell)
          .orElseThrow()
          .descendants()
          .filter(process -> process.info().command().orElse("").endsWith("/java"))
          .forEach(ProcessHandle::destroy);
      closed(tmux);
      assertThat(box.read("after")).isNotEmpty().isEqualTo(box.read("before"));
    }
  }

  @Test
  void itSearchesRevealsComparesAndFetches() {
    try (Tmux tmux = start(Shell.BASH)) {
      open(tmux);
      tmux.text("r");
      tmux.await("hunter2");
      tmux.text("jk/hunter");
      tmux.await("Nothing matches");
      tmux.keys("C-u");
      tmux.text("replica");
      assertThat(tmux.await("Search: replica")).contains("second").doesNotContain("HOST", "nopath");
      tmux.keys("Escape");
      tmux.await("nopath");

      tmux.keys("c", "Home");
      assertThat(tmux.await("1 changed, 2 added, 1 missing"))
          .containsPattern("~ HOST +db.example.com +localhost")
          .doesNotContain("hunter2");

      tmux.keys("c", "End");
      tmux.await("unknown option 'templte'");
      tmux.keys("Up", "Up");
      tmux.await("<command>");
      tmux.text("f");
      tmux.await("Fetched");
      tmux.text("r");
      tmux.await("from-2");
      tmux.keys("Tab", "e");
      tmux.await("FETCHED is not plain text");
      tmux.text("q");
      closed(tmux);
      assertThat(box.read("~/.setenv/config.toml")).isEqualTo(CONFIG);
    }
  }

  @Test
  void anEditIsSavedAndReachesTheActiveProfile() {
    try (Tmux tmux = start(Shell.ZSH)) {
      tmux.run("setenv dev");
      open(tmux);
      tmux.keys("Tab", "e", "Enter");
      tmux.await("API_TOKEN is unchanged");
      tmux.text("eswordfish");
      assertThat(tmux.await("(hidden) = •")).doesNotContain("sword");
      tmux.keys("Enter", "Down", "e", "BSpace", "BSpace", "BSpace", "BSpace");
      tmux.type("é😀");
      tmux.await("Saved HOST");
      tmux.type("aPASTED");
      tmux.await("PASTED = ");
      tmux.tmux("set-buffer", "one\nq");
      tmux.tmux("paste-buffer", "-p");
      tmux.keys("Enter");
      tmux.await("Saved PASTED");
      tmux.text("q");
      closed(tmux);

      assertThat(tmux.value("HOST")).isEqualTo("localé😀");
      assertThat(box.read("~/.setenv/config.toml"))
          .contains("API_TOKEN = \"swordfish\"", "PASTED = \"one\\nq\"");
    }
  }

  @Test
  void aBrokenPathAndAnUnknownTerminalShowNoWarning() {
    try (Tmux tmux = start(Shell.BASH)) {
      tmux.type("clear; setenv nopath; TERM=unheard-of setenv ui");
      tmux.await(">* nopath");
      tmux.keys("Up", "Enter");
      assertThat(closed(tmux)).contains("switched to 'dev'").doesNotContainIgnoringCase("warning");
    }
  }

  @Test
  void withoutATerminalNothingIsAsked() {
    assertThat(box.setenv("ui").failed(1)).contains("needs a terminal");
    box.write(".setenv.toml", "[vars]\nA = 1\n");
    assertThat(box.setenv("switch", "--trust").ok().out()).contains("export A=");
  }
}
