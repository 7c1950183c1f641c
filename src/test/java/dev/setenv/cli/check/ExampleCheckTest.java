package dev.setenv.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What validate and doctor make of a project's example. */
class ExampleCheckTest extends SandboxTest {
  private static final String EXAMPLE =
      """
      PORT=1
      API_KEY=****
      REGION=
      # Optional: mail
      SMTP_HOST=<host>
      SMTP_USER=
      """;

  @BeforeEach
  void startAProject() {
    box.write(".setenv.toml", "project.framework = 'next'\n");
    box.write(".env.example", EXAMPLE);
  }

  @Test
  void plainChecksWarnAndPass() {
    assertThat(box.setenv("validate").ok().out())
        .contains(".env.example: warning: you have no copy of .env.example yet");
    assertThat(box.setenv("doctor").out()).containsPattern("warn +values +you have no copy");

    box.write(".env", EXAMPLE);
    box.write(".env.example", "NEW=\nNEWER=1\n" + EXAMPLE);
    assertThat(box.setenv("validate").ok().lines())
        .containsExactly(
            ".env:2: warning: API_KEY is still a placeholder",
            ".env.example:1: warning: only .env.example has NEW, NEWER",
            "Checked 1 profile: no errors, 2 warnings");
    assertThat(box.setenv("doctor").out())
        .contains("only .env.example has NEW, NEWER", "not filled in API_KEY", "setenv init");
  }

  @Test
  void completeFailsForEachNameThatIsNotOptional() {
    box.write(".env", "API_KEY=****\nREGION=\n");
    Result result = box.setenv("validate", "--complete", "production");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.lines())
        .containsExactly(
            ".env:1: error: API_KEY is still a placeholder (in production)",
            ".env:2: error: REGION is still blank (in production)",
            ".env.example:1: error: PORT is not set (in production)",
            "Checked 1 profile: 3 errors");
    box.write(".env", "API_KEY=k\nREGION=eu\nPORT=2\n");
    box.setenv("validate", "--complete").ok();
  }

  @Test
  void completeFailsInACloneThatHasOnlyTheExample() {
    box.cd("bare").write(".env.example", "PORT=1\n");
    box.run("rm", "../.setenv.toml").ok();
    Result result = box.setenv("validate", "--complete");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("PORT is not set");
  }

  @Test
  void aPersonalValueIsNotMissedButARequiredOneNamesItsCommand() {
    box.write(".env.example", "GH_TOKEN=\n");
    box.write(
        ".setenv.toml",
        "profiles.dev = {}\nschema.GH_TOKEN = { required = true, personal = true }\n");
    assertThat(box.setenv("validate", "--complete").ok().out()).doesNotContain("GH_TOKEN");
    assertThat(box.setenv("doctor").out()).contains("not filled in GH_TOKEN");

    box.write(
        ".setenv.toml",
        "profiles.dev = {}\nschema.SALT = { required = true, generate = 'uuid' }\n");
    assertThat(box.setenv("validate").out()).contains("Run 'setenv secret generate dev SALT'");
  }
}
