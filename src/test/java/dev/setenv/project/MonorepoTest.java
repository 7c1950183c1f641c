package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a monorepo's root and its apps get, and the commands that cover them all. */
class MonorepoTest extends SandboxTest {
  private static final String ROOT =
      """
      [profiles.dev]
      TOKEN = "dev-token"

      [profiles.prod]
      _.protect = true
      TOKEN = "prod-token"
      API = "root-prod"
      """;

  @BeforeEach
  void twoApps() {
    root("apps = ['apps/*']");
    box.write(".env", "API=root\nLOG=info\nNODE_ENV=development\n");
    box.write(".env.local", "PORT=1\n");
    box.write("apps/web/.setenv.toml", "[project]\ninherit = true\nframework = 'vite'\n");
    box.write("apps/web/.env", "PORT=2\n");
    box.write("apps/web/.env.production", "export API = web-prod\n");
    box.write("apps/site/.setenv.toml", "[project]\ninherit = true\nframework = 'next'\n");
    box.setenv("allow").ok();
  }

  private void root(String settings) {
    box.write(".setenv.toml", "[project]\ndefault = 'dev'\n" + settings + "\n" + ROOT);
  }

  private Map<String, String> exported(String options) {
    return box.setenv(("run " + options + " -- env -0").split(" +")).ok().environment();
  }

  private String get(String profile, String name) {
    return box.setenv("get", profile, name, "--path", "apps/web").ok().out().strip();
  }

  @Test
  void theRootExportsNothingThatAnAppSetsInAnyModeNorItsMode() {
    for (String options : new String[] {"", "dev", "prod --yes"}) {
      assertThat(exported(options))
          .containsKeys("TOKEN", "LOG")
          .doesNotContainKeys("API", "PORT", "NODE_ENV");
    }
    assertThat(box.setenv("get", "dev", "API").out()).isEqualTo("root\n");
  }

  @Test
  void aNamedProfileSaysWhichOfItsOwnValuesAreLeftOutAndShellExportsThem() {
    assertThat(box.setenv("run", "dev", "--", "true").ok().err()).isEmpty();
    assertThat(box.setenv("run", "prod", "--yes", "--", "true").ok().err())
        .contains("the root does not export API", "apps/web/.env.production");
    root("apps = ['apps/*']\nshell = ['API']");
    assertThat(exported("prod --yes --trust")).containsEntry("API", "root-prod");
  }

  @Test
  void aLockedFileOfTheRootOverridesNoAppEither() {
    box.write(".env.dev", "API=locked\nKEY=locked\n");
    box.setenv("allow").ok();
    box.setenv("secret", "lock", "dev").ok();
    for (String options : new String[] {"", "dev", "--path apps/web"}) {
      assertThat(exported(options)).containsEntry("KEY", "locked").doesNotContainKey("API");
    }
  }

  @Test
  void aBrokenAppStillKeepsItsNamesAndDoesNotStopTheRoot() {
    box.write("apps/web/.setenv.toml", "[project\n");
    box.write("apps/web/.env", "not a line\nLOG='open\n");
    assertThat(exported("")).containsKey("TOKEN").doesNotContainKeys("API", "LOG");
  }

  @Test
  void anAppInheritsWhatNoneOfItsFilesSets() {
    assertThat(exported("--path apps/web"))
        .containsEntry("TOKEN", "dev-token")
        .containsEntry("SETENV_PROFILE", "development")
        .doesNotContainKeys("API", "PORT");
    assertThat(exported("--path apps/site")).containsEntry("API", "root");
  }

  @Test
  void anyFileOfAnAppOverridesEveryLayerOfTheRoot() {
    assertThat(get("development", "PORT")).isEqualTo("2");
    assertThat(get("prod", "API")).isEqualTo("web-prod");
    assertThat(get("production", "TOKEN")).isEqualTo("prod-token");
    box.config("[profiles.mine]\nPORT = 3\n");
    assertThat(get("dev+mine", "PORT")).isEqualTo("3");
  }

  @Test
  void theRootsProtectionHoldsUnderTheAppsNameForTheProfile() {
    assertThat(box.cd("apps/web").setenv("run", "production", "--", "true").failed(1))
        .contains("protected");
    assertThat(box.setenv("list").out()).contains("development").doesNotContain("prod\n");
  }

  @Test
  void anAppMayStillExtendTheRootsNameForItsProfile() {
    box.write(
        "apps/web/.setenv.toml",
        "project.inherit = true\nprofiles.development._.extends = 'dev'\n");
    assertThat(get("development", "TOKEN")).isEqualTo("dev-token");
  }

