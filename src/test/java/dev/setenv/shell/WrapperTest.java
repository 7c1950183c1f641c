package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import dev.setenv.testing.Tmux;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The wrappers among users' own settings. */
class WrapperTest extends SandboxTest {
  private static final String CONFIG =
      "[profiles.p]\nA = \"it''s\\t\"\nKEPT = 'new'\nPATH = { prepend = '/p' }\nT = { template = '${HOME}' }\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "BASH|set -euo pipefail -C; IFS=:x",
        "BASH|set -f -o posix; shopt -s failglob nullglob extglob",
        "BASH|shopt -s expand_aliases failglob; alias export=false unset=false local=false return=false eval=false printf=false read=false cd=false .=false",
        "ZSH|setopt err_exit no_unset no_clobber ksh_arrays rc_quotes warn_create_global; IFS=:x",
        "ZSH|setopt sh_glob no_glob extended_glob rc_expand_param err_return",
        "ZSH|alias export=false unset=false local=false return=false eval=false printf=false read=false; alias -g A=B",
        "FISH|set -g IFS x"
      })
  void worksUnderOddSettings(Shell shell, String settings) {
    box.config(CONFIG);
    box.write("project/.setenv.toml", "[profiles.default]\nIN = 1\n");
    box.setenv("allow", "--path", "project").ok();
    box.environment.put("KEPT", "old");
    ShellScript script =
        new ShellScript(box, shell).line(settings, shell.loadWrapper()).picture("start");
    script.line("setenv p", "setenv p", "setenv list").picture("p");
    script
        .line("builtin cd project", "_setenv_hook", "_setenv_hook")
        .picture("in")
        .line("builtin cd ..", "_setenv_hook", "setenv off");
    Result result = script.picture("end").run().ok();
    assertThat(script.all("p"))
        .containsEntry("A", "it''s\t")
        .containsEntry("T", box.home.toString());
    assertThat(script.all("in")).containsEntry("IN", "1");
    assertThat(script.all("end")).isEqualTo(script.all("start"));
    assertThat(result.err().lines()).allMatch(line -> line.startsWith("setenv: "));
  }

  @ParameterizedTest
  @EnumSource(
      value = Shell.class,
      names = {"BASH", "ZSH"})
  void typedAndReadOnlyVariablesAreSkippedAndNothingIsEvaluated(Shell shell) {
    box.config(
        "[profiles.p]\nFIXED = 1\nNUMBER = 'a[$(touch RAN)]'\nDECLARED = 'a[$(touch RAN)]'\nLIST = 1\nREST = 2\n");
    ShellScript script =
        new ShellScript(box, shell)
            .line("readonly FIXED=0; typeset -i NUMBER=5 DECLARED; LIST=(a b)", "setenv p")
            .picture("p");
    Result result =
        script
            .line("readonly REST", "setenv off", "echo $FIXED $NUMBER ${LIST[@]}")
            .picture("end")
            .run();
    assertThat(script.all("p")).containsEntry("REST", "2");
    assertThat(script.all("end")).doesNotContainKey("SETENV_PROFILE");
    assertThat(result.out()).isEqualTo("0 5 a b\n");
    assertThat(result.err()).contains("skipped", "FIXED NUMBER");
    assertThat(box.path("RAN")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void aProfileMaySetEveryNameThatTheShellHas(Shell shell) {
    String listing =
        switch (shell) {
          case BASH -> "compgen -v";
          case ZSH -> "print -l ${(k)parameters}";
          case FISH -> "set -n";
        };
    String names =
        box.script(shell, listing).lines().stream()
            .filter(name -> name.matches("[A-Za-z]\\w*"))
            .map(name -> name + " = 'x'\n")
            .collect(Collectors.joining());
    box.config("[profiles.p]\n" + names + "LAST = 'arrived'\n");
    ShellScript script =
        new ShellScript(box, shell)
            .picture("start")
            .line("setenv p")
            .picture("p")
            .line("setenv off")
            .picture("end");
    script.run();
    assertThat(script.all("p")).containsEntry("LAST", "arrived");
    assertThat(script.all("end")).isEqualTo(script.all("start"));
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void stateFromTheEnvironmentIsNeverRun(Shell shell) {
    box.environment.putAll(
        Map.of(
            "SETENV_VARS",
            "a[$(touch${IFS}RAN)] *",
            "SETENV_SAVED",
            "x;touch${IFS}RAN",
            "SETENV_PROFILE",
            "x",
            "SETENV_EXPIRES",
            "a[$(touch RAN)]",
            "SETENV_PLACES",
            "$(touch RAN)"));
    ShellScript script = new ShellScript(box, shell).prompt().line("setenv off").picture("end");
    script.run();
    assertThat(script.all("end")).doesNotContainKey("SETENV_VARS");
    assertThat(box.path("RAN")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void onlyAWholeScriptIsEvaluated(Shell shell) {
    box.config("[profiles.p]\nA = 'touch RAN'\n");
    box.program("cut/setenv", "printf '# setenv script\\ntouch RAN\\n'");
    ShellScript script =
        new ShellScript(box, shell)
            .line(
                "setenv get p A",
                "setenv p --dry-run",
                "setenv p --shell bash >/dev/null",
                "setenv --nope; echo " + shell.status());
    script.line(
        shell.assign("_setenv_lib", box.path("cut").toString()),
        "setenv p; echo " + shell.status());
    assertThat(script.picture("end").run().lines())
        .containsExactly("touch RAN", "set A=touch RAN", "2", "1");
    assertThat(script.all("end")).doesNotContainKey("A");
    assertThat(box.path("RAN")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void aProfileIsDroppedAtTheFirstPromptAfterItsTime(Shell shell) {
    box.config(
        "[profiles.short]\n_.ttl = '1s'\nA = 1\n[profiles.long]\n_.ttl = '1h'\n[profiles.child]\n_.extends = 'short'\n");
    ShellScript script = new ShellScript(box, shell).line("setenv long").prompt().picture("long");
    Result result = script.line("setenv long child", "sleep 1.1").prompt().picture("over").run();
    assertThat(script.profiles("long", "over")).containsExactly("long", "-");
    assertThat(result.err()).contains("left 'long+child': its time is up");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anIdleZshNeedsEitherItsStatModuleOrTheStamps(boolean module) {
    box.write("project/.setenv.toml", "[profiles.default]\nIN = 1\n");
    box.setenv("allow", "--path", "project").ok();
    ShellScript script = new ShellScript(box, Shell.ZSH);
    if (module) {
      script.cd("project").line("rm ~/.setenv/cache/stamps/[0-9]*");
    } else {
      script.line("zmodload -u zsh/stat; module_path=()", Shell.ZSH.loadWrapper()).cd("project");
    }
    script.quietFrom().prompt().prompt().quietUntil().picture("in");
    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(script.all("in")).containsEntry("IN", "1");
  }

  @Test
  void bashNeedsNoneOfItsFilesAfterTheStartAndKeepsItsOptions() {
    box.config(CONFIG);
    new ShellScript(box, Shell.BASH).compiled("p");
    String hidden = "mount -t tmpfs none \"$_setenv_lib/lib\"";
    String script =
        String.join(
            "\n",
            Shell.BASH.loadWrapper(),
            "set -a; shopt -s expand_aliases; alias export=false local=false; " + hidden,
            "setenv p; declare -xF; shopt -q expand_aliases && [[ -o allexport ]] && echo $KEPT");
    Path file = box.write(box.scratch("script"), script + "\n");
    assertThat(box.run("unshare", "-rm", "bash", file.toString()).ok().out()).isEqualTo("new\n");
  }

  @ParameterizedTest
  @EnumSource(
      value = Shell.class,
      names = {"BASH", "ZSH"})
  void nothingOfOursIsExportedUnderAllexport(Shell shell) {
    box.config(CONFIG);
    box.write("project/.setenv.toml", "[profiles.default]\nIN = 1\n");
    box.setenv("allow", "--path", "project").ok();
    String walk =
        "set -a; "
            + shell.loadWrapper()
            + "; setenv p; cd project; _setenv_hook; _setenv_hook; setenv off; LATE=1; env";
    assertThat(box.wrapped(shell, walk).ok().out()).contains("LATE=1").doesNotContain("_setenv_");
  }

  @Test
  void zshCanSourceTheWrapperForBash() {
    Result result =
        box.script(
            Shell.ZSH,
            "source "
                + Sandbox.CHECKOUT
                + "/shell/setenv.bash && setenv default; echo $EXAMPLE_VAR");
    assertThat(result.out()).isEqualTo("example_value\n");
  }

  @Test
  void zshKeepsItsTiedAndUniqueArrays() {
    box.config("[profiles.p]\nPATH = { prepend = '/bin' }\nTIED = { append = '/b' }\n");
    Result result =
        box.wrapped(
            Shell.ZSH,
            "typeset -U path PATH; typeset -xT TIED=/a tied; setenv p; echo $tied; PATH=/mine:$PATH; setenv off; echo $tied $path[1] $path[(I)/bin]");
    assertThat(result.lines()).containsExactly("/a /b", "/a /mine 2");
  }

  @Test
  void fishKeepsItsOwnSetenvAndItsUniversalVariables() {
    box.config("[profiles.UP]\nU = 'ours'\n[profiles.b]\n");
    Result result =
        box.run(
            "fish",
            "-c",
            Shell.FISH.loadWrapper()
                + "; set -Ux U first; setenv SSH_AGENT_PID 12; setenv UP b; setenv current;"
                + " setenv off; set -U U second; printenv SSH_AGENT_PID U");
    assertThat(result.lines()).containsExactly("UP+b", "12", "second");
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void onATerminalAProtectedProfileAsksAndCtrlCChangesNothing(Shell shell) {
    box.config("[profiles.prod]\n_.protect = true\nA = 'live'\n[profiles.dev]\nA = 'local'\n");
    assertThat(box.setenv("prod").failed(1)).contains("--yes");
    try (Tmux terminal = new Tmux(box, shell, shell.loadWrapper() + "\nsetenv dev")) {
      terminal.type("setenv prod");
      terminal.await("Go on? [y/N]");
      terminal.keys("C-c");
      terminal.await(screen -> screen.stripTrailing().endsWith("ready>"));
      assertThat(terminal.value("A")).isEqualTo("local");
      terminal.type("setenv prod");
      terminal.await("Go on? [y/N]");
      terminal.type("y");
      terminal.await("switched to 'prod'");
      terminal.type("setenv add prod HIDDEN");
      terminal.await("Value of HIDDEN:");
      terminal.type("not-echoed");
      assertThat(terminal.await("Added HIDDEN")).doesNotContain("not-echoed");
      assertThat(terminal.value("HIDDEN")).isEqualTo("not-echoed");
      assertThat(terminal.run("command setenv dev")).contains("setenv self install");
    }
  }
}
