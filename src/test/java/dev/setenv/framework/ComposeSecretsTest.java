package dev.setenv.framework;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import dev.setenv.testing.Tools;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A secret leaves the file that a Compose service reads. */
class ComposeSecretsTest extends SandboxTest {
  private static final String WEB = "services:\n  web:\n    image: shop\n    env_file: [.env]\n";

  @BeforeEach
  void project() {
    box.write("compose.yaml", WEB);
    box.write(".env", "PORT=8000\nSECRET_KEY=old\n");
    box.setenv("init").ok();
  }

  /** What the real Compose gives the service, with what cd exports in its environment. */
  private String inService(String name) {
    String compose = Tools.program("compose", "docker-compose").toString();
    Result config = box.setenv("run", "--", compose, "config", "--format", "json").ok();
    return Cases.json(config.out()).at("/services/web/environment/" + name).asString("");
  }

  private static String indentedLines(Result result) {
    return result
        .err()
        .lines()
        .filter(line -> line.startsWith("    "))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"add default SECRET_KEY old --secret", "secret encrypt default SECRET_KEY"})
  void theLinesInTheWarningGiveTheServiceItsVariableBack(String call) {
    assertThat(inService("SECRET_KEY")).isEqualTo("old");
    Result result = box.setenv(call.split(" ")).ok();
    assertThat(result.err())
        .contains("the service 'web' in compose.yaml reads .env", "will not get SECRET_KEY");
    assertThat(inService("SECRET_KEY")).isEmpty();
    assertThat(box.setenv("doctor").out())
        .containsPattern("warn +compose")
        .contains("SECRET_KEY: ${SECRET_KEY}");

    box.write("compose.yaml", WEB + indentedLines(result));
    assertThat(inService("SECRET_KEY")).isEqualTo("old");
    assertThat(box.setenv("doctor").out()).doesNotContain("env_file");
  }

  @Test
  void aLockedFileIsReportedUntilNoServiceReadsIt() {
    box.write(".env.dev", "TOKEN=t\n");
    box.write("compose.yaml", WEB.replace("[.env]", "[{path: ./.env.dev, required: false}]"));
    box.setenv("allow").ok();
    box.setenv("bind", "dev").ok();
    Result result = box.setenv("secret", "lock", "dev").ok();
    assertThat(result.err()).contains("Remove .env.dev from env_file");
    assertThat(box.setenv("doctor").out())
        .contains("reads .env.dev through env_file, but that file is locked");

    box.write("compose.yaml", WEB.replace("    env_file: [.env]\n", indentedLines(result)));
    assertThat(box.setenv("doctor").out()).doesNotContain("env_file");
    assertThat(inService("TOKEN")).isEqualTo("t");
  }

  @Test
  void eachServiceIsFoundThroughAnchorsOverridesAndFolders() {
    box.write(
        "compose.yaml",
        """
        x-app: &app {build: ., env_file: .env}
        services:
          web: {<<: *app}
          worker: {<<: [*app]}
          mended: {<<: *app}
          db: {image: postgres}
        """);
    box.write("compose.override.yaml", "services: {mended: {environment: [SECRET_KEY]}}");
    box.write(
        "docker/docker-compose.yml", "services: {job: {env_file: ../.env, environment: [A=1]}}");
    assertThat(box.setenv("add", "default", "SECRET_KEY", "new", "--secret").ok().err())
        .contains("services 'web', 'worker' in compose.yaml", "'job' in docker/docker-compose.yml")
        .contains("- SECRET_KEY=${SECRET_KEY}")
        .doesNotContain("mended", "'db'");
  }

  @Test
  void onATerminalItAsksFirst() {
    try (Tmux tmux = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      tmux.type("setenv add default SECRET_KEY new --secret");
      tmux.await("Go on, and change the Compose file afterwards?");
      tmux.type("n");
      tmux.await("nothing was changed");
    }
    assertThat(box.read(".env")).contains("SECRET_KEY=old");
  }
}
