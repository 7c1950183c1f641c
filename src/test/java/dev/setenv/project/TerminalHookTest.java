package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import dev.setenv.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The directory hook at a real prompt. */
@ParameterizedClass
@EnumSource(Shell.class)
class TerminalHookTest extends HookFixture {
  @Test
  void onATerminalItKeepsTheStatusAndWorksBesideDirenvAndMise() {
    allowed("a", DEV);
    box.write("a/.envrc", "export DIRENV_SAYS=hi\n");
    box.write("a/mise.toml", "[env]\nMISE_SAYS = 'hi'\n");
    box.environment.put("MISE_OFFLINE", "1");
    String mise = Tools.MISE.toString();
    box.run("sh", "-c", "direnv allow a && " + mise + " trust a").ok();
    String peers =
        shell == Shell.FISH
            ? "direnv hook fish | source; " + mise + " activate fish | source"
            : "eval \"$(direnv hook "
                + shell.program()
                + ")\"; eval \"$("
                + mise
                + " activate "
                + shell.program()
                + ")\"";
    String own =
        switch (shell) {
          case BASH -> "PROMPT_COMMAND=('seen=$?' true)";
          case ZSH -> "mine() { seen=$? }; precmd_functions=(mine)";
          case FISH -> "function mine --on-event fish_prompt; set -g seen $status; end";
        };
    try (Tmux terminal =
        new Tmux(box, shell, String.join("\n", own, shell.loadWrapper(), shell.loadWrapper()))) {
      terminal.type("cd a; sh -c 'exit 7'");
      terminal.await("switched to 'dev'");
      assertThat(terminal.runBelow("echo seen $seen " + shell.status()))
          .contains("seen 7 7")
          .containsOnlyOnce("switched to 'dev'");
      terminal.run("cd ..; source " + box.write("peers", peers + "\n"));
      terminal.run("cd a/deep");
      assertThat(terminal.run("echo $WHO $DIRENV_SAYS $MISE_SAYS")).contains("a hi hi");
      terminal.run("cd ../..");
      assertThat(terminal.run("echo \"<$WHO$DIRENV_SAYS$MISE_SAYS>\"")).contains("<>");
    }
  }

  @Test
  void onATerminalATypedCommandAsksForApproval() {
    project("a", DEV);
    try (Tmux terminal = new Tmux(box, shell, shell.loadWrapper())) {
      assertThat(terminal.run("cd a")).containsOnlyOnce("is not allowed");
      terminal.type("setenv staging");
      assertThat(terminal.await("[y/N]")).contains(".env.staging", "+ WHO = staging");
      terminal.type("y");
      terminal.await("switched to 'staging'");
      assertThat(terminal.value("WHO")).isEqualTo("staging");
    }
  }
}
