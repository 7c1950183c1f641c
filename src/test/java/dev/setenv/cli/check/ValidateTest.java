package dev.setenv.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ValidateTest extends SandboxTest {
  @Test
  void everyProblemIsToldOnceWithItsPlaceAndProfiles() {
    box.write(
        ".setenv.toml", "[schema]\nPORT = { type = 'integer' }\nHOST = { required = true }\n");
    box.write(".env", "PORT=hunter2\n");
    box.write(".env.dev", "HOST=a\n");
    box.write(".env.prod", "");
    box.environment.put("HOST", "not from here");
    assertThat(fails().lines())
        .containsExactly(
            ".env:1: error: PORT must be an integer (in dev, prod)",
            ".setenv.toml:3: error: HOST is required but not set. Run 'setenv add prod HOST' (in prod)",
            "Checked 2 profiles: 2 errors");
  }

  @Test
  void withNoSchemaANameThatSomeProfilesLackIsAnError() {
    box.write(".env.dev", "A=1\nSENTRY=x\n");
    box.write(".env.staging", "A=1\nSENTRY=y\n");
    box.write(".env.prod", "A=1\n");
    assertThat(fails().lines())
        .containsExactly(
            ".env.dev:2: error: SENTRY is set here, but not in prod",
            "Checked 3 profiles: 1 error");
    assertThat(box.setenv("validate", "dev", "staging").ok().lines())
        .containsExactly("Checked 2 profiles: no errors");
  }

  @Test
  void optionalUnsetAndPersonalNamesAreNoGaps() {
    box.write(
        ".setenv.toml",
        "[profiles.prod]\nDEBUG = { unset = true }\nX = { unset = true }\n[schema.OPTIONAL]\n");
    box.write(".env.dev", "DEBUG=1\nOPTIONAL=1\n");
    box.write(".env.local", "MINE=1\n");
    box.write(".env.dev.local", "MINE_TOO=1\n");
    box.setenv("validate").ok();
  }

  @Test
  void onlyStrictFailsAnEmptyValue() {
    box.write(".env.dev", "A=\nB=1\n");
    box.setenv("validate").ok();
    assertThat(fails("--strict").out()).contains(".env.dev:1: error: A is empty");
  }

  @Test
  void itNeedsNoApprovalOrKeyAndSaysWhatItCouldNotCheck() {
    box.write(
        ".setenv.toml",
        """
        [profiles.dev]
        A = { command = "touch RAN" }
        B = { age = "AAAA" }
        C = { from = "vault://secret/data/shop#key" }
        D = { file = "d.txt" }
        E = { template = "${A}" }
        F = 1
        [schema]
        A = { type = "integer" }
        D = { type = "integer" }
        F = { required = true }
        """);
    box.write("d.txt", "text");
    box.write(".env.prod.age", "not opened");
    assertThat(box.setenv("validate", "--strict").ok().out())
        .contains(
            ":2: unchecked: A comes from a command",
            ":3: unchecked: B is encrypted",
            ":4: unchecked: C comes from a store",
            ":5: unchecked: D comes from a file",
            ":6: unchecked: E derives from",
            ".env.prod.age: unchecked: the file is locked",
            "Checked 2 profiles: no errors, 6 unchecked");
    assertThat(fails("--trust").out()).contains("error: D must be an integer");
    assertThat(box.path("RAN")).doesNotExist();
    assertThat(box.path("~/.setenv/keys")).doesNotExist();
  }

  @Test
  void anExpiredSecretFailsAndOneAboutToExpireWarns() {
    LocalDate soon = LocalDate.now(Clock.systemUTC()).plusDays(5);
    box.config(
        """
        [profiles.p]
        OLD = { age = "AAAA", expires = 2020-01-01 }
        SOON = { age = "AAAA", expires = %s }
        LATE = { age = "AAAA", expires = 2999-01-01 }
        """
            .formatted(soon));
    assertThat(fails().out())
        .contains(":2: error: OLD expired on 2020-01-01", ":3: warning: SOON expires on " + soon)
        .contains("Checked 1 profile of ~/.setenv/config.toml: 1 error, 1 warning");
  }

  @Test
  void aPublicVariableMayNotBeOrDeriveFromASecret() {
    box.write(
        ".setenv.toml",
        """
        [profiles.p]
        A = { age = "AAAA" }
        B = { template = "${C}" }
        C = "hunter2"
        D = { template = "${DB_PASSWORD}${MAPS_KEY}" }
        DB_PASSWORD = "hunter2"
        MAPS_KEY = "meant-for-browsers"
        [schema]
        A.public = true
        B.public = true
        C = { secret = true, public = true }
        D.public = true
        MAPS_KEY.public = true
        """);
    assertThat(fails().out())
        .contains(
            ":2: error: A is public, but is a secret",
            ":3: error: B is public, but derives from a secret",
            ":11: error: C is both public and secret",
            ":5: warning: D is public, but derives from DB_PASSWORD")
        .contains("warning: MAPS_KEY is public, but its name looks secret")
        .doesNotContain("hunter2");
  }

  @Test
  void aBrokenFileHidesNeitherItsOtherFaultsNorTheOtherProfiles() {
    box.write(".setenv.toml", "[project]\ndefault = 'dve'\n[schema.A]\ntype = 'integer'\n");
    box.write(".env.broken", "A='hunter2' x\nB='1' y\n");
    box.write(".env.dev", "A=x\n");
    assertThat(fails().out())
        .contains(".env.broken:1: error", ".env.broken:2: error", ".env.dev:1: error")
        .contains(
            ".setenv.toml:2: error: the default needs the profile 'dve'",
            "Did you mean 'dev'?",
            "4 errors")
        .doesNotContain("hunter2");
  }

  @Test
  void jsonCarriesEachFindingEvenOfAnUnreadableProject() {
    box.write(".env.a", "A=1\n");
    box.write(".env.b", "");
    assertThat(Cases.json(fails("--json").out()))
        .isEqualTo(
            Cases.json(
                """
                {"valid": false, "profiles": ["a", "b"], "findings": [
                  {"level": "error", "check": "missing", "variable": "A", "file": "%s", "line": 1,
                   "message": "A is set here, but is missing", "profiles": ["b"]}]}
                """
                    .formatted(box.path(".env.a"))));
    box.write(".setenv.toml", "\n[oops\n");
    assertThat(Cases.json(fails("--json").out()).at("/findings/0/line").asInt()).isEqualTo(2);
  }

  @Test
  void aWorkspaceIsCheckedDirectoryByDirectory() {
    box.write("apps/api/.env.dev", "A=1\n");
    box.write("apps/api/.env.prod", "");
    box.write("apps/docs/README", "");
    box.write("apps/web/.env.dev", "A=1\n");
    assertThat(fails("--path", "apps/*").lines())
        .containsSubsequence(
            "==> apps/api",
            "apps/api/.env.dev:1: error: A is set here, but not in prod",
            "==> apps/docs",
            "No project here",
            "==> apps/web",
            "Checked 1 profile: no errors");
    JsonNode report = Cases.json(fails("--path", "apps/*", "--json").out());
    assertThat(report.get("apps/api").get("valid").asBoolean()).isFalse();
    assertThat(report.get("apps/web").get("valid").asBoolean()).isTrue();
  }

  @Test
  void checkingNothingIsNoPass() {
    box.write("apps/docs/README", "");
    assertThat(box.setenv("validate", "--path", "apps/*").failed(1)).contains("has a project");
    assertThat(box.setenv("validate", "--path", "apps/docs").failed(1)).contains("has a project");
    assertThat(box.setenv("validate", "nope").failed(1)).contains("Profile 'nope' not found");
    box.write(".setenv.toml", "[schema.A]\nrequired = true\n");
    assertThat(box.setenv("validate").failed(1)).contains("no profile to check");
  }

  @Test
  void underAFrameworkANameThatSomeProfilesLackIsAWarning() {
    box.write(".setenv.toml", "[project]\nframework = 'vite'\n");
    box.write(".env.development", "A=1\nDEBUG=1\n");
    box.write(".env.production", "A=1\n");
    assertThat(box.setenv("validate").ok().out())
        .contains(".env.development:2: warning: DEBUG is set here, but not in production");
  }

  @Test
  void oneProfileIsWarnedOfWhatTheOthersAndTheExampleHave() {
    box.config("[profiles.mine]\nMINE = 1\n");
    box.write(".env.dev", "A=1\n");
    box.write(".env.prod", "A=1\nSENTRY=x\n");
    box.write(".env.broken", "B='\n");
    box.write(".env.example", "A=\nQUEUE=\n");
    assertThat(box.setenv("validate", "dev").ok().lines())
        .containsExactly(
            ".env.example:2: warning: QUEUE is set here, but not in dev",
            ".env.prod:2: warning: SENTRY is set here, but not in dev",
            "Checked 1 profile: no errors, 2 warnings");
    assertThat(box.setenv("validate", "mine").ok().lines())
        .containsExactly("Checked 1 profile: no errors");
  }

  @Test
  void resolveFetchesAndChecksSecretsOnceTheProjectIsAllowed() {
    box.write("secret", "hunter2");
    box.write(
        ".setenv.toml",
        """
        [profiles.dev]
        PORT = { command = "touch RAN; cat secret" }
        [profiles.down]
        PORT = { command = "exit 3" }
        [profiles.prod]
        PORT = { command = "echo 80" }
        [schema.PORT]
        type = "integer"
        """);
    assertThat(fails("--resolve").out()).contains("not allowed", "setenv allow");
    assertThat(box.path("RAN")).doesNotExist();
    assertThat(fails("--resolve", "--trust").out())
        .contains(
            ":2: error: PORT must be an integer (in dev)", ":4: error: ", "2 errors, 1 unchecked")
        .doesNotContain("hunter2", "in prod");
  }

  private Result fails(String... arguments) {
    List<String> all = new ArrayList<>(List.of("validate"));
    all.addAll(List.of(arguments));
    Result result = box.setenv(all.toArray(new String[0]));
    assertThat(result.status()).as("status of %s", result).isEqualTo(1);
    assertThat(result.err()).doesNotContain("Error");
    return result;
  }
}
