package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is one person's stays out of the team's files. */
class PersonalValuesTest extends SandboxTest {
  private static final String LOCAL = Project.LOCAL_CONFIG;

  @BeforeEach
  void startARepository() {
    box.run("git", "init", "-q").ok();
  }

  private void commit(String config) {
    box.write(".setenv.toml", config);
    box.run("sh", "-ec", "git add -A; git -c user.name=t -c user.email=t@t commit -qm a").ok();
    box.setenv("allow").ok();
  }

  private String status() {
    return box.run("git", "status", "--porcelain").ok().out();
  }

  @Test
  void aLocalValueOverridesTheTeamsAndGitSeesNothing() {
    commit("[profiles.dev]\nPORT = 1\n");
    assertThat(box.setenv("add", "--local", "dev", "PORT", "2").ok().err())
        .contains(".git/info/exclude");
    box.setenvWithInput("s3cr3t-of-mine", "add", "--local", "--secret", "dev", "TOKEN").ok();
    assertThat(status()).isEmpty();
    assertThat(box.read(LOCAL)).contains("PORT", "age =").doesNotContain("s3cr3t");
    assertThat(box.setenv("run", "dev", "--", "printenv", "PORT", "TOKEN").ok().lines())
        .containsExactly("2", "s3cr3t-of-mine");
  }

  @Test
  void aCopyOfAProfileBringsNoPersonalValueIntoTheTeamsFile() {
    commit("[profiles.dev]\nPORT = 1\n");
    box.write(LOCAL, "[profiles.dev]\nTOKEN = 'mine'\n[profiles.own]\nTOKEN = 'mine'\n");
    box.setenv("allow").ok();
    box.setenv("new", "qa", "--from", "dev").ok();
    box.setenv("new", "second", "--from", "own").ok();
    assertThat(box.read(".setenv.toml")).contains("[profiles.qa]").doesNotContain("mine");
    assertThat(box.setenv("get", "second", "TOKEN").ok().lines()).containsExactly("mine");
  }

  @Test
  void theFlagAfterTheKeyIsStillTheValueButWarns() {
    commit("[profiles.dev]\n");
    assertThat(box.setenv("add", "dev", "K", "--local").ok().err())
        .contains("Warning", "setenv add --local dev K");
    assertThat(box.setenv("get", "dev", "K").ok().lines()).containsExactly("--local");
    assertThat(box.path(LOCAL)).doesNotExist();
  }

  @Test
  void aDotenvFileThatOverridesTheLocalValueIsNamed() {
    box.write(".env.dev", "PORT=1\n");
    commit("");
    assertThat(box.setenv("add", "--local", "dev", "PORT", "2").ok().err())
        .contains(".env.dev:1 also sets PORT, and wins");
  }

  @Test
  void aTrackedLocalFileGetsNoValue() {
    box.write(LOCAL, "");
    commit("[profiles.dev]\n");
    assertThat(box.setenv("add", "--local", "dev", "K", "v").failed(1)).contains("git tracks");
    assertThat(status()).isEmpty();
  }

  @Test
  void aPersonalNameGoesToTheLocalFileWithoutTheFlag() {
    commit(
        "[profiles.dev]\n[profiles.ci]\n[schema.GH_TOKEN]\nrequired = ['dev']\npersonal = true\n");
    box.setenv("run", "ci", "--", "true").ok();
    assertThat(box.setenv("run", "dev", "--", "true").failed(1))
        .contains(
            "GH_TOKEN is required but not set. Run: setenv add --local dev GH_TOKEN --secret");
    box.setenv("add", "dev", "GH_TOKEN", "mine").ok();
    assertThat(status()).isEmpty();
    box.setenv("run", "dev", "--", "true").ok();
  }

  @Test
  void aTeamValueOfAModeDoesNotFollowAPersonalOne() {
    commit("[project]\nframework = 'vite'\n");
    box.setenv("add", "--local", "development", "MINE", "1").ok();
    box.setenv("add", "development", "OURS", "2").ok();
    assertThat(box.read(".env.development")).isEqualTo("OURS=2\n");
  }

  @Test
  void aGeneratedValueIsEncryptedNeverShownAndNotReplacedByAccident() {
    commit("[profiles.dev]\n[schema.SALT]\ngenerate = 'alphanumeric:20'\nmax = 40\n");
    Result first = box.setenv("secret", "generate", "dev", "SALT").ok();
    String value = box.setenv("get", "dev", "SALT").ok().out().strip();
    assertThat(value).matches("[A-Za-z0-9]{20}");
    assertThat(first.out() + first.err()).doesNotContain(value);
    assertThat(box.filesHolding(value, box.root)).isEmpty();
    assertThat(box.setenv("secret", "generate", "dev", "SALT").failed(1)).contains("--force");
    assertThat(
            box.setenv("secret", "generate", "dev", "SALT", "--force", "--as", "hex:32").failed(1))
        .contains("at most 40");
    box.setenv("secret", "generate", "dev", "SALT", "--as", "hex").failed(2);
    box.setenv("secret", "generate", "dev", "SALT", "--force", "--as", "uuid").ok();
    assertThat(box.setenv("get", "dev", "SALT").ok().out().strip()).matches("[0-9a-f-]{36}");
  }

  @Test
  void whatGitIgnoredIsImportedIntoTheLocalFile() {
    box.write(".gitignore", ".envrc\n");
    box.write("mise.toml", "[env]\nHOST = 'team'\n");
    commit("[project]\ndefault = 'dev'\n[profiles.dev]\n");
    box.write(".envrc", "export SEED_PHRASE='apple river stone'\n");
    assertThat(box.setenv("import", ".envrc").ok().out()).contains("into " + LOCAL);
    assertThat(status()).isEmpty();

    box.write("mise.local.toml", "[env]\nMINE = 'yes'\n");
    box.setenv("import", "mise.local.toml").ok();
    assertThat(box.read(LOCAL)).contains("apple river", "MINE").doesNotContain("HOST");
    box.setenv("import", "mise.toml").ok();
    assertThat(box.read(".setenv.toml")).contains("HOST").doesNotContain("MINE");
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void aLocalFileAloneMakesAProjectForTheHook(Shell shell) {
    box.write("app/" + LOCAL, "[project]\ndefault = 'dev'\n[profiles.dev]\nMINE = 'yes'\n");
    box.write("app/src/x", "");
    box.cd("app/src").setenv("allow").ok();
    assertThat(box.wrapped(shell, "_setenv_hook; printenv MINE").ok().lines())
        .containsExactly("yes");
  }

  @Test
  void aProjectOfOnePersonGainsNoFileForTheTeamAndSurvivesItsAdoption() {
    box.write(".env", "A=1\n");
    box.write(LOCAL, "[project]\nframework = \"next\"\n");
    box.setenv("allow").ok();
    box.setenv("add", "development", "TOKEN", "t0ken").ok();
    assertThat(box.path(".setenv.toml")).doesNotExist();
    box.write(".setenv.toml", "[project]\nframework = \"next\"\n");
    box.setenv("allow").ok();
    assertThat(box.setenv("get", "development", "TOKEN").ok().lines()).containsExactly("t0ken");
  }
}
