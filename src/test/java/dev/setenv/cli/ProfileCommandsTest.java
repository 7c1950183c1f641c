package dev.setenv.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that show and edit the user's profiles. */
class ProfileCommandsTest extends SandboxTest {
  private static final String CONFIG =
      """
      # mine
      [profiles.dev]
      HOST = "localhost"   # for now
      DB_PASSWORD = "hunter2"
      ARGS = { template = "-p ${DB_PASSWORD}" }
      BELL = "\\u001b[2J"

      [profiles.prod]
      _.extends = "dev"
      HOST = "example.com"
      """;

  @Test
  void theFirstRunCreatesAPrivateConfigurationWhereSetenvHomeSays() throws IOException {
    box.environment.put("SETENV_HOME", box.path("moved").toString());
    assertThat(box.setenv().ok().out())
        .startsWith("Available profiles:\n    default\n\n")
        .hasLineCount(6);
    assertThat(box.setenv("default").ok().out()).contains("export EXAMPLE_VAR='example_value'\n");
    assertThat(Files.getPosixFilePermissions(box.path("moved")))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(box.setenv("current").out()).isEqualTo("No profile active\n");
    assertThat(box.home).isEmptyDirectory();
  }

  @Test
  void reportsMaskSecretsAndWhatDerivesFromThemAndEchoNoControlCharacter() {
    box.config(CONFIG);
    for (String call :
        List.of("show prod", "show prod --json", "why prod DB_PASSWORD", "prod --dry-run")) {
      assertThat(box.setenv(call.split(" ")).ok().out())
          .contains("•••")
          .doesNotContain("hunter2", "\u001b");
    }
    assertThat(box.setenv("show", "prod", "--show-values").out()).contains("-p hunter2");
    assertThat(box.setenv("get", "prod", "ARGS").out()).isEqualTo("-p hunter2\n");
    assertThat(box.setenv("why", "prod", "HOST").out())
        .containsSubsequence("example.com", "config.toml:10", "wins", "config.toml:3", "localhost");
  }

  @Test
  void wrongCallsExitWithTwoAndFailuresWithOne() {
    box.config(CONFIG + "[profiles.odd]\n_.protekt = true\n[profiles.list]\nA = 1\n");
    assertThat(box.setenv("prdo").failed(1))
        .isEqualTo(
            "Error: Profile 'prdo' not found. Available profiles: dev, list, odd, prod\nDid you mean 'prod'?\n");
    assertThat(box.setenv("odd").failed(1))
        .contains("config.toml:12: unknown option 'protekt'", "Did you mean 'protect'?");
    assertThat(box.setenv("show", "--jsno").failed(2)).contains("Did you mean '--json'?");
    assertThat(box.setenv("add", "dev").failed(2)).contains("needs KEY");
    assertThat(box.setenv("set", "dev", "A", "1").failed(1)).contains("'setenv add'");
    assertThat(box.setenv("add", "KEY", "value").failed(1))
        .contains("Usage: setenv add PROFILE KEY");
    assertThat(box.setenv("new", "status").failed(1)).contains("is a command");
    assertThat(box.setenv("new", "dev").failed(1)).contains("already exists");
    assertThat(box.setenv("rm", "dev").failed(1)).contains("'prod' is built on it");
    assertThat(box.setenv("switch", "list").ok().out()).contains("export A='1'");
    assertThat(box.setenv("nope", "--debug").err()).contains("    at dev.setenv.");
  }

  @Test
  void editsKeepEveryOtherByteTheModeAndALink() throws IOException {
    Path real =
        box.write(
            "dotfiles/config.toml", CONFIG.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));
    byte[] before = Files.readAllBytes(real);
    box.run(
            "sh",
            "-c",
            "chmod 640 " + real + " && mkdir ~/.setenv && ln -s " + real + " ~/.setenv/")
        .ok();
    assertThat(box.setenv("new", "copy", "--from", "prod").ok().out())
        .isEqualTo("Created new profile 'copy'\n");
    box.setenvWithInput("two\nlines\n", "add", "dev", "NEW").ok();
    assertThat(box.setenv("get", "copy", "NEW").out()).isEqualTo("two\nlines\n");
    box.setenv("rm", "dev", "NEW", "NOPE").failed(1);
    box.setenv("rm", "dev", "NEW").ok();
    box.setenv("rm", "copy").ok();
    assertThat(real).hasBinaryContent(before);
    assertThat(box.path("~/.setenv/config.toml")).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void editRunsAnEditorWithArgumentsAndChecksTheResult() {
    box.config(CONFIG);
    box.environment.put("EDITOR", "sed -i 's/\"localhost\"/oops/'");
    assertThat(box.setenv("edit", "dev").failed(1)).contains("config.toml:3: ");
    box.environment.remove("EDITOR");
    box.environment.put("VISUAL", "sed -i 's/oops/1/'");
    box.setenv("edit").ok();
    assertThat(box.setenv("get", "dev", "HOST").out()).isEqualTo("1\n");
  }

  @Test
  void aWordRightAfterTheKeyIsTheValueAndALaterOneIsAnOption() {
    box.setenv("add", "default", "A", "--verbose").ok();
    box.setenvWithInput("piped", "add", "default", "B", "--trust", "--debug").ok();
    assertThat(box.setenv("run", "default", "--", "printenv", "A", "B").out())
        .isEqualTo("--verbose\npiped\n");
  }

  @Test
  void twentyAddsAtOnceLoseNothing() {
    box.run("bash", "-c", "for i in {1..20}; do setenv add default K$i $i & done; wait").ok();
    assertThat(box.setenv("show", "default").lines()).hasSize(22);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fsync,fdatasync", "chmod,fchmodat", "rename,renameat,renameat2"})
  void anAddThatIsKilledLeavesTheOldFileAndNoCopyAfterTheNextOne(String calls) {
    box.config(CONFIG);
    Result killed =
        box.run(
            "strace",
            "-f",
            "-o",
            "/dev/null",
            "-e",
            "inject=" + calls + ":signal=KILL",
            "setenv",
            "add",
            "dev",
            "A",
            "never-stored");
    assertThat(killed.status()).isNotZero();
    assertThat(box.read("~/.setenv/config.toml")).isEqualTo(CONFIG);
    box.setenv("add", "dev", "A", "stored").ok();
    assertThat(box.filesHolding("never-stored", box.home)).isEmpty();
  }

  @Test
  void aFullDiskLeavesTheOldFile() {
    box.write("config.toml", CONFIG);
    Result result =
        box.run(
            "unshare",
            "-rm",
            "sh",
            "-c",
            "mount -t tmpfs -o size=16k none ~ && mkdir ~/.setenv && cp config.toml ~/.setenv && { cat /dev/zero >~/fill; setenv add dev A b; echo $?; cat ~/.setenv/config.toml; }");
    assertThat(result.out()).isEqualTo("1\n" + CONFIG);
    assertThat(result.err()).contains("Error: Cannot write", "The file is as it was");
  }

  @Test
  void aFilePastTheLimitIsRefused() {
    box.config("# " + "x".repeat(8 << 20));
    assertThat(box.setenv("list").failed(1)).contains("config.toml:1: ", "8 MiB");
  }

  @Test
  void statusNamesWhatWasChangedByHand() {
    box.config(CONFIG);
    Result result =
        box.wrapped(Shell.BASH, "setenv dev; HOST=mine DB_PASSWORD=other-secret; setenv status");
    assertThat(result.out())
        .contains("dev (you switched to it)", "HOST=mine", "DB_PASSWORD=•••")
        .doesNotContain("ARGS", "other-secret");
  }
}
