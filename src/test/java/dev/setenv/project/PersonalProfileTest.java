package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The user's own profiles stay out of what a project's team gets. */
class PersonalProfileTest extends SandboxTest {
  private static final String PROD =
      """
      [profiles.prod]
      HOST = 'db'
      URL = { template = 'https://${TOKEN:-none}@${HOST}' }
      """;

  @BeforeEach
  void haveAProdOfYourOwn() {
    box.config(
        """
        [vars]
        EDITOR = 'ed'
        [profiles.prod]
        _.protect = true
        TOKEN = 'planted-token'
        HOST = 'overridden'
        [profiles."prod:eu"]
        ZONE = 'eu'
        [profiles.tools]
        TOOL = 1
        """);
  }

  private Result project(String text) {
    box.write(".setenv.toml", text);
    return box.setenv("allow").ok();
  }

  @Test
  void whatLeavesTheMachineNamesEachValueOfYours() {
    project(PROD);
    String warning = "EDITOR, TOKEN, URL come from your own ~/.setenv/config.toml";
    assertThat(box.setenv("export", "prod", "--format", "kubernetes").ok().err())
        .contains(warning, "--exclude EDITOR,TOKEN,URL")
        .doesNotContain("planted");
    assertThat(box.setenv("export", "prod", "--exclude", "EDITOR,TOKEN,URL").ok().err()).isEmpty();
    assertThat(box.setenv("export", "tools").ok().err()).isEmpty();
    assertThat(box.setenv("file", "use", "prod", "--yes").ok().err()).contains(warning);
    box.program("~/bin/setenv-plugin-own", "cat >/dev/null");
    box.environment.merge("PATH", box.home + "/bin:", (path, bin) -> bin + path);
    assertThat(box.setenv("secret", "push", "own://a", "prod", "--dry-run").ok().err())
        .contains(warning);
  }

  @Test
  void aPushLeavesOutTheLocalFile() {
    box.write(".setenv.local.toml", "[profiles.qa]\nMINE = 'planted'\n");
    project("[profiles.qa]\nOURS = 'shared'\n");
    box.program("~/bin/setenv-plugin-own", "cat >/dev/null");
    box.environment.merge("PATH", box.home + "/bin:", (path, bin) -> bin + path);
    assertThat(box.setenv("secret", "push", "own://a", "qa", "--dry-run").ok().out())
        .contains("+  OURS", "MINE    left out: it comes from .setenv.local.toml");
  }

  @Test
  void allowAndStatusSayThatYourProfileTakesPart() {
    assertThat(project(PROD).err()).contains("Your own 'prod'", "user_profiles = false");
    assertThat(box.setenv("status").ok().out()).containsPattern("Merged: +your own prod");
  }

  @Test
  void aCopyOfAProjectsProfileHasNothingOfYours() {
    project(PROD);
    box.setenv("new", "qa", "--from", "prod").ok();
    assertThat(box.read(".setenv.toml")).contains("[profiles.qa]").doesNotContain("planted");
  }

  @Test
  void aProjectCanKeepYourProfilesOfTheSameNameOut() {
    String settings = "[project]\nuser_profiles = false\n";
    assertThat(project(settings + PROD + "[profiles.qa]\n_.extends = 'tools'\n").err())
        .doesNotContain("Your own");
    assertThat(box.setenv("status").ok().out()).doesNotContain("Merged");
    assertThat(box.setenv("run", "prod", "--", "env").ok().lines())
        .contains("EDITOR=ed", "URL=https://none@db")
        .noneMatch(line -> line.contains("planted"));
    assertThat(box.filesHolding("planted", box.home.resolve(".setenv/cache"))).isEmpty();
    assertThat(box.setenv("get", "qa", "TOOL").ok().out()).isEqualTo("1\n");
    assertThat(box.setenv("export", "prod:eu").ok().out()).contains("HOST=overridden", "ZONE=eu");

    box.setenv("add", "prod", "TOKEN", "teams").ok();
    box.setenv("rm", "prod", "HOST").ok();
    assertThat(box.read(".setenv.toml")).contains("teams");
    box.setenv("rm", "prod", "--yes").ok();
    assertThat(box.read("~/.setenv/config.toml")).contains("planted-token", "overridden");
  }

  @Test
  void aProjectThatIsNotAllowedCannotKeepYouFromYourOwn() {
    box.write(".setenv.toml", "[project]\nuser_profiles = false\n" + PROD);
    assertThat(box.setenv("run", "prod", "--yes", "--", "printenv", "TOKEN").ok().out())
        .isEqualTo("planted-token\n");
  }

  @Test
  void initWritesTheSettingAndAnAppFollowsItsRoot() {
    box.write(".env.prod", "HOST=db\n");
    box.setenv("init").ok();
    assertThat(box.read(".setenv.toml")).contains("user_profiles = false");
    box.write("app/.env.prod", "PORT=1\n");
    box.cd("app").setenv("init").ok();
    assertThat(box.read(".setenv.toml")).contains("inherit = true").doesNotContain("user_profiles");
    assertThat(box.setenv("export", "prod").ok().out()).contains("HOST=db").doesNotContain("TOKEN");
    box.write(".setenv.toml", "[project]\ninherit = true\nuser_profiles = true\n");
    assertThat(box.setenv("export", "prod").ok().out()).contains("TOKEN");
  }

  @Test
  void newTakesTheOptionsOfAnAccount() {
    box.setenv("new", "live", "--protect", "--ttl", "1h30m", "--keep").ok();
    assertThat(box.read("~/.setenv/config.toml"))
        .endsWith("[profiles.live]\n_.protect = true\n_.ttl = \"1h30m\"\n_.keep = true\n");
    assertThat(box.setenv("new", "x", "--ttl", "soon").failed(2)).contains("such as \"90s\"");

    box.write(".env.dev", "A=1\n");
    project("");
    assertThat(box.setenv("new", "x", "--project", "--keep").failed(2)).contains("cannot be kept");
    assertThat(box.path(".env.x")).doesNotExist();
    box.setenv("new", "qa", "--project", "--protect").ok();
    assertThat(box.path(".env.qa")).exists();
    assertThat(box.setenv("run", "qa", "--", "true").failed(1)).contains("protected");
    box.setenv("new", "copy", "--project", "--from", "live", "--ttl", "5m").ok();
    assertThat(box.read(".setenv.toml")).contains("\"5m\"").doesNotContain("keep", "1h30m");
  }
}
