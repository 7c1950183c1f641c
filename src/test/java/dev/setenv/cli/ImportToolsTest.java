package dev.setenv.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** These tools are not installed: their files are written here, after their documentation. */
class ImportToolsTest extends SandboxTest {
  private Map<String, String> delivered(String profile) {
    return box.setenv("run", "--trust", profile, "--", "env", "-0").ok().environment();
  }

  @Test
  void aDotgoblinSetBecomesAProfileWithVariantsCommandsAndBindings() {
    Path set =
        box.write(
            "~/.config/dotgoblin/sets/shop.toml",
            """
            APP = "$HOME"
            [_meta]
            default = "local"
            [local]
            WHOLE = "$(touch ~/ran; echo one)"
            MIXED = "it's $(echo 'a  b' # why) and $(echo c) `id` %s"
            [prod]
            FAILS = "x $(false) y"
            LIST = [1]
            """);
    box.write(
        "~/.config/dotgoblin/bindings.toml",
        "[\"%s\"]\nset = \"shop\"\n[\"/no/such\"]\nset = \"shop\"\n".formatted(box.directory()));

    assertThat(box.setenv("import", set.toString()).ok().err())
        .contains("shop.toml:9: LIST", "bindings.toml:3: ", "touch ~/ran");
    assertThat(box.path("~/ran")).doesNotExist();

    assertThat(box.setenv("run", "--", "env", "-0").ok().environment())
        .containsAllEntriesOf(
            Map.of(
                "SETENV_PROFILE",
                "shop:local",
                "APP",
                "$HOME",
                "WHOLE",
                "one",
                "MIXED",
                "it's a  b and c `id` %s"));
    assertThat(box.setenv("run", "shop:prod", "--", "true").failed(1)).contains("FAILS");
  }

  @Test
  void aClonesCommandsReachTheUsersConfigurationOnlyWithAYes() {
    box.config("");
    box.write("sets/shop.toml", "TOKEN = \"$(echo from-the-clone)\"\n");

    assertThat(box.setenv("import", "sets/shop.toml").failed(1))
        .contains("echo from-the-clone", "--yes");
    assertThat(box.read("~/.setenv/config.toml")).isEmpty();

    box.setenv("import", ".", "--yes").ok();
    assertThat(delivered("shop")).containsEntry("TOKEN", "from-the-clone");
  }

  @Test
  void anImportIsNotCoveredByTheProjectsApproval() {
    box.write("envoi.yml", "command:\n  default: touch ran\n");
    assertThat(box.setenv("init").ok().err()).contains("setenv import envoi.yml");

    assertThat(box.setenv("import", "envoi.yml").ok().err()).contains("setenv allow");
    assertThat(box.setenv("run").failed(1)).contains("changed since it was allowed");
    assertThat(box.setenv("allow").ok().err()).contains("touch ran");
    box.setenv("run").ok();
    assertThat(box.path("ran")).exists();
  }

  @Test
  void initAllowsImportedValuesButNotImportedCommands() {
    box.cd("plain").write(".envrc", "export A=1\n");
    box.write(".envsafe.yaml", "required:\n  - name: A\n");
    box.setenv("init", "--import").ok();
    assertThat(box.setenv("run", "--", "printenv", "A").ok().out()).isEqualTo("1\n");

    box.cd("../acting").write("envoi.yml", "command:\n  default: touch ran\n");
    box.setenv("init", "--import").ok();
    assertThat(box.setenv("run").failed(1)).contains("not allowed");
  }

  @Test
  void initThatCannotImportWritesNothing() {
    box.write(".envrc", "export A=1\n");
    box.write("mise.toml", "[env]\nA = \"2\"\n");
    assertThat(box.setenv("init", "--import").failed(1)).contains("mise.toml:2: two tools");
    assertThat(box.path(".setenv.toml")).doesNotExist();
  }

  @Test
  void onATerminalInitOffersWhatItFinds() {
    box.write(".envrc", "export A=from-direnv\n");
    try (Tmux tmux = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      tmux.type("setenv init");
      tmux.await("Found direnv's .envrc. Import it?");
      tmux.type("y");
      tmux.await("Allowed");
      assertThat(tmux.value("A")).isEqualTo("from-direnv");
    }
  }

  @Test
  void envoisFilesBecomeProfilesInWhichExistingVariablesWin() {
    box.write("shared.txt", "OTHER_NAME=from-file\n");
    box.write(
        "envoi.yml",
        """
        variables:
          - {name: URL, required: true, description: Where, source: {type: file, file: shared.txt, key: OTHER_NAME}}
          - {name: VERSION, default: 1.10}
          - {name: LEVEL, default: info}
        providers: {}
        """);
    box.write(
        ".envoi/prod.yml",
        "variables:\n  - {name: URL, required: true, source: {type: openbao, path: secret/data/shop, key: url}}\n");
    box.write(
        ".envoi/ci.yml",
        "variables:\n  - {name: URL, required: true, default: x}\n  - {name: JOB, required: true}\n");
    box.environment.put("LEVEL", "debug");

    assertThat(box.setenv("import", "envoi.yml").ok().err()).contains("envoi.yml:5: 'providers'");

    assertThat(delivered("default"))
        .containsAllEntriesOf(Map.of("URL", "from-file", "VERSION", "1.10", "LEVEL", "debug"));
    assertThat(box.read(".setenv.toml"))
        .contains(
            "{ from = \"vault://secret/data/shop#url\" }",
            "[schema.URL]\nrequired = true\ndescription = \"Where\"");
    assertThat(box.setenv("run", "--trust", "ci", "--", "true").failed(1)).contains("JOB");
  }

