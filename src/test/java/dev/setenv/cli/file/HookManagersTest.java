package dev.setenv.cli.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the real husky, lefthook and pre-commit. */
class HookManagersTest extends FilesTest {
  private static final String HUSKY = "node " + Sandbox.NODE_MODULES.resolve("husky/bin.js");

  @BeforeEach
  void makeRepository() {
    box.write(".setenv.toml", "[project]\nbranches = { other = 'dev' }\n");
    box.write(".gitignore", ".env*\n");
    sh("git init -q -b main; git add .; git commit -qm first; setenv allow");
  }

  @Test
  void theHooksOutliveHuskyAndNameNoPathOfThisMachine() {
    box.environment.put("SETENV_HOME", box.path("~/.setenv").toString());
    box.write(".husky/pre-commit", "echo theirs >ran\n");
    assertThat(box.setenv("git", "install").ok().err()).contains("only after 'npm install'");
    assertThat(doctor()).contains("husky is not set up");
    sh(HUSKY + "; setenv git install; " + HUSKY);
    assertThat(doctor()).contains("git runs the commit hook", "git runs the checkout hook");
    assertThat(box.read(".husky/pre-commit") + box.read(".husky/post-checkout"))
        .doesNotContain(box.root.toString(), Sandbox.CHECKOUT.toString());
    box.run("shellcheck", "--shell=sh", ".husky/pre-commit", ".husky/post-checkout").ok();

    // As a GUI client has it.
    String path = box.environment.put("PATH", "/usr/bin:/bin");
    sh("git add .husky; git commit -qm hooks");
    assertThat(box.read("ran")).isEqualTo("theirs\n");
    assertBothHooksWork();

    box.environment.put("PATH", path);
    sh("setenv git uninstall");
    assertThat(box.read(".husky/pre-commit")).isEqualTo("echo theirs >ran\n");
    assertThat(box.path(".husky/post-checkout")).doesNotExist();
    assertThat(doctor()).doesNotContain("git hooks");
  }

  @Test
  void doctorNoticesAHookThatWasLostOrIsAboutToBe() {
    sh("setenv git install commit; " + HUSKY);
    assertThat(doctor()).contains("the commit hook is lost", "Fix: setenv git install commit");
    sh("mv .git/hooks/pre-commit .husky/_/; rm .git/setenv-hooks");
    assertThat(doctor()).contains("the next 'npm install' ends it");
    sh("setenv git install commit; rm .husky/pre-commit");
    assertThat(doctor()).contains("the commit hook is lost").doesNotContain("checkout hook");
  }

  @ParameterizedTest
  @CsvSource({
    "lefthook.yml, '', lefthook install",
    ".pre-commit-config.yaml, 'repos:', pre-commit install -t pre-commit -t post-checkout"
  })
  void theLinesForAnotherManagerWorkOnceTheyAreAdded(String config, String start, String install) {
    if (config.startsWith("lefthook")) {
      Path tools = Tools.program("lefthook", "lefthook").getParent();
      box.environment.merge("PATH", ":" + tools, String::concat);
    }
    box.write(config, start + "\n");
    Result printed = box.setenv("git", "install").ok();
    assertThat(printed.err()).contains("not installed yet", "Add these lines to " + config);
    assertThat(box.path(".git/hooks/pre-commit")).doesNotExist();
    append(config, printed.out());
    assertThat(doctor()).contains("has not installed it");
    sh("git add .; git commit -qm hooks; " + install);
    assertThat(doctor()).contains("git runs the commit hook", "git runs the checkout hook");
    assertBothHooksWork();
  }

  private void assertBothHooksWork() {
    sh("git checkout -qb other");
    assertThat(box.read(".env")).contains("WHO=dev");
    box.write("notes.txt", "token: ghp_" + "k3Jd9Qw7Zx1Lm5Np8Rt2Vb6Yc4Hf0Gs7Ua9E" + "\n");
    sh("git add notes.txt");
    Result refused = box.run("git", "commit", "-qm", "leak");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err() + refused.out()).contains("notes.txt:1");
  }

  private String doctor() {
    return box.setenv("doctor").out();
  }
}
