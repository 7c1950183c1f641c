package dev.setenv.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import dev.setenv.text.Lines;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest extends SandboxTest {
  @BeforeEach
  void configure() {
    box.config(
        "[profiles.backend]\nDATABASE_URL = 1\n[profiles.\"backend:eu\"]\n[profiles.'a b$(touch RAN)']\n");
  }

  @Test
  void candidatesFollowTheCommandsDefinitionsAndAWarmCallStartsNoOtherProgram() {
    Map<String, String> expected = new LinkedHashMap<>();
    expected.put("b", "bind backend backend:eu");
    expected.put("secret k", "key");
    expected.put("secret key r", "rotate");
    expected.put("run backend --cl", "--clean");
    expected.put("run backend -- ", ":files");
    expected.put("export --format y", "yaml");
    expected.put("export --format=y", "--format=yaml");
    expected.put("export --sort=", "");
    expected.put("--config ", ":files");
    expected.put("get backend ", "DATABASE_URL");
    expected.put("rm backend DATABASE_URL D", "DATABASE_URL");
    expected.put("backend backend:", "backend:eu");
    expected.put("completions p", "powershell");
    expected.put("help fi", "file");
    expected.put("add backend KEY ", "");
    expected.put("show a", "");
    expected.forEach((line, words) ->
        assertThat(
                box.launch(("--complete " + line).split(" ", -1)).lines().stream()
                    .map(row -> row.split("\t")[0]))
            .as(line)
            .containsExactlyElementsOf(Lines.words(words, ' ')));
    assertThat(box.run("strace", "-f", "-e", "trace=execve", "setenv", "--complete", "b").err())
        .containsOnlyOnce("execve(");
  }

  @ParameterizedTest
  @CsvSource({
    "BASH, true",
    "BASH, source /usr/share/bash-completion/bash_completion",
    "ZSH, true",
    "ZSH, autoload -U compinit; compinit -uD",
    "FISH, true"
  })
  void tabCompletesOnARealTerminal(Shell shell, String before) {
    box.write("some-file.env", "");
    box.program("~/bin/deployshop", "");
    box.environment.merge("PATH", ":" + box.path("~/bin"), String::concat);
    String rule =
        switch (shell) {
          case BASH -> "complete -W 'canary everyone' deployshop";
          case ZSH ->
              "compctl -k '(canary everyone)' deployshop; _deploy() { compadd canary everyone }"
                  + "; (( $+functions[compdef] )) && compdef _deploy deployshop";
          case FISH -> "complete -c deployshop -f -a 'canary everyone'";
        };
    try (Tmux terminal =
        new Tmux(box, shell, String.join("\n", before, rule, shell.loadWrapper()))) {
      for (String step :
          List.of(
              "wh>why",
              "get backend:e>get backend:eu",
              "get backend DATA>DATABASE_URL",
              "show --show-v>--show-values",
              "export --format=ku>--format=kubernetes",
              "run --file some>--file some-file.env",
              "run backend -- deploys>-- deployshop",
              "backend:eu -- deployshop --now cana>--now canary",
              "run backend -- cat some>cat some-file.env",
              "run backend -- setenv doct>setenv doctor",
              "file lint -- some>lint -- some-file.env")) {
        terminal.text("setenv " + step.split(">")[0]);
        terminal.keys("Tab");
        terminal.await(step.split(">")[1]);
        terminal.keys("C-u");
      }
    }
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Test
  void thePrintedScriptsWorkWithoutAWrapper() {
    assertThat(
            box.script(
                    Shell.FISH,
                    "command setenv completions fish | source; complete -C 'setenv get backend D'")
                .out())
        .isEqualTo("DATABASE_URL\n");
    assertThat(
            box.script(
                    Shell.BASH,
                    "eval \"$(setenv completions bash)\"; COMP_LINE='setenv doc' COMP_POINT=10; _setenv_complete setenv doc; echo $COMPREPLY")
                .out())
        .isEqualTo("doctor\n");
    // NuAndPowerShellTest runs this script.
    assertThat(box.setenv("completions", "powershell").ok().out())
        .contains("Register-ArgumentCompleter");
  }
}
