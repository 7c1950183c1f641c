package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import org.junit.jupiter.api.Test;

/** The wrapper does not show where the user has not asked for it. */
class GoodGuestTest extends ProjectFixture {
  /**
   * Stands in for Powerlevel10k's instant prompt, which sends all output to a file until the first
   * prompt is drawn, and warns if the file is not empty.
   */
  private static final String INSTANT_PROMPT =
      """
      exec {out}>&1 {err}>&2 >~/early 2>&1
      typeset -gi __p9k_instant_prompt_active=1
      draw() { (( $+__p9k_instant_prompt_active )) && exec >&$out 2>&$err; unset __p9k_instant_prompt_active }
      precmd_functions+=(draw)
      PS1='instant ready> '
      """;

  @Test
  void aBashThatInheritsPromptCommandAndHasNoWrapperSaysNothing() {
    Result result =
        box.script(
            Shell.BASH,
            "export PROMPT_COMMAND='echo own'; eval \"$(direnv hook bash)\"; export -f _direnv_hook\n"
                + Shell.BASH.loadWrapper()
                + "\nbash -uc 'eval \"$PROMPT_COMMAND\"'");
    assertThat(result).isEqualTo(new Result(0, "own\n", ""));
  }

  @Test
  void underAnInstantPromptTheStartIsQuietAndWarningsComeAfterIt() {
    project("[profiles.dev]\nA = 'dev'\n");
    box.write("blocked/.setenv.toml", "[profiles.default]\nA = 1\n");
    box.write("~/.zshrc", INSTANT_PROMPT + Shell.ZSH.loadWrapper() + "\n");
    try (Tmux terminal = new Tmux(box, Shell.ZSH, "")) {
      terminal.type("cd p; zsh");
      assertThat(terminal.await("instant ready>")).doesNotContain("setenv");
      assertThat(box.read("~/early")).isEmpty();
      assertThat(terminal.value("A")).isEqualTo("dev");
      assertThat(terminal.run("cd ..")).contains("left 'dev'");
      terminal.type("clear; builtin cd -q blocked; exec zsh");
      assertThat(terminal.await("is not allowed")).containsOnlyOnce("is not allowed");
      assertThat(box.read("~/early")).isEmpty();
    }
  }

  @Test
  void bashNamesAStoppedRunAsItWasTyped() {
    box.config("[profiles.dev]\nA = 'dev'\n");
    box.program("wait", "echo \"got <$1>\"; exec cat");
    try (Tmux terminal = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      terminal.type("setenv run dev -- ./wait '$(a) b'");
      terminal.await("got <$(a) b>");
      terminal.keys("C-z");
      terminal.awaitPrompt();
      assertThat(terminal.run("jobs")).contains("setenv run dev -- ./wait").doesNotContain("exec");
    }
  }
}
