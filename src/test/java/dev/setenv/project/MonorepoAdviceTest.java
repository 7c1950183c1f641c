package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a monorepo's user is told when a value will not reach an app or a teammate. */
class MonorepoAdviceTest extends SandboxTest {
  @BeforeEach
  void workspace() {
    box.write("package.json", "{\"workspaces\": [\"apps/*\"]}");
    box.write(".env", "VITE_SHOP=Acme\nREGION=eu\n");
    box.write("apps/web/package.json", "{\"devDependencies\": {\"vite\": \"8\"}}");
    box.write("apps/web/.env", "VITE_API=local\n");
    box.write("apps/api/package.json", "{\"dependencies\": {\"dotenv\": \"18\"}}");
    box.write("apps/api/.env.example", "PORT=1\n");
    box.run("git", "init", "-q").ok();
    box.setenv("init", "--yes").ok();
  }

  private String add(String app, String profile, String name) {
    return box.setenv("add", profile, name, "x", "--path", "apps/" + app).ok().err();
  }

  @Test
  void aModeOrAnAppThatLosesTheRootsValueIsNamedUntilItHasItsOwn() {
    String gap = "apps/web gets no VITE_SHOP in development or test";
    assertThat(add("web", "production", "VITE_SHOP"))
        .contains(gap, "copy the root's value to apps/web/.env\n")
        .doesNotContain("apps/api");
    assertThat(box.setenv("doctor").out()).containsOnlyOnce(gap);
    box.write("apps/web/.env", "VITE_SHOP=Acme\n");
    assertThat(box.setenv("doctor").out()).doesNotContain("gets no");
    assertThat(add("web", "production", "REGION")).contains("apps/api gets no REGION when");
  }

  @Test
  void doctorNamesAnAppsSecretUntilItsScriptUsesRun() {
    box.setenv("add", "default", "STRIPE_KEY", "sk", "--secret", "--path", "apps/api").ok();
    assertThat(box.setenv("doctor").out()).contains("get STRIPE_KEY only if the app's script");
    box.write("apps/api/package.json", "{\"scripts\": {\"start\": \"setenv run -- node .\"}}");
    assertThat(box.setenv("doctor").out()).doesNotContain("STRIPE_KEY");
  }

  @Test
  void aNewVariableInAnIgnoredFileBelongsInTheExampleToo() {
    assertThat(add("api", "default", "REDIS_URL"))
        .contains("Git ignores ", "If your team needs REDIS_URL too", ".env.example");
    assertThat(add("api", "default", "REDIS_URL") + add("api", "default", "PORT"))
        .doesNotContain("Git ignores");
  }

  @Test
  void initNamesTheAppThatAsksAndOffersABlankOnce() {
    box.write("apps/api/.env.example", "PORT=1\nOWNER=changeme\nSENTRY_DSN=\n");
    try (Tmux tmux = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      tmux.type("setenv init");
      assertThat(tmux.await("OWNER:"))
          .contains("apps/api needs 1 value", "The example has: changeme");
      tmux.type("me");
      tmux.await("Fill these in now?");
      tmux.type("n");
      tmux.await("Left blank");
      tmux.awaitPrompt();
      assertThat(tmux.run("setenv init")).contains("Left blank").doesNotContain("Fill these in");
    }
  }
}