  @Test
  void aRunInAnAppUnderAPlainRunAtTheRootNamesNoProfile() {
    box.cd("apps/web").environment.put("SETENV_PROFILE", "dev");
    assertThat(exported("")).containsKey("TOKEN").doesNotContainKeys("API", "PORT");
  }

  @Test
  void aProjectThatOnlyInheritsIsLayeredAsBeforeAndIsToldOfTheList() {
    root("");
    box.write("apps/web/.env", "PORT=2\nBROKEN='\n");
    box.setenv("allow").ok();
    assertThat(exported("")).containsEntry("API", "root");
    assertThat(box.setenv("validate").out()).doesNotContain("apps/web");
    box.write("apps/web/.env", "PORT=2\n");
    assertThat(get("development", "PORT")).isEqualTo("1");
    box.setenv("get", "development", "TOKEN", "--path", "apps/web").failed(1);
    assertThat(box.setenv("doctor").out()).contains("list \"apps/web\" in apps");
  }

  @Test
  void oneAllowShowsAndCoversTheAppsAndDenyWithdrawsThem() {
    box.write("apps/web/.env", "PORT=5\n");
    box.write("other/.setenv.toml", "[vars]\nA = 1\n");
    box.write("apps/site/.setenv.toml", "[project\n");
    box.setenv("run", "--path", "apps/web", "--", "true").failed(1);
    assertThat(box.setenv("allow").ok().err())
        .contains("changed apps/web/.env", "~ PORT = 5", "apps/site was not allowed");
    assertThat(exported("--path apps/web")).containsKey("TOKEN");
    box.setenv("run", "--path", "other", "--", "true").failed(1);
    box.setenv("deny").ok();
    assertThat(box.setenv("allow").ok().err()).contains("new     apps/web/.env");
  }

  @Test
  void allowShowsWhoGainsAnAppsSecretsAndRepeatsTheRootsListForNoOtherApp() {
    box.setenv("add", "--secret", "dev", "ROOTS", "1").ok();
    box.setenv("add", "--secret", "dev", "OWN", "1", "--path", "apps/web").ok();
    box.run("age-keygen", "-o", "other.key").ok();
    String other = box.run("age-keygen", "-y", "other.key").ok().out().strip();
    String listed = "recipients = [\n  '" + other + "',";
    box.write(".setenv.toml", box.read(".setenv.toml").replace("recipients = [", listed));
    assertThat(box.setenv("allow").ok().err())
        .containsSubsequence(
            "readers .setenv.toml", other + " gains ", "readers apps/web", other + " gains ");
    box.setenv("deny").ok();
    assertThat(box.setenv("allow").ok().err())
        .containsSubsequence("readers apps/web/.setenv.toml", other + " reads")
        .doesNotContain("readers apps/site");
  }

  @Test
  void validateDoesNotMissTheRootsVariablesInAnAppsOtherModes() {
    box.write(".env.dev", "ONLY_IN_DEV=1\n");
    assertThat(box.setenv("validate", "--path", "apps/web").ok().out())
        .doesNotContain("ONLY_IN_DEV");
  }

  @Test
  void validateAndDoctorAtTheRootCheckEveryApp() {
    box.write(".setenv.toml", "[project]\ndefault = 'dev'\napps = ['apps/*']\n[profiles.dev]\n");
    assertThat(box.setenv("validate", "--json").ok().out()).contains("apps/site development");
    box.write("apps/web/.env.production", "API='open\n");
    Result all = box.setenv("validate");
    assertThat(all.status()).isEqualTo(1);
    assertThat(all.out()).contains("apps/web/.env.production:1: error", "(in apps/web production)");
    box.setenv("validate", "dev").ok();
    assertThat(box.setenv("validate", "production").status()).isEqualTo(1);
    assertThat(box.setenv("validate", "nothing").failed(1)).contains("not found");
    box.write("apps/site/.setenv.toml", "[project\n");
    assertThat(box.setenv("doctor").out()).containsPattern("FAIL +files +apps/site: ");
  }

  @Test
  void aSecretThatAnAppsFileKeepsFromTheRootIsReported() {
    assertThat(box.setenv("add", "--secret", "dev", "PORT", "9").ok().err())
        .contains("because apps/web/.env sets it too");
    assertThat(box.setenv("doctor").out()).contains("does not export the secret PORT");
  }

  @Test
  void theListOfAppsStaysInsideTheProject() {
    for (String app : new String[] {"../x", "/x", ".", "a/**"}) {
      root("apps = ['" + app + "']");
      assertThat(box.setenv("show").failed(1)).contains(".setenv.toml:3", "not a directory below");
    }
  }
}