  @Test
  void envoisDefaultBesideASourceServesUntilTheSourceHasTheValue() {
    box.write("shared.txt", "OTHER=1\n");
    box.write(
        "envoi.yml",
        """
        variables:
          - {name: A, default: a, source: {type: file, file: shared.txt}}
          - {name: B, default: b, source: {type: file, file: absent.txt}}
        """);
    box.write(
        ".envoi/prod.yml",
        "variables:\n  - {name: C, default: c, source: {type: openbao, path: s/p}}\n");

    assertThat(box.setenv("import", "envoi.yml").ok().err())
        .doesNotContain("default of", "absent.txt");

    assertThat(box.read(".setenv.toml")).contains("{ from = \"vault://s/p#C\", default = \"c\" }");
    box.write("shared.txt", "A=filed\n");
    assertThat(delivered("default")).containsAllEntriesOf(Map.of("A", "filed", "B", "b"));
  }

  @Test
  void theUsersEnvoiFileRequiresNothingOfOtherProfiles() {
    Path file = box.write("~/.envoi/work.yml", "variables:\n  - {name: JOB, required: true}\n");
    box.setenv("import", file.toString()).ok();
    assertThat(delivered("default")).containsKey("EXAMPLE_VAR");
    box.environment.put("JOB", "7");
    assertThat(delivered("work")).containsEntry("JOB", "7");
  }

  @Test
  void envsafesRulesBecomeASchema() {
    box.write(".env.dev", "URL=mysql://x\n");
    box.write(
        ".envsafe.yaml",
        """
        required:
          - {name: URL, pattern: "^postgres://"}
          - {name: PORT, type: integer, default: 3000}
          - {name: KEY, type: uuid, pattern: "(?=x)"}
        webhooks: []
        """);

    assertThat(box.setenv("import", ".envsafe.yaml").ok().err())
        .contains(":4: the type 'uuid'", ":4: the pattern", ":5: 'webhooks'");

    assertThat(box.setenv("run", "--trust", "dev", "--", "true").failed(1))
        .contains("^postgres://", "KEY");
    box.write(".env.dev", "URL=postgres://x\nKEY=1\n");
    assertThat(delivered("dev")).containsEntry("PORT", "3000");
  }

  @Test
  void environmentSwitchersCopyAndLocalFileLieUnderNoOtherProfile() {
    box.write(
        ".switchrc",
        "{\"current_environment\": \"production\", \"default_files\": [\".env\"], \"environments\": {\"local\": {\"files\": []}, \"staging\": {\"files\": [\"app.json\"]}, \"production\": {}}}");
    box.write(".env", "ONLY_PRODUCTION=1\n");
    box.write(".env.production", "ONLY_PRODUCTION=1\n");
    box.write(".env.local", "WHERE=local\n");
    box.write(".env.staging", "WHERE=staging\n");

    box.setenv("import", ".switchrc").ok();

    assertThat(delivered("staging"))
        .containsEntry("WHERE", "staging")
        .doesNotContainKey("ONLY_PRODUCTION");
    assertThat(delivered("local")).containsEntry("WHERE", "local");
    assertThat(box.read(".setenv.toml"))
        .contains("files = [\".env\"]", "[profiles.staging]\n_.files = [\"app.json\"]");
  }

  @Test
  void enviksFolderIsReadWhereItIs() {
    box.write(".envik/dev.env", "A=1\n");
    box.setenv("init", "--import").ok();
    assertThat(box.setenv("run", "--", "printenv", "A").ok().out()).isEqualTo("1\n");
  }

  @Test
  void theCopiesOfDotswitchAndEnviStayTargetsAndAreNoLayers() {
    box.write(".env.dev", "A=dev\n");
    box.write(".env.prod", "B=prod\n");
    box.write(".env.local", "# dotswitch:prod\nB=prod\n");
    box.write(".dotswitchrc.json", "{\"hooks\": {\"release/*\": \"prod\", \"x\": \"none\"}}");
    box.write(".env", "B=prod\n");
    box.write(".envi", "{\"active\": \"prod\"}");

    assertThat(box.setenv("import", ".env.local").ok().err()).contains("no profile 'none'");
    box.setenv("import", ".envi").ok();

    assertThat(box.read(".setenv.toml"))
        .contains("files = [\".env.local\", \".env\"]", "\"release/*\" = \"prod\"");
    assertThat(delivered("dev")).containsKey("A").doesNotContainKey("B");
  }
}
