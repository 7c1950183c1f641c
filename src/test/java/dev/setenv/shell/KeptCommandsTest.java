package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.Setenv;
import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the commands do in a shell that has a project's profile over a kept one. */
class KeptCommandsTest extends ProjectFixture {
  private static final String CONFIG =
      """
      [vars]
      ACCOUNT = 'everyday'
      [profiles.other]
      ROLE = { default = 'none' }
      SEEN = { template = '${REGION:-nothing}' }
      [profiles.staging]
      _.keep = true
      ACCOUNT = 'staging'
      REGION = 'eu'
      ROLE = 'admin'
      API_TOKEN = 'planted-token'
      LIST = { prepend = '/kept' }
      """;

  private static final String DEV_TABLE =
      """
      [profiles.dev]
      REGION = 'us'
      ROLE = { unset = true }
      URL = { template = 'db.${ACCOUNT}' }
      LIST = { prepend = '/dev' }
      """;

  /** Gives the sandbox the environment of a real shell that has kept a profile and gone into p. */
  private Map<String, String> enter(String config, String project) {
    box.config(config);
    project(project);
    box.environment.putAll(Map.of("LIST", "/mine", "API_TOKEN", "outer-token"));
    Map<String, String> before = new HashMap<>(box.environment);
    box.ageFiles();
    ShellScript script = new ShellScript(box, Shell.BASH).line("setenv staging").cd("p");
    script.picture("in").run().ok();
    box.environment.putAll(script.all("in"));
    box.cd("p");
    return before;
  }

  private Map<String, String> delivered(String... words) {
    return box.run("sh", "-c", "setenv run " + String.join(" ", words) + " -- env -0")
        .ok()
        .environment();
  }

  @Test
  void runDeliversBothAndAnotherOfYourOwnNeitherAlsoWhenReplayed() {
    Map<String, String> before = enter(CONFIG, DEV_TABLE);
    for (String java : new String[] {"", "/none"}) {
      box.environment.put("SETENV_JAVA", java);
      Map<String, String> both = delivered();
      assertThat(both)
          .containsAllEntriesOf(Map.of("ACCOUNT", "staging", "REGION", "us", "URL", "db.staging"))
          .containsAllEntriesOf(Map.of("LIST", "/dev:/kept:/mine", "API_TOKEN", "planted-token"))
          .doesNotContainKey("ROLE");
      assertThat(both.values()).doesNotContain("admin", "eu", "outer-token");
      assertThat(delivered("-- setenv run")).containsAllEntriesOf(Map.of("ACCOUNT", "staging"));
      Map<String, String> other = delivered("other");
      assertThat(other)
          .containsAllEntriesOf(Map.of("ACCOUNT", "everyday", "ROLE", "none", "SEEN", "nothing"))
          .containsAllEntriesOf(Map.of("LIST", "/mine", "API_TOKEN", "outer-token"))
          .doesNotContainKeys("REGION", "SETENV_KEPT_PROFILE", "SETENV_BENEATH");
    }
    box.environment.remove("SETENV_JAVA");
    assertThat(box.setenv("run", "--clean", "--", "env", "-0").ok().environment())
        .containsAllEntriesOf(Map.of("ACCOUNT", "staging", "URL", "db.staging"));
    assertThat(box.launch("run", "--redact", "--", "printenv", "API_TOKEN").ok().out())
        .doesNotContain("planted")
        .isNotBlank();

    // The stored answers are not for a shell that keeps nothing.
    box.environment.clear();
    box.environment.putAll(before);
    assertThat(delivered()).containsEntry("URL", "db.everyday").containsEntry("LIST", "/dev:/mine");
  }

