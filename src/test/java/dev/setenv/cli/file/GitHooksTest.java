package dev.setenv.cli.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GitHooksTest extends FilesTest {
  private static final String CONFIG =
      """
      [project]
      branches = { main = "dev", "release/*" = "staging", live = "prod" }
      [profiles.prod]
      _.protect = true
      """;

  @BeforeEach
  void makeRepository() {
    box.write(".env.staging", "WHO=staging\n");
    box.write(".setenv.toml", CONFIG);
    sh("git init -q -b main; git add .setenv.toml; git commit -qm first");
  }

  @Test
  void aCheckoutSwitchesFilesOnlyWhereThatIsSafe() {
    box.setenv("git", "install", "checkout").ok();
    assertThat(git("checkout -qb release/0").err()).contains("not allowed");
    assertThat(box.path(".env")).doesNotExist();
    box.setenv("allow").ok();
    git("checkout -qb release/1");
    assertThat(box.read(".env")).contains("WHO=staging");
    assertThat(git("checkout -qb live").err()).contains("protected");
    assertThat(git("checkout -qb unmapped").err()).isEmpty();
    git("checkout -q --detach main");
    append(".env", "MINE=1\n");
    assertThat(git("checkout -q main").err()).contains("unsaved changes");
    assertThat(box.read(".env")).isEqualTo("# setenv:staging\nWHO=staging\nMINE=1\n");
    file("save").ok();
    git("checkout -q -- .setenv.toml");
    assertThat(box.read(".env")).contains("WHO=staging");
    git("checkout -q main");
    assertThat(box.read(".env")).contains("WHO=dev");
  }

  @Test
  void aCheckoutLeavesAHandWrittenFile() {
    box.write(".env", "MINE=1\n");
    sh("setenv allow; setenv git install checkout");
    assertThat(git("checkout -qb release/1").err()).contains("hand-written");
    assertThat(box.read(".env")).isEqualTo("MINE=1\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#!/usr/bin/env bash\nset -eu\necho \"$3\" > ran\nexit 0\n",
        "#!/usr/bin/python3\nimport sys\nprint(sys.argv[3], file=open('ran', 'w'))\n"
      })
  void anExistingHookInHooksPathStillRunsAndComesBackUnchanged(String hook) {
    box.write("my hooks/post-checkout", hook);
    sh(
        "chmod +x my*/*; git config core.hooksPath 'my hooks'; setenv allow; mkdir sub; cd sub; setenv git install checkout; setenv git install checkout");
    assertThat(git("checkout -qb release/1").err()).containsOnlyOnce("Switched files");
    assertThat(box.read("my hooks/post-checkout")).doesNotContain(Sandbox.CHECKOUT.toString());
    assertThat(box.read("ran")).isEqualTo("1\n");
    box.setenv("git", "uninstall").ok();
    assertThat(box.read("my hooks/post-checkout")).isEqualTo(hook);
    assertThat(Disk.list(box.path("my hooks"))).containsExactly("post-checkout");
  }

  @Test
  void itWorksFromAWorktreeForAProjectInASubdirectory() {
    String app = "it's $(an) app";
    box.write(app + "/.setenv.toml", CONFIG);
    box.write(app + "/.env.staging", "WHO=app\n");
    sh("git add */.setenv.toml; git commit -qm app; git worktree add -q ../tree");
    box.environment.put("SETENV_HOME", box.root + "/moved");
    box.cd("../tree/" + app);
    sh("setenv allow; setenv git install checkout");
    git("checkout -qb release/1");
    assertThat(box.read(".env")).isEqualTo("# setenv:staging\nWHO=app\n");
    assertThat(box.root.resolve("work/.env")).doesNotExist();
  }

  @Test
  void addingAWorktreeIsQuiet() {
    sh("setenv git install checkout");
    assertThat(git("worktree add -q -b release/1 ../first").err()).isEmpty();
    sh("setenv allow");
    assertThat(git("worktree add -q -b release/2 ../second").err()).isEmpty();
    box.cd("../second");
    assertThat(git("checkout -qb release/3").err()).contains("Switched files to 'staging'");
  }

  @Test
  void theCommitHookStopsASecretAndGoesWithoutATrace() {
    List<String> before = Disk.list(box.path(".git/hooks"));
    box.setenv("git", "install").ok();
    box.run("shellcheck", ".git/hooks/pre-commit", ".git/hooks/post-checkout").ok();
    box.write("notes.txt", "nothing\n");
    git("add notes.txt");
    git("commit -qm notes");
    box.write("notes.txt", "token: ghp_" + "k3Jd9Qw7Zx1Lm5Np8Rt2Vb6Yc4Hf0Gs7Ua9E" + "\n");
    Result refused = box.run("git", "commit", "-qam", "leak");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("notes.txt:1");
    box.setenv("git", "uninstall").ok();
    assertThat(Disk.list(box.path(".git/hooks"))).isEqualTo(before);
  }

  @Test
  void wrongCallsAreNamed() {
    assertThat(box.setenv("git", "install", "push").failed(2))
        .contains("checkout, commit or merge");
    assertThat(box.cd("~/").setenv("git", "install").failed(1)).contains("not in a git repository");
  }

  /** As a GUI client runs it: no setenv on PATH, and none of the shell's variables. */
  private Result git(String words) {
    List<String> command =
        new ArrayList<>(List.of("env", "-u", "SETENV_HOME", "PATH=/usr/bin:/bin", "git"));
    command.addAll(Lines.words(words, ' '));
    return box.run(command, "").ok();
  }
}
