package dev.setenv.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.COLLECTION;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import dev.setenv.testing.Tmux;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RunTest extends SandboxTest {
  @BeforeEach
  void configure() {
    box.config(
        "[profiles.dev]\n_.command = 'echo $A | tr a-z A-Z'\nA = 'dev'\nB = { template = '${A}!' }\nPATH = { prepend = '/dev-bin' }\n"
            + "[profiles.prod]\nONLY_PROD = 1\nA = 'prod'\nKEPT = 'prod'\nPATH = { append = '/prod-bin' }\n"
            + "[profiles.all]\n"
            + Cases.toml(Cases.values())
            + "[profiles.owned]\nUID = 'u'\nOPTIND = 'a b'\nIFS = 'x'\n");
  }

  @Test
  void everyValueArrivesColdAndWarmAndAWarmRunStartsNoJvm() {
    assertThat(box.launch("all", "--", "env", "-0").environment())
        .containsAllEntriesOf(Cases.values());
    Result warm =
        box.run("strace", "-f", "-e", "trace=execve", "setenv", "all", "--", "/usr/bin/env", "-0");
    assertThat(warm.environment()).containsAllEntriesOf(Cases.values());
    // Between the launcher and the command, tr looks for names that dash has dropped.
    assertThat(
            warm.err().lines().filter(line -> line.contains("execve(") && !line.contains("/tr\"")))
        .hasSize(2);
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Test
  void theCommandGetsTheProcessItsArgumentsStdinAndSignals() throws Exception {
    for (int warmth = 0; warmth < 2; warmth++) {
      Process process =
          box.builder(
                  List.of(
                      Sandbox.LAUNCHER.toString(),
                      "run",
                      "dev",
                      "--",
                      "sh",
                      "-c",
                      "trap 'exit 42' TERM; read line; echo $$ \"$line\" \"$@\"; while :; do sleep 0.05; done",
                      "sh",
                      "--help",
                      "",
                      "@é"))
              .start();
      process.getOutputStream().write("input\n".getBytes(UTF_8));
      process.getOutputStream().flush();
      assertThat(process.inputReader(UTF_8).readLine())
          .isEqualTo(process.pid() + " input --help  @é");
      assertThat(process.descendants().map(child -> child.info().command().orElse("")))
          .noneMatch(name -> name.endsWith("java"));
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(42);
    }
  }

  @Test
  void aCommandThatCannotStartEndsAsInAShell() {
    box.setenv("run", "dev", "--", "no-such-program").failed(127);
    box.setenv("run", "dev", "--", box.write("plain", "").toString()).failed(126);
    box.setenv("run", "prod").failed(2);
    assertThat(box.setenv("run", "dev", "npm", "start").failed(1)).contains("goes after --");
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void nothingOfTheActiveProfileIsPassedOn(Shell shell) {
    box.environment.putAll(Map.of("KEPT", "mine", "JAVA_TOOL_OPTIONS", "-Xbad", "LC_ALL", "C"));
    ShellScript script = new ShellScript(box, shell).picture("start").line("setenv prod");
    script
        .line(
            "setenv run dev -- " + script.pictureCommand("cold"),
            "setenv dev -- " + script.pictureCommand("warm"))
        .run();
    Map<String, String> expected = script.all("start");
    expected.putAll(Map.of("A", "dev", "B", "dev!", "PATH", "/dev-bin:" + expected.get("PATH")));
    assertThat(script.plain("cold")).isEqualTo(expected);
    assertThat(script.all("cold")).isEqualTo(script.all("warm"));
    assertThat(script.all("cold").values()).noneMatch(value -> value.matches("(?i).*prod.*"));
  }

  @Test
  void flagsShapeTheEnvironment() {
    box.environment.put("A", "outside");
    box.write("a,b.env", "A=file\nC=${A}\n");
    assertThat(box.setenv("run", "dev").out()).isEqualTo("DEV\n");
    assertThat(box.setenv("run", "dev", "--keep-env", "-c", "\"echo\" \"$A $B\"").out())
        .isEqualTo("outside outside!\n");
    assertThat(box.setenv("run", "dev", "--clean", "--", "env", "-0").environment())
        .containsEntry("SETENV_PROFILE", "dev")
        .doesNotContainValue("outside")
        .extracting(Map::keySet, as(COLLECTION))
        .filteredOn(name -> !name.toString().startsWith("SETENV_"))
        .containsOnly("HOME", "PATH", "TERM", "LANG", "A", "B");
    assertThat(box.setenv("run", "--file", "a,b.env", "--", "printenv", "C").out())
        .isEqualTo("file\n");
    assertThat(box.setenv("run", "dev", "--dry-run", "--", "touch", "RAN").ok().out())
        .contains("set A=dev\n");
    assertThat(box.setenv("run", "owned", "--", "printenv", "UID", "OPTIND", "IFS").out())
        .isEqualTo("u\na b\nx\n");
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Test
  void bytesThatAreNoTextPassThrough() {
    String script =
        "export A=$(printf 'x\\377'); setenv run dev --keep-env -- sh -c 'printf %s \"$B$1\" | od -An -tx1' sh \"$A\"";
    assertThat(box.run("sh", "-c", script).out().strip()).isEqualTo("78 ff 21 78 ff");
  }

  @Test
  void theCommandHasTheTerminalAndItsJobControl() {
    try (Tmux terminal = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      terminal.type(
          "setenv run dev -- sh -c 'test -t 0 -a -t 1 && echo on a $A terminal; exec cat'");
      terminal.await("on a dev terminal");
      terminal.keys("C-z");
      terminal.await("Stopped");
      assertThat(terminal.run("kill -9 %1; echo back''again")).contains("backagain");
    }
  }

  @Test
  void aPluginRunsWithTheProfileAndItsOwnOptions() {
    box.environment.merge(
        "PATH",
        ":" + box.program("bin/setenv-plugin-hi", "echo \"$A\" \"$@\"; exit 3").getParent(),
        String::concat);
    assertThat(box.setenv("plugin").out()).startsWith("hi ");
    assertThat(
            box.wrapped(
                    Shell.ZSH,
                    "setenv plugin hi none; setenv prod; setenv plugin hi --help -- x; echo $?; setenv plugin --profile dev hi")
                .out())
        .isEqualTo(" none\nprod --help -- x\n3\ndev\n");
    assertThat(box.setenv("plugin", "ho").failed(1)).contains("Did you mean 'hi'?");
  }
}
