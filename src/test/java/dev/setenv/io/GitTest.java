package dev.setenv.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.setenv.git.Git;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.text.Lines;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GitTest extends SandboxTest {
  private Git git;

  /** A repository that names a program, which leaves a mark, wherever git takes one. */
  @BeforeEach
  void makeRepository() {
    box.environment.put("MARK", box.program("~/mark", "touch \"$HOME/ran\"; exit 1").toString());
    box.write(".gitattributes", "* filter=x diff=x\n");
    box.write(".gitignore", ".env\n");
    sh(
        """
        git init -q; echo 1 >a; git add .; git commit -qm first; echo 2 >a; git add a; echo 3 >a
        for key in core.fsmonitor core.pager pager.diff diff.external diff.x.command \\
            diff.x.textconv filter.x.clean filter.x.smudge; do
          git config $key "$MARK"
        done
        cp "$MARK" .git/hooks/post-index-change
        """);
    git = Git.in(box.directory(), box.environment);
  }

  /** A folder with the same files stands in for the root of macOS. */
  @Test
  void applesStandInForGitCountsOnlyWithTheDeveloperTools() {
    box.program("mac/usr/bin/xcode-select", "");
    String path = box.program("mac/usr/bin/git", "").getParent().toString();
    Git apples = Git.in(box.directory(), Map.of("PATH", path));
    assertThat(apples.isInstalled()).isFalse();

    box.program("mac/Library/Developer/CommandLineTools/usr/bin/git", "");
    assertThat(apples.isInstalled()).isTrue();
  }

  @Test
  void noQuestionRunsAProgramThatTheRepositoryNames() {
    box.setenv("secret", "scan").ok();
    box.setenv("secret", "scan", "--staged").ok();
    assertThat(List.of(git.tracks("a"), git.ignores(".env"), git.wouldAdd("b"))).containsOnly(true);
    assertThat(List.of(git.tracks("?"), git.ignores("a"), git.wouldAdd(".env")))
        .containsOnly(false);
    assertThat(box.path("~/ran")).doesNotExist();

    box.run("git", "ls-files");
    assertThat(box.path("~/ran")).as("what a plain git does").exists();
  }

  @Test
  void aPartialCloneFetchesNothing() {
    sh(
        """
        git config remote.origin.url .; git config remote.origin.promisor true
        git config remote.origin.uploadpack "$MARK"
        """);
    String missing = "1".repeat(40);
    git.ask(List.of("cat-file", "--batch"), missing + "\n");
    assertThat(box.path("~/ran")).doesNotExist();

    box.run("git", "-c", "core.fsmonitor=", "cat-file", "-p", missing);
    assertThat(box.path("~/ran")).as("what a plain git does").exists();
  }

  @Test
  void aQuestionThatCouldRunOneIsRefused() {
    for (String question : List.of("status", "ls-files -m", "cat-file --textconv :a", "diff -p")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> git.ask(Lines.words(question, ' '), ""));
    }
  }

  private void sh(String script) {
    box.script(Shell.BASH, "set -e\n" + script).ok();
  }
}
