package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NeverInTheClearTest extends SecretTest {
  @ParameterizedTest
  @EnumSource
  void aFullRoundLeavesTheSecretInNoFileCommandLineOrOutput(Shell shell) {
    Path source = box.write(box.scratch("source"), PLANTED);
    project(
        """
        [profiles.dev]
        DERIVED = { template = "https://${SEALED}@host" }
        RUN = { command = "cat %s" }
        [profiles.bad]
        _.extends = "dev"
        NUMBER = { template = "${SEALED}" }
        [profiles.failing]
        A = { command = "cat %s; exit 3" }
        [schema.NUMBER]
        type = "integer"
        """
            .formatted(source, source));
    String round =
        """
        setenv add dev SEALED --secret --verbose --debug <%s
        setenv dev --verbose --debug
        printenv SEALED RUN DERIVED | grep -cFf %s
        setenv run dev --verbose -- true
        setenv run dev --dry-run
        setenv show --json
        setenv show dev
        setenv why dev DERIVED
        setenv diff dev bad
        setenv status
        setenv bad --debug
        setenv failing --debug
        setenv secret audit
        setenv off
        """
            .formatted(source, source);
    Path trace = box.scratch("trace");
    List<String> command =
        new ArrayList<>(
            List.of(
                "strace",
                "-f",
                "--seccomp-bpf",
                "-y",
                "-s",
                "100000",
                "-o",
                trace.toString(),
                "-e",
                "trace=execve,write,writev,pwrite64"));
    command.addAll(
        shell.command(
            box.write(box.scratch("round"), shell.loadWrapper() + "\n" + round).toString()));
    Result result = box.run(command, "");

    assertThat(result.lines()).as("%s", result).contains("3");
    assertThat(result.err()).contains("NUMBER", "exit status 3");
    assertThat(result.out() + result.err()).doesNotContain(PLANTED);
    assertThat(box.read(trace).lines().filter(line -> line.contains(PLANTED)))
        .as("the secret is written to pipes only, so not even for a moment to a file")
        .isNotEmpty()
        .allMatch(line -> line.matches("\\d+ +write\\(\\d+<pipe:.*"));
    assertThat(box.filesHolding(PLANTED, box.root))
        .containsExactlyInAnyOrder(source.toString(), trace.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"~/.setenv/config.toml", ".setenv.toml", ".env.dev"})
  void encryptingAValueThatWasPlainAndCachedPurgesItsCopies(String file) {
    String plain = "TOKEN = \"" + PLANTED + "\"\n";
    box.write(file, file.endsWith(".toml") ? "[profiles.dev]\n" + plain : plain);
    project(file.equals(".setenv.toml") ? box.read(file) : "");
    box.wrapped(Shell.FISH, "setenv dev; setenv run dev -- true").ok();
    assertThat(box.filesHolding(PLANTED, box.path("~/.setenv/cache"))).isNotEmpty();
    Result after =
        box.wrapped(
            Shell.BASH,
            "setenv dev; setenv get TOKEN | setenv add dev TOKEN --secret; setenv dev; echo $TOKEN");
    assertThat(after.ok().lines()).endsWith(PLANTED);
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aSecretThatCannotBeHadNamesItsVariableAndLeavesTheShellAlone(Shell shell) {
    String sound = ageValue("x", ownKey());
    String toml =
        """
        [profiles.good]
        A = "1"
        [profiles.foreign]
        A = "2"
        FOREIGN = %s
        [profiles.damaged]
        DAMAGED = %s
        [profiles.failing]
        FAILING = { command = "echo sealed vault >&2; exit 7" }
        [profiles.hanging]
        HANGING = { command = "sleep 200" }
        """
            .formatted(ageValue("x", keygen()), sound.replaceFirst("....\"\\s}", "\" }"));
    project(toml);
    StringBuilder script = new StringBuilder("setenv good; env >before\n");
    for (String profile : List.of("foreign", "damaged", "failing", "hanging")) {
      String limit = profile.equals("hanging") ? "SETENV_COMMAND_TIMEOUT=1 " : "";
      script.append(limit + "setenv " + profile + "; echo " + shell.status() + "\n");
    }
    Result result = box.wrapped(shell, script + "env >after");
    assertThat(result.lines()).containsExactly("1", "1", "1", "1");
    assertThat(result.err())
        .contains(
            ":5: cannot decrypt FOREIGN: it was not encrypted for the key in",
            ":7: cannot decrypt DAMAGED: it is damaged",
            "sealed vault\n",
            ":9: the command for FAILING failed with exit status 7",
            ":11: the command for HANGING timed out");
    assertThat(box.read("after").lines())
        .containsExactlyInAnyOrderElementsOf(box.read("before").lines().toList());
    assertThat(box.read(".setenv.toml")).isEqualTo(toml);
  }

  @ParameterizedTest
  @EnumSource
  void idlePromptsWithSecretsActiveStartNoProcess(Shell shell) {
    Key key = ownKey();
    box.cd("shop/sub").cd("..");
    box.write(".env.dev.age", ageEncrypt(Utf8.encode("C=3\n"), "-r", key.recipient()));
    project(
        "[project]\ndefault = 'dev'\n[profiles.dev]\nB = { command = 'echo 2' }\nA = "
            + ageValue("1", key));
    Path trace = box.scratch("trace");
    try (Tmux terminal = new Tmux(box.cd(".."), shell, "")) {
      terminal.replaceShell(
          "strace -f --seccomp-bpf -e trace=%process -o "
              + trace
              + " "
              + String.join(" ", shell.command("-i")),
          () -> box.read(trace).contains("execve"),
          shell.loadWrapper());
      for (String activation : List.of("cd shop", "setenv dev")) {
        terminal.run(activation);
        assertThat(terminal.value("A B C").lines()).containsExactly("1", "2", "3");
        long started = processes(trace);
        for (String idle : List.of("true", "cd sub", "cd ..", "true")) {
          terminal.runBelow(idle);
        }
        assertThat(processes(trace)).as("after %s", activation).isPositive().isEqualTo(started);
      }
    }
  }

  private long processes(Path trace) {
    return box.read(trace)
        .lines()
        .filter(line ->
            line.matches("\\d+ +(execve|v?fork|clone3?)\\(.*") && !line.contains("CLONE_THREAD"))
        .count();
  }
}
