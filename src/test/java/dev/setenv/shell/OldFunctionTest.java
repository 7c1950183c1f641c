package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Programs;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A function like setenv-cli's, which evaluates whatever setenv prints, is given no report. */
class OldFunctionTest {
  private static final String POSIX = "setenv() {\n  eval \"$(command setenv \"$@\")\"\n}\n";
  private static final String NOTE = "would run the output as code";

  private Sandbox box;

  @BeforeEach
  void makeProfiles(@TempDir Path temporary) {
    box = new Sandbox(temporary);
    box.config("[profiles.dev]\nK = 'touch RAN'\n[profiles.status]\nS = 'on'\n");
  }

  @ParameterizedTest
  @EnumSource
  void aReportIsShownAndNotRunAndAProfileNamedLikeACommandSwitches(Shell shell) {
    boolean fish = shell == Shell.FISH;
    box.environment.put(
        "SHELL", Programs.find(shell.program(), box.environment).orElseThrow().toString());
    box.write(
        fish ? "~/.config/fish/config.fish" : "~/." + shell.program() + "rc",
        fish
            ? "function fish_prompt; echo -n 'old ready> '; end\nset fish_autosuggestion_enabled 0\n"
                + "function setenv\n  eval (command setenv $argv)\nend\n"
            : "PS1='old ready> '\n" + POSIX);
    // This also stores the answer, which the launcher is not to replay to the function.
    assertThat(box.script(shell, "echo \"<$(command setenv get dev K)>\"").ok().out())
        .isEqualTo("<touch RAN>\n");
    try (Tmux terminal = new Tmux(box, shell, "")) {
      terminal.type("exec " + shell.program());
      terminal.await("old ready>");
      assertThat(terminal.run("setenv get dev K")).contains("touch RAN", NOTE);
      assertThat(terminal.run("setenv --version"))
          .containsPattern("setenv \\d")
          .doesNotContain("Error");
      assertThat(terminal.run("setenv export dev")).contains("K=", NOTE);
      assertThat(terminal.run("true | setenv run dev -- echo touch RAN")).contains(NOTE);
      assertThat(terminal.run("setenv dev -- echo touch RAN")).contains(NOTE);
      assertThat(terminal.run("setenv hook json")).contains("{}", NOTE);
      assertThat(terminal.run("command setenv get dev K | tr a-z A-Z"))
          .contains("TOUCH RAN")
          .doesNotContain(NOTE);
      box.write("get", "echo \"<$(command setenv get dev K)>\"\n");
      assertThat(terminal.run(shell.program() + " get")).contains("<touch RAN>");

      terminal.run("setenv status");
      assertThat(terminal.value("S")).isEqualTo("on");
      terminal.run("setenv dev");
      assertThat(terminal.value("K")).isEqualTo("touch RAN");
      terminal.run("setenv off");
      assertThat(terminal.value("K")).isEmpty();
    }
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Test
  void theFunctionGetsTheSyntaxOfItsOwnShellWhateverTheLoginShellIs() {
    box.write(
        "~/.config/fish/config.fish", "function setenv\n  eval (command setenv $argv)\nend\n");
    box.write("~/.bashrc", POSIX);
    String calls = "setenv dev; printenv K; setenv off; printenv K || echo gone";
    box.environment.put("SHELL", "/bin/bash");
    assertThat(box.run("fish", "-c", calls).lines()).endsWith("touch RAN", "gone");
    box.environment.put("SHELL", "/usr/bin/fish");
    assertThat(box.run("bash", "-ic", calls).lines()).endsWith("touch RAN", "gone");
    // A script without the function still gets the login shell's.
    assertThat(box.run("zsh", "-fc", "echo \"$(setenv dev)\"; :").out()).contains("set -gx K");
  }

  @Test
  void aFunctionInASourcedFileCountsUntilSelfInstallReplacesIt() {
    box.write("~/cli/wrappers/setenv.bash", POSIX);
    box.write("~/.bashrc", "source ~/cli/wrappers/setenv.bash\n");
    String capture = "echo \"<$(command setenv get dev K)>\"";
    assertThat(box.run("bash", "-ic", "setenv get dev K").err()).contains(NOTE, "touch RAN");
    assertThat(box.run("bash", "-c", capture).out()).isEqualTo("<touch RAN>\n");
    assertThat(box.setenv("self", "install").ok().err())
        .contains(".bashrc:1 has a setenv function");
    assertThat(box.run("bash", "-ic", capture).out()).isEqualTo("<touch RAN>\n");
    box.setenv("self", "install", "--yes").ok();
    assertThat(box.read("~/.bashrc")).startsWith("# source ~/cli");
    assertThat(box.path("RAN")).doesNotExist();
  }
}
