package dev.setenv.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When the world fails the launcher, it says so and leaves nothing behind. */
class LauncherFailureTest extends SandboxTest {
  @BeforeEach
  void configure() {
    box.config(
        """
        [profiles.p]
        T = { command = "echo fetched-${MALLOC_ARENA_MAX-value}" }
        [profiles.slow]
        T = { command = "echo began >&2; sleep 300" }
        """);
    // The first start, which makes the archive, is not what these are about.
    box.launch("--version").ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"echo hi", "yes"})
  void redactFailsIfTheOutputCannotBeWritten(String command) {
    Result result = box.script(Shell.BASH, "setenv run p --redact -- " + command + " >/dev/full");
    assertThat(result.failed(1)).contains("cannot write the command's output: No space left");
  }

  @Test
  void redactSaysNothingWhenItsReaderHasHadEnough() {
    assertThat(box.script(Shell.BASH, "setenv run p --redact -- yes | head -1"))
        .extracting(Result::out, result -> result.err().contains("Error"))
        .containsExactly("y\n", false);
  }

  /** A script that answers as Java 21 does stands in for it. */
  @Test
  void anOlderJavaIsSkippedOrNamed() {
    Path old =
        box.program(
            "old/bin/java",
            """
            [ "$1" = -version ] && echo 'openjdk version "21.0.8" 2025-07-15' >&2 && exit
            echo 'java.lang.UnsupportedClassVersionError' >&2; exit 1\
            """);
    String find =
        "_setenv_lib=$0 _setenv_jar=$0/../target/core/setenv-core.jar"
            + "; . $0/lib/jvm.sh; . $0/lib/tune.sh; _setenv_find_java";
    box.environment.put("JAVA_HOME", box.path("old").toString());
    box.environment.put("PATH", Path.of(System.getProperty("java.home"), "bin") + ":/usr/bin:/bin");
    assertThat(box.run("sh", "-c", find, Sandbox.LAUNCHER.getParent().toString()))
        .isEqualTo(new Result(0, System.getProperty("java.home") + "/bin/java\n", ""));

    box.environment.put("SETENV_JAVA", old.toString());
    assertThat(box.launch("get", "p", "T").failed(1))
        .startsWith("Error: setenv needs Java 25 or newer")
        .contains(old + " is an older Java")
        .doesNotContain("UnsupportedClassVersionError");
  }

  @Test
  void termDuringAFetchEndsTheJvmAndTheCommand() throws Exception {
    Process launcher =
        box.builder(List.of(Sandbox.LAUNCHER.toString(), "run", "slow", "--", "true")).start();
    assertThat(launcher.errorReader(UTF_8).readLine()).isEqualTo("began");
    List<ProcessHandle> started = launcher.descendants().toList();
    try {
      launcher.toHandle().destroy();
      // They all hold this pipe, and a JVM that ran on would report a timeout in it.
      assertThat(launcher.errorReader(UTF_8).readLine()).isNull();
      assertThat(launcher.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(launcher.exitValue()).isEqualTo(143);
    } finally {
      started.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-v 2000000", "-d 400000"})
  void itWorksUnderALimitOnMemory(String limit) {
    String script = "ulimit " + limit + "; setenv get p T; setenv run p --redact -- printenv T";
    assertThat(box.script(Shell.BASH, script))
        .isEqualTo(new Result(0, "fetched-value\n••••••\n", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-v 300000", "-d 60000"})
  void underTooTightALimitThereIsOnlyOurOwnError(String limit) {
    Result result = box.script(Shell.BASH, "ulimit " + limit + "; setenv get p T");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).startsWith("Error: ").contains("ulimit -v").hasLineCount(2);
    assertThat(box.directory()).isEmptyDirectory();
  }
}