  @Test
  void theReportsShowBothAndAnExportOnlyTheProjects() {
    enter(CONFIG, DEV_TABLE);
    box.environment.put("ACCOUNT", "by hand");
    assertThat(box.setenv("current").ok().out()).isEqualTo("staging+dev\n");
    assertThat(Cases.json(box.setenv("current", "--json").out()).path("kept").asString())
        .isEqualTo("staging");
    assertThat(box.setenv("list").ok().lines()).contains("  * dev", "  * staging", "    other");
    assertThat(box.setenv("status").ok().out())
        .containsPattern("Profile: +dev \\(the project's default\\)")
        .containsPattern("Kept: +staging \\(overridden: REGION, ROLE\\)")
        .containsPattern("Changed by hand: +ACCOUNT=by hand")
        .doesNotContain("Outdated");
    assertThat(box.setenv("why", "REGION").ok().out())
        .containsPattern("REGION = us\n.*'us' +wins\n.*:9 +'eu' +beneath \\(kept 'staging'\\)");
    assertThat(box.setenv("why", "ACCOUNT").ok().out()).contains("wins (kept 'staging')");
    assertThat(box.setenv("get", "ACCOUNT").ok().out()).isEqualTo("staging\n");
    assertThat(box.setenv("show").ok().out()).containsPattern("ACCOUNT +staging .*kept 'staging'");
    Result export = box.setenv("export").ok();
    assertThat(export.out()).contains("REGION=us", "URL=db.staging").doesNotContain("planted");
    assertThat(box.setenv("get", "dev", "URL").ok().out()).isEqualTo("db.staging\n");

    box.config(CONFIG + "MORE = 1\n");
    assertThat(box.setenv("status").ok().out()).contains("Outdated");
  }

  @Test
  void aProjectFetchesWithTheKeptValuesAndRunAddsThoseThatAreHeldBack() {
    enter(
        CONFIG + "_.secrets = 'run'\nSESSION = { command = 'echo s3' }\n",
        """
        [profiles.dev]
        FETCHED = { command = 'echo $ACCOUNT-$SESSION' }
        ROLE = { default = 'none' }
        """);
    assertThat(box.environment).containsEntry("FETCHED", "staging-").doesNotContainKey("SESSION");
    assertThat(box.setenv("run", "--", "env", "-0").ok().environment())
        .containsAllEntriesOf(Map.of("SESSION", "s3", "FETCHED", "staging-s3", "ROLE", "admin"));
    assertThat(box.setenv("export", "--include", "ROLE").ok().err())
        .contains("ROLE comes from your own");
    assertThat(Setenv.in(box.directory()).withEnvironment(box.environment).load().get("ROLE"))
        .isEqualTo("admin");
  }

  @Test
  void itWinsOverAFileThatIsLeftToAFramework() {
    box.write("p/.env.dev", "REGION=file\n");
    enter(CONFIG, "framework = 'vite'\n");
    assertThat(box.environment).containsEntry("REGION", "eu");
    assertThat(box.setenv("get", "REGION").ok().out()).isEqualTo("eu\n");
    assertThat(box.setenv("why", "REGION").ok().out())
        .containsPattern("wins \\(kept 'staging'\\)\n.*file +beneath");
  }

  @Test
  void aPlainScriptLeavesItInForceAndCanUndoBoth() {
    Map<String, String> before =
        enter(CONFIG, DEV_TABLE + "[profiles.qa]\nLIST = { append = '/qa' }\n");
    String apply = box.setenv("qa", "--shell", "bash").ok().out() + "\nenv -0";
    box.environment.putAll(box.script(Shell.BASH, apply).ok().environment());
    box.environment.remove("URL");
    assertThat(box.environment)
        .containsAllEntriesOf(Map.of("REGION", "eu", "LIST", "/kept:/mine:/qa"))
        .containsEntry("SETENV_BENEATH", "staging");
    String undo = box.setenv("off", "--shell", "bash").ok().out() + "\nenv -0";
    Map<String, String> after = box.script(Shell.BASH, undo).ok().environment();
    assertThat(after).containsAllEntriesOf(before).doesNotContainKey("ACCOUNT");
    assertThat(after.keySet()).noneMatch(name -> name.startsWith("SETENV_KEPT"));
  }
}
