package dev.setenv.cli.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ScanCommandTest extends SandboxTest {
  private static final String TOKEN = "ghp_" + "aB3dE5gH7jK9".repeat(3);

  @BeforeEach
  void makeRepository() {
    git("init -q");
  }

  private Result git(String arguments) {
    return box.run("sh", "-c", "git " + arguments).ok();
  }

  @Test
  void namesFileAndLineOfTrackedSecretsAndShowsNone() {
    box.write("src/a \u001b\n.js", "\nconst t = '" + TOKEN + "'\n");
    box.write(".env", "PORT=1\nSHOP=k3j4h5g6f7d8s9\n");
    box.write("fixtures/b", TOKEN);
    box.write("gone", TOKEN);
    box.write(".gitattributes", "fixtures/** -setenv-scan\n");
    git("add . && rm gone");
    box.write("untracked", TOKEN);
    Result result = box.cd("src").setenv("secret", "scan");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.lines())
        .containsExactly(
            "../.env:1: a plain .env file", "a \\u001b\\n.js:2: a GitHub token (ghp_••••••)");
    assertThat(box.setenv("secret", "scan", "--json", ".").out())
        .contains("\"files\": 1", "\"rule\": \"github-token\"")
        .doesNotContain(TOKEN.substring(4, 12));
    assertThat(box.setenv("secret", "scan", "nope").failed(2)).contains("matches no file");
  }

  @Test
  void stagedIsWhatTheIndexHoldsAndNotTheWorkTree() {
    box.write("old", TOKEN);
    git("add . && git commit -qm old");
    box.write("a", "clean");
    git("add a");
    box.write("a", TOKEN);
    assertThat(box.setenv("secret", "scan", "--staged").ok().err()).contains("1 staged file");
    git("add a && echo clean >a");
    assertThat(box.setenv("secret", "scan", "--staged").out()).startsWith("a:1: a GitHub token");
  }

  @Test
  void theHookStopsACommitOfAllChanges() {
    box.write("a", "clean");
    box.setenv("git", "install", "commit").ok();
    git("add . && git commit -qm first");
    box.write("a", TOKEN);
    Result result = box.run("git", "commit", "-am", "second");
    assertThat(result.status()).isNotZero();
    assertThat(result.out() + result.err()).contains("a:1: a GitHub token");
  }

  @Test
  void findsTheValuesOfTheProjectsOwnSecretsAlsoFromTheTopOfAMonorepo() {
    Path top = box.directory();
    box.write("leak", "plain-4711-a\nsealed-4711-b\nlocked-4711-c\nfetched-4711\n");
    box.cd("app");
    box.write(
        ".setenv.toml", "[profiles.dev]\nC_TOKEN = { command = 'echo fetched-$((4710+1))' }\n");
    box.write(".env.local", "DB_PASSWORD=plain-4711-a\n");
    box.write(".env.prod", "LOCKED=locked-4711-c\n");
    box.setenv("allow").ok();
    box.setenv("add", "dev", "SEALED", "sealed-4711-b", "--secret").ok();
    box.setenv("secret", "lock", "prod").ok();
    git("add ../leak .setenv.toml .env.prod.age");
    assertThat(box.cd(top).setenv("secret", "scan").lines())
        .containsExactly(
            "leak:1: the value of DB_PASSWORD (••••••)",
            "leak:2: the value of SEALED (••••••)",
            "leak:3: the value of LOCKED (••••••)");
    assertThat(box.setenv("secret", "scan", "--resolve").out())
        .contains("leak:4: the value of C_TOKEN");
    box.cd("app").setenv("deny").ok();
    Result unapproved = box.setenv("secret", "scan", "--resolve");
    assertThat(unapproved.lines()).hasSize(1);
    assertThat(unapproved.err()).contains("secrets cannot be looked for");
  }

  @Test
  void outsideARepositoryItSaysSo() {
    assertThat(box.cd("~/").setenv("secret", "scan").failed(1)).contains("not in a git repository");
  }
}
