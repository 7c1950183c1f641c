package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Starting a project, and what a fresh clone of one is told. */
class InitTest extends SandboxTest {
  private String sh(String line) {
    return box.run("sh", "-ec", line).ok().out();
  }

  private List<String> ignored(String names) {
    return box.run("sh", "-c", "git check-ignore --no-index " + names).lines();
  }

  @Test
  void aFrameworkIsWrittenDownAndKeepsTheFilesThatItCommits() {
    box.write("package.json", "{\"devDependencies\": {\"vite\": \"7\"}}");
    box.write("compose.yaml", "");
    sh("git init -q; echo A=1 >.env; echo A=2 >.env.production");
    assertThat(box.setenv("init").ok().out()).contains("Vite loads the .env files itself");
    assertThat(box.read(".setenv.toml"))
        .isEqualTo(
            "[project]\nframework = \"vite\"\nuser_profiles = false\ndefault = \"development\"\n");
    assertThat(ignored(".env .env.production .env.local .env.test.local .setenv.local.toml"))
        .containsExactly(".env.local", ".env.test.local", ".setenv.local.toml");

    box.write(".setenv.toml", "[project]\n");
    assertThat(box.setenv("allow").ok().err()).contains("overrides that", "framework = \"vite\"");
    assertThat(box.setenv("doctor").out()).containsPattern("warn +framework").contains("\"vite\"");
  }

  @Test
  void whatGitTracksOrTheUserExceptedIsNeverIgnored() {
    sh(
        """
        git init -q; mkdir api; touch .env .env.test .env.dev api/.env 'api/.env.a b' .env.ci
        git add .env .env.test api; echo '!.env.ci' >.gitignore; setenv init
        """);
    assertThat(ignored(".env .env.test .env.dev api/.env 'api/.env.a b' .env.ci .env.later"))
        .containsExactly(".env.dev", ".env.later");
  }

  @Test
  void aFreshCloneIsToldWhichFileToCreate() {
    box.write("plain/.setenv.toml", "[project]\ndefault = 'dev'\n");
    box.write("plain/.env.example", "A=\n");
    String advice = "create .env.dev, as a copy of .env.example";
    assertThat(box.cd("plain").setenv("allow").ok().err()).contains(advice);
    assertThat(box.setenv("doctor").out()).containsPattern("FAIL +profile").contains(advice);

    // A committed secret defines the profile, but the rest of it is still missing.
    box.write(".setenv.toml", "project.default = 'dev'\nprofiles.dev.T = { command = 'echo t' }\n");
    assertThat(box.setenv("allow").ok().err()).contains("no copy of .env.example", "setenv init");
    box.write(".env.example", "T=\n");
    assertThat(box.setenv("allow").ok().err()).doesNotContain("Warning");

    box.cd("../laravel").write("composer.json", "{\"require\": {\"laravel/framework\": \"12\"}}");
    box.write(".env.example", "A=\n");
    assertThat(box.setenv("init").ok().out()).contains("no copy of .env.example");
    box.write(".env", "A=1\n");
    assertThat(box.setenv("allow").ok().err()).doesNotContain("Warning");
  }

  @Test
  void filesInAFolderOrNamedTheOtherWayRoundAreFound() {
    box.write("a/env/.env.dev", "A=folder\n");
    box.write("b/dev.env", "A=suffix\n");
    assertThat(sh("cd a; setenv init >&2; setenv run -- printenv A")).isEqualTo("folder\n");
    assertThat(sh("cd b; setenv init >&2; setenv run -- printenv A")).isEqualTo("suffix\n");
    assertThat(box.read("b/.gitignore")).contains("/dev.env\n");
  }

  @Test
  void aSecretCanBeExportedIntoEnvAgainAndAgain() {
    sh("setenv init; setenv add dev K v --secret; setenv export >.env");
    assertThat(box.read(".env")).isEqualTo("# setenv:export/dev\nK=v\n");
    sh("setenv rm dev K; setenv add dev L w --secret; setenv export >.env");
    assertThat(box.read(".env")).isEqualTo("# setenv:export/dev\nL=w\n");
  }

  @Test
  void onATerminalItAsksWithTheUsersDefaults() {
    box.config("[init]\nprofiles = ['dev', 'staging']\nfiles = ['.env']\n");
    box.write("config.json", "{}\n");
    try (Tmux tmux = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      tmux.type("setenv init");
      tmux.await("Profiles to create [dev staging]:");
      tmux.type("");
      tmux.await("such as .env [.env]:");
      tmux.type(".env, config.json");
      tmux.await("Allowed");
    }
    assertThat(box.path(".env.staging")).isEmptyFile();
    assertThat(sh("setenv file use staging >&2; cat config.json.staging")).isEqualTo("{}\n");
    assertThat(box.read(".gitignore")).contains("/config.json.dev\n");
  }

  @Test
  void wrongDefaultsCreateNothing() {
    box.config("[init]\nfiles = ['../.env']\n");
    Result result = box.setenv("init");
    assertThat(result.failed(1)).contains("config.toml:1", "inside the project");
    assertThat(box.directory()).isEmptyDirectory();
  }
}
