package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.Setenv;
import dev.setenv.home.Scope;
import dev.setenv.profile.Choice;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.workspace.Workspace;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which files are profiles, which one is chosen, and what of it a command gets. */
class RightProfileTest extends SandboxTest {
  private Setenv here() {
    return Setenv.in(box.directory()).withEnvironment(box.environment);
  }

  private Map<String, String> run(String... profile) {
    String line = "setenv run " + String.join(" ", profile) + " -- env -0";
    return box.run("sh", "-c", line).ok().environment();
  }

  @Test
  void runWithNoNameLeavesThePlainFilesToTheFramework() {
    box.write(
        ".setenv.toml",
        """
        [project]
        framework = "symfony"
        shell = ["AWS_*"]
        [profiles.dev]
        URL = { template = "db://${HOST}/${APP_ENV}" }
        BEATEN = "table"
        [schema.HOST]
        required = true
        """);
    box.write(".env", "HOST=base\nAWS_REGION=eu\nODD=a$b\nSEALED=encrypted:BDb7t1ZzK0ab\n");
    box.write(".env.dev", "HOST=dev\nBEATEN=file\nSEALED=plain\n");
    box.setenv("allow").ok();

    Result unnamed = box.setenv("run", "--", "env", "-0").ok();
    assertThat(unnamed.err()).isEmpty();
    assertThat(unnamed.environment())
        .containsEntry("URL", "db://dev/dev")
        .containsEntry("AWS_REGION", "eu")
        .doesNotContainKeys("HOST", "BEATEN", "APP_ENV", "ODD");
    // That part must not have become the script of the named profile, nor the other way round.
    assertThat(run("dev")).containsEntry("HOST", "dev").containsEntry("APP_ENV", "dev");
    assertThat(run("--", "setenv", "run")).containsKey("URL").doesNotContainKey("HOST");
    box.environment.put("SETENV_PROFILE", "prod");
    assertThat(box.setenv("run", "--", "true").failed(1)).contains("encrypted by dotenvx");
  }

  @ParameterizedTest
  @CsvSource({
    "TRAVIS_BRANCH=main TRAVIS_PULL_REQUEST_BRANCH=, prod",
    "TRAVIS_BRANCH=main TRAVIS_PULL_REQUEST_BRANCH=topic, dev",
    "GITHUB_REF_NAME=main GITHUB_HEAD_REF=, prod",
    "GITHUB_REF_NAME=main GITHUB_HEAD_REF=topic GITHUB_BASE_REF=main, dev",
    "CI_COMMIT_REF_NAME=topic CI_MERGE_REQUEST_TARGET_BRANCH_NAME=main, dev",
    "BRANCH_NAME=PR-24 CHANGE_TARGET=main, dev"
  })
  void aPullRequestInCiNeverGetsTheProfileOfItsTarget(String variables, String profile) {
    box.write(".git/HEAD", "1".repeat(40) + "\n");
    box.write(".setenv.toml", "[project]\ndefault = 'dev'\nbranches = { main = 'prod' }\n");
    box.write(".env.dev", "WHICH=dev\n");
    box.write(".env.prod", "WHICH=prod\n");
    for (String each : variables.split(" ", -1)) {
      box.environment.put(each.split("=", 2)[0], each.split("=", 2)[1]);
    }
    assertThat(box.setenv("get", "WHICH").ok().out()).isEqualTo(profile + "\n");
  }

  @Test
  void aLockedFileIsDeliveredWhereItHasTheLastWord() {
    box.write(".setenv.toml", "[project]\nframework = 'next'\ndefault = 'development'\n");
    box.write(".env", "TOKEN=base\nPLAIN=base\n");
    box.write(".env.development", "TOKEN=locked\nMINE=locked\n");
    box.write(".env.local", "MINE=mine\n");
    box.setenv("allow").ok();
    box.setenv("secret", "lock", "development").ok();
    assertThat(run())
        .containsEntry("TOKEN", "locked")
        .doesNotContainKeys("PLAIN", "MINE", "NODE_ENV");
  }

  @Test
  void addingToAModeWithNoFileNeverHidesTheEnvOfLaravel() {
    box.write("vite/.setenv.toml", "project.framework = 'vite'\n");
    box.cd("vite").setenv("add", "production", "A", "1").ok();
    assertThat(box.read(".env.production")).isEqualTo("A=1\n");
    assertThat(box.setenv("rm", "test").failed(1)).contains("a mode of the framework");

    box.cd("../laravel").write(".setenv.toml", "[project]\nframework = 'laravel'\n");
    box.write(".env", "B=2\n");
    box.setenv("add", "production", "A", "1").ok();
    assertThat(box.path(".env.production")).doesNotExist();
    assertThat(here().load("production")).containsEntry("A", "1").containsEntry("B", "2");
  }

  @Test
  void testsNeverTakeTheDevelopersDatabase() {
    box.write(".env", "DB=shared\n");
    box.write(".env.local", "DB=mine\n");
    for (String name : List.of("test", "testing", "test.e2e", "dev")) {
      box.write(".env." + name, "");
      assertThat(here().load(name.replace('.', ':')))
          .containsEntry("DB", name.equals("dev") ? "mine" : "shared");
    }
  }

  @Test
  void theBaseFilesStayAProfileBesideOthers() {
    box.write(".env", "A=base\n");
    box.write(".env.production", "A=production\nONLY=1\n");
    box.setenv("allow").ok();
    assertThat(run()).containsEntry("A", "base").containsEntry("SETENV_PROFILE", "default");
    assertThat(run("default")).containsEntry("A", "base").doesNotContainKey("EXAMPLE_VAR");
    box.setenv("validate").ok();
  }

