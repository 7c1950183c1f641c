package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Nothing changes what a framework's tests or builds get without a word. */
class ModeLeakCheckTest extends SandboxTest {
  @Test
  void aSecretThatWouldReachTheTestsIsNamedWhenItIsAddedAndAfterwards() {
    box.write(".setenv.toml", "project.framework = 'symfony'\n");
    box.write(".env", "DB=shared\n");
    box.write(".env.test", "DB=scratch\n");
    assertThat(box.setenv("allow").ok().err()).doesNotContain("Warning");
    String warning = "cd exports DB of 'dev', so the modes 'prod', 'test' get that instead";
    assertThat(box.setenv("add", "dev", "DB", "real", "--secret").ok().err())
        .contains(warning, "setenv run MODE -- COMMAND");
    assertThat(box.setenv("add", "dev", "OWN", "key", "--secret").ok().err())
        .doesNotContain("Warning");
    assertThat(box.setenv("doctor").out()).containsPattern("warn +framework +" + warning);
    assertThat(box.setenv("run", "test", "--", "printenv", "DB").ok().out()).isEqualTo("scratch\n");
    assertThat(box.setenv("status").ok().out()).contains("Symfony loads the .env files itself");
  }

  @Test
  void aValueOfTheBaseIsNamedOnlyIfTheOtherModesWouldLoseIt() {
    box.write(".setenv.toml", "project = { framework = 'vite', shell = ['SAME'] }\n");
    box.write(".env", "SAME=1\nVITE_API=live\n");
    box.write(".setenv.local.toml", "[profiles.development]\nVITE_API = 'local'\n");
    box.setenv("bind", "development").ok();
    assertThat(box.setenv("allow").ok().err())
        .containsOnlyOnce("cd exports")
        .contains("cd exports VITE_API of 'development', so the modes 'production', 'test' get");
  }

  @Test
  void aValueThatTheFrameworkCutsShortIsNamedOnce() {
    box.write(".setenv.toml", "project.framework = 'vite'\n");
    box.write(".env", "PLAIN=1\nCOLOUR=#ff8800\n");
    for (String command : List.of("export", "validate")) {
      Result result = box.setenv(command, "production").ok();
      assertThat(result.out() + result.err())
          .containsPattern("\\.env:2.*COLOUR is cut short at its #")
          .containsOnlyOnce("cut short");
    }
  }

  @Test
  void lockingTheEverydayModeNamesWhatWillBeatTheOthers() {
    box.write(".setenv.toml", "project.framework = 'symfony'\n");
    box.write(".env.dev", "DB=real\nMINE=shared\nONLY=dev\n");
    box.write(".env.dev.local", "MINE=mine\n");
    box.write(".env.test", "DB=scratch\nMINE=test\n");
    box.write(".env.prod", "DB=live\n");
    box.setenv("allow").ok();
    assertThat(box.setenv("secret", "lock", "prod").ok().err()).doesNotContain("cd exports");
    assertThat(box.setenv("secret", "lock", "dev").ok().err())
        .containsOnlyOnce("cd exports DB of 'dev', so the mode 'test'")
        .contains("setenv run test -- COMMAND");
  }

  @Test
  void aSecretThatViteWouldBundleIsWarnedOf() {
    box.write(".setenv.toml", "project.framework = 'vite'\n");
    box.setenv("allow").ok();
    assertThat(box.setenv("add", "development", "VITE_A", "1", "--secret").ok().err())
        .contains("VITE_A is a secret, but Vite puts");
    assertThat(box.setenv("add", "development", "VITE_B", "1").ok().err())
        .doesNotContain("Warning");
    assertThat(box.setenv("show", "dev").failed(1)).contains("Did you mean 'development'?");
  }

  @Test
  void fileUseDoesNotMoveTheBaseToWhereViteCannotReadIt() {
    box.write(".setenv.toml", "project.framework = 'vite'\n");
    box.write(".env", "VITE_NAME=shop\n");
    box.write(".env.development", "VITE_API=local\n");
    box.write(".env.staging", "VITE_API=staging\n");
    assertThat(box.setenv("file", "use", "staging", "--yes").failed(1))
        .contains("Vite loads it in every mode", "setenv run staging -- COMMAND");
    assertThat(box.read(".env")).isEqualTo("VITE_NAME=shop\n");
    assertThat(box.setenv("file", "use", "staging", "--force").ok().err())
        .contains("these still win: .env.development");
  }
}
