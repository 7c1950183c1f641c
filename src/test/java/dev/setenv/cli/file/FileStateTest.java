package dev.setenv.cli.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Asking which profile the files hold, and going back to it. */
class FileStateTest extends SandboxTest {
  @BeforeEach
  void twoProfiles() {
    box.config("");
    box.write(".env.dev", "WHO=dev\n");
    box.write(".env.prod", "WHO=prod\n");
  }

  @Test
  void theProfileInTheFilesIsNamedMarkedAndReported() {
    assertThat(box.setenv("file", "current").ok().out()).isEqualTo("No profile active\n");
    assertThat(compact(box.setenv("file", "use", "prod", "--json")))
        .startsWith("{\"profile\":\"prod\",\"dryRun\":false,\"files\":[{")
        .contains("/.env\",\"action\":\"created\"");
    assertThat(box.setenv("file", "current").out()).isEqualTo("prod\n");
    assertThat(compact(box.setenv("file", "current", "--json")))
        .startsWith("{\"profile\":\"prod\"")
        .contains("\"state\":\"clean\"");
    assertThat(box.setenv("file", "list").lines())
        .containsExactly("Available profiles:", "    dev", "  * prod  .env (clean)");
    Result current = box.setenv("current", "--verbose").ok();
    assertThat(current.out()).isEqualTo("No profile active\n");
    assertThat(current.err()).contains("'setenv file use' here wrote 'prod'");
  }

  @Test
  void aTargetIsRememberedSoThatNoOtherFileAppears() {
    box.setenv("file", "use", "dev", "--target", ".env.local").ok();
    box.setenv("file", "use", "prod").ok();
    assertThat(box.read(".env.local")).contains("WHO=prod");
    assertThat(box.path(".env")).doesNotExist();
    box.setenv("file", "use", "dev", "--target", ".env").ok();
    assertThat(box.setenv("file", "current").err()).contains(".env (dev", ".env.local (prod");
    box.setenv("file", "use", "prod").ok();
    assertThat(box.read(".env")).contains("WHO=prod");
  }

  @Test
  void editsAreDiscardedIntoABackupAndEachTargetIsWrittenAsBefore() {
    box.write(".env.base", "BASE=1\n");
    box.setenv("file", "use", "dev", "--resolved").ok();
    String resolved = box.read(".env");
    assertThat(box.setenv("file", "restore", "--edits").out()).isEqualTo("No edits to discard\n");
    box.write(".env", resolved + "MINE=1\n");
    box.setenv("file", "restore", "--edits", "--dry-run").ok();
    assertThat(box.read(".env")).contains("MINE=1");
    assertThat(box.setenv("file", "restore", "--edits").ok().err()).contains("in a backup");
    assertThat(box.read(".env")).isEqualTo(resolved).contains("BASE=1");
    box.setenv("file", "restore").ok();
    assertThat(box.read(".env")).isEqualTo(resolved + "MINE=1\n");
  }

  @Test
  void statusColoursEachConditionOnATerminalOnly() {
    box.setenv("file", "use", "dev", "--target=a.env", "--target=b.env", "--target=c.env").ok();
    box.write("b.env", "WHO=me\n");
    Disk.delete(box.path("c.env"));
    assertThat(onTerminal("setenv status"))
        .contains("\033[32mclean\033[0m", "\033[33mmodified\033[0m", "\033[31mmissing\033[0m");
    assertThat(onTerminal("NO_COLOR=1 setenv status; setenv status | cat"))
        .contains("modified")
        .doesNotContain("\033");
  }

  @Test
  void aWorktreeListsTheMainCheckoutsProfilesWhenAsked() {
    box.script(Shell.BASH, "git init -q; git commit -qm a --allow-empty; git worktree add -q ../w")
        .ok();
    box.cd("../w").write(".env.own", "");
    assertThat(box.setenv("list", "--root").ok().out()).contains("prod").doesNotContain("own");
    assertThat(box.setenv("file", "list", "--root").ok().out()).contains("prod");
    assertThat(box.setenv("list").ok().out()).contains("own").doesNotContain("prod");
  }

  private String onTerminal(String command) {
    return box.run("script", "-qec", command, "/dev/null").ok().out();
  }

  private static String compact(Result result) {
    return result.ok().out().replaceAll("\\s", "");
  }
}
