package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** From dotenv files that git ignores to a team's first commit. */
class FirstShareTest extends TeamTest {
  @BeforeEach
  void start() {
    git("init -q -b main");
    box.write(".gitignore", ".env*\n");
  }

  private void dev(String text) {
    box.write(".env.dev", text);
    setenv("allow").ok();
  }

  @Test
  void encryptSaysWhatStaysBehindAndShareMovesIt() {
    box.write(".env", "PRICE=base\n");
    dev("PORT=3000\nAPI_TOKEN=dev-token\nURL=http://localhost:${PORT}\nPRICE='$5'\n");
    Map<String, String> before = values("dev");
    assertThat(setenv("secret encrypt dev --yes").ok().err())
        .contains("teammates will not get PORT, URL, PRICE", "secret encrypt dev --share");
    assertThat(setenv("secret encrypt dev --share").status()).isNotZero();
    setenv("secret encrypt dev --share --dry-run").ok();
    assertThat(box.read(CONFIG)).doesNotContain("PORT");

    assertThat(setenv("secret encrypt dev --share --yes").ok().out()).contains("Moved 3 values");
    assertThat(box.path(".env.dev")).doesNotExist();
    assertThat(values("dev")).isEqualTo(before);
    setenv("add dev HOST localhost").ok();
    assertThat(box.read(CONFIG)).contains("PORT", "HOST").doesNotContain("dev-token");
  }

  @Test
  void shareLeavesWhatMayBeSecretOrIsSetTwice() {
    project("[profiles.dev]\nTEAMS = 'theirs'\n");
    dev("HOST=db\nDB=postgres://app:Zq81xkeW4@${HOST}\nAPI_TOKEN=dev-token\nTEAMS=mine\nPIN=1\n");
    Map<String, String> before = values("dev");
    assertThat(setenv("secret encrypt dev PIN --share --yes").ok().err())
        .contains("will not get DB, API_TOKEN, TEAMS");
    assertThat(box.read(CONFIG))
        .contains("HOST", "PIN = { age")
        .doesNotContain("Zq81xkeW4", "dev-token", "mine");
    assertThat(values("dev")).isEqualTo(before);
  }

  @Test
  void shareLeavesAFileThatAFrameworkReads() {
    box.write(".env.development", "VITE_PORT=3000\n");
    project("[project]\nframework = 'vite'\n");
    assertThat(setenv("secret encrypt development --share --yes").ok().err())
        .contains("git add -f .env.development");
    assertThat(box.read(".env.development")).contains("VITE_PORT");
  }

  @Test
  void shareLeavesAFileThatComposeReads() {
    box.write("compose.yaml", "services:\n  web:\n    image: web\n    env_file: .env.dev\n");
    dev("PORT=3000\n");
    assertThat(setenv("secret encrypt dev --share --yes").ok().err()).contains("git add -f");
    assertThat(box.read(".env.dev")).contains("PORT");
  }

  @Test
  void aRemovedKeyIsAWarningOnlyOnceSecretsWereCommitted() {
    commit();
    project("[profiles.dev]\n");
    add("dev", "A", "1");
    String other = keygen().recipient();
    for (boolean committed : new boolean[] {false, true}) {
      setenv("secret recipients add " + other).ok();
      if (committed) {
        commit();
      }
      assertThat(setenv("secret recipients rm " + other).ok().err().contains("older versions"))
          .isEqualTo(committed);
      assertThat(setenv("validate").out().contains("was removed")).isEqualTo(committed);
    }
  }

  @Test
  void aOneLetterValueIsNotFoundInsideCiphertext() {
    project("[profiles.dev]\n[profiles.old]\n");
    add("old", "A", "x");
    setenv("rm old --yes").ok();
    assertThat(setenv("add dev A a --secret").ok().err()).doesNotContain("plain text");
  }
}