  @Test
  void leftoversAreReadOnlyWhereTheyAreNamed() {
    String kinds = "old old2 backup-2025-01-31 dev.old gpg enc json yaml js d.ts schema tpl me";
    for (String kind : kinds.split(" ")) {
      box.write(".env." + kind, "{ \"not\": 'dotenv\n");
    }
    assertThat(box.setenv("run", "old", "--", "true").failed(1)).contains("not allowed");
    box.write(".env.dev", "A=dev\n");
    box.write(".setenv.toml", "[project]\ndefault = 'dev'\n");
    assertThat(here().profiles()).containsExactly("default", "dev");
    assertThat(box.setenv("allow").ok().err())
        .contains(".env.dev")
        .doesNotContain(".env.old", ".env.json");
    box.setenv("validate").ok();

    box.write(".env.old", "A=old\n");
    assertThat(run()).containsEntry("A", "dev");
    assertThat(run("old")).containsEntry("A", "old");
    Workspace workspace = Workspace.open(Scope.of(box.directory(), box.environment));
    assertThatThrownBy(() -> workspace.planner().approvedPlan(Choice.of("old")))
        .as("what the hook asks for")
        .hasMessageContaining("is not loaded automatically");

    box.write(".setenv.toml", "[project]\ndefault = 'old'\n");
    assertThat(box.setenv("allow").ok().err()).contains(".env.old");
    assertThat(here().profiles()).contains("old");
    box.config("[profiles.me]\nA = 'mine'\n");
    assertThat(here().load("me")).containsExactly(Map.entry("A", "mine"));
  }

  @Test
  void theLastFileUseChoosesAfterTheBindingAndBeforeTheRules() {
    box.run("git", "init", "-q", "-b", "main").ok();
    box.write(".setenv.toml", "[project]\nbranches.main = 'dev'\ndomains.'*.test' = 'dev'\n");
    box.write(".env.dev", "A=dev\n");
    box.write(".env.staging", "A=staging\n");
    box.setenv("allow").ok();
    box.setenv("file", "use", "staging").ok();
    assertThat(run()).containsEntry("A", "staging");
    assertThat(box.setenv("get", "A", "--domain", "a.test").ok().out()).isEqualTo("dev\n");
    box.setenv("bind", "dev").ok();
    assertThat(here().load().name()).isEqualTo("dev");
    box.setenv("unbind").ok();
    box.setenv("file", "use", "--by-branch").ok();
    assertThat(box.read(".env")).contains("A=dev");

    box.setenv("file", "use", "staging").ok();
    box.run("rm", ".env").ok();
    assertThat(here().load().name()).isEqualTo("dev");
  }

  @Test
  void detectKnowsTheLongAndShortNamesAndWarnsOfOthers() {
    box.write(".setenv.toml", "[project]\ndefault = 'other'\ndetect = ['NODE_ENV']\n");
    for (String name : List.of("other", "prod", "development", "stage", "staging")) {
      box.write(".env." + name, "");
    }
    Map.of("production", "prod", "dev", "development", "stage", "stage", "staging", "staging")
        .forEach((value, profile) -> {
          box.environment.put("NODE_ENV", value);
          assertThat(here().load().name()).isEqualTo(profile);
          assertThat(here().load().warnings()).isEmpty();
        });
    box.environment.put("NODE_ENV", "qa");
    assertThat(box.setenv("export").ok().err()).contains("NODE_ENV=qa matches no profile");
  }

  @Test
  void whatAnotherToolEncryptedIsNeverAValue() {
    Map.of(
            "A=\"encrypted:BDb7t1ZzK0ab+/==\"\n", "A is encrypted by dotenvx",
            "A=ENC[AES256_GCM,data:ab,iv:cd,tag:ef,type:str]\n", "A is encrypted by sops")
        .forEach((text, cause) -> {
          box.write(".env", text);
          box.setenv("allow").ok();
          assertThatThrownBy(here()::load).hasMessageContainingAll(".env:1", cause);
        });
    box.write(".env", "A=encrypted:true\n");
    assertThat(here().load()).containsEntry("A", "encrypted:true");
  }

  @Test
  void doctorNamesAFileThatTheChosenProfileLacks() {
    box.write(".setenv.toml", "project.default = 'dev'\nprofiles.dev.T = { file = 'token' }\n");
    box.setenv("allow").ok();
    assertThat(box.setenv("doctor").out())
        .containsPattern("warn +profile .*cannot be loaded.*token");
    box.write("token", "t");
    box.setenv("allow").ok();
    assertThat(box.setenv("doctor").out()).doesNotContain("cannot be loaded");
  }

  @Test
  void aNamedPipeIsNamedAndNeverOpened() {
    box.run("mkfifo", ".env").ok();
    box.write(".env.dev", "A=dev\n");
    box.setenv("allow").ok();
    for (int time = 0; time < 2; time++) {
      Result result = box.setenv("run", "dev", "--", "printenv", "A").ok();
      assertThat(result.out()).isEqualTo("dev\n");
      assertThat(result.err()).contains(".env: it is a named pipe");
    }
    assertThat(box.setenv("add", "default", "A", "1").failed(1)).contains("named pipe");
    String fed = "echo A=piped >.env & setenv run --file .env -- printenv A";
    assertThat(box.run("sh", "-c", fed).ok().out()).isEqualTo("piped\n");
  }
}
