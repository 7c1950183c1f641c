package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shells that editors, task runners and agents start, which never show a prompt. */
class NoPromptTest extends ProjectFixture {
  /** Puts the line in the file that the shell reads even for a script. */
  private void installNow(Shell shell, String before) {
    String line =
        shell == Shell.FISH
            ? "command setenv hook fish --now | source"
            : "eval \"$(command setenv hook " + shell.program() + " --now)\"";
    String file =
        shell == Shell.FISH
            ? "~/.config/fish/config.fish"
            : shell == Shell.ZSH ? "~/.zshenv" : "~/env.bash";
    box.environment.put("BASH_ENV", box.path("~/env.bash").toString());
    box.write(file, before + "\n" + line + "\n");
  }

  @ParameterizedTest
  @EnumSource
  void anInteractiveShellThatIsGivenACommandHasTheProfileAndSaysNothing(Shell shell) {
    project("[profiles.dev]\nA = 'dev'\n");
    box.write("blocked/.setenv.toml", "[profiles.default]\nA = 'blocked'\n");
    String rc =
        shell == Shell.FISH
            ? "~/.config/fish/config.fish"
            : shell == Shell.ZSH ? "~/.zshrc" : "~/.bash_profile";
    box.write(rc, shell.export("A", "rc") + "\n" + shell.loadWrapper() + "\n");
    for (String directory : List.of("p", "../blocked")) {
      // With no terminal of its own it would take that of whoever runs the tests.
      Result result = box.cd(directory).run("setsid", "-w", shell.program(), "-ilc", "printenv A");
      assertThat(result.out()).endsWith(directory.equals("p") ? "dev\n" : "rc\n");
      assertThat(result.out() + result.err()).doesNotContain("setenv");
    }
  }

  @ParameterizedTest
  @EnumSource
  void nowAppliesAtOnceFollowsEachCdAndStartsNoJvmTheSecondTime(Shell shell) {
    project("[profiles.dev]\nA = 'dev'\n");
    box.write("live/.setenv.toml", "[profiles.default]\n_.protect = true\nA = 'live'\n");
    box.write("blocked/.setenv.toml", "[profiles.default]\nA = 'blocked'\n");
    box.setenv("allow", "--path", "live").ok();
    installNow(shell, shell.export("A", "rc"));
    String look = " && printenv A; ";
    String walk =
        "true"
            + look
            + shell.program()
            + " -c 'printenv A'; cd .."
            + look
            + "cd live"
            + look
            + "cd ../blocked"
            + look
            + "pushd ../p >/dev/null"
            + look
            + "popd >/dev/null"
            + look;
    box.ageFiles();
    box.cd("p");
    for (String java : List.of("", "/none")) {
      box.environment.put("SETENV_JAVA", java);
      Result result = box.run(shell.program(), "-c", walk);
      assertThat(result.lines())
          .as(result.err())
          .containsExactly("dev", "dev", "rc", "rc", "rc", "dev", "rc");
      assertThat(result.err()).contains("is protected", "is not allowed").doesNotContain("Error");
    }
  }

  @ParameterizedTest
  @EnumSource
  void nowLeavesAloneWhatACommandWasGivenAndDoesNotCallItself(Shell shell) {
    project(
        "[profiles.dev]\nA = { command = \""
            + shell.program()
            + " -c 'echo dev'\" }\nB = 'dev'\n[profiles.other]\nA = 'other'\n");
    installNow(shell, "");
    String inner = shell.program() + " -c 'cd .; printenv A B'";
    Result result =
        box.cd("p")
            .run(shell.program(), "-c", "setenv run other -- " + inner + "; env B=given " + inner);
    assertThat(result).isEqualTo(new Result(0, "other\ndev\ngiven\n", ""));
  }

  @Test
  void nowKeepsAUsersOwnCdAndItsStatus() {
    project("[profiles.dev]\nA = 'dev'\n");
    installNow(Shell.BASH, "cd() { builtin cd \"$@\" && echo own; }");
    assertThat(box.run("bash", "-euc", "cd p; echo $A; cd none || echo failed $?").lines())
        .containsExactly("own", "dev", "failed 1");
  }
}
