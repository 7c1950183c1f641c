package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.approval.SharedApproval;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.testing.Shell;
import dev.setenv.workspace.Workspace;
import org.junit.jupiter.api.Test;

/** What needs no second approval. {@link ApprovalGuardTest} has what does. */
class ApprovalTest extends ApprovalFixture {
  @Test
  void anIgnoredFileIsTheUsersToCreateEditAndDelete() {
    box.write(".env.local", "A=mine\n");
    assertAllowed();
    box.write(".env.local", "A=edited\n");
    sh("cp .env.dev .env");
    assertAllowed();
    allow();
    sh("rm .env.local .env");
    assertAllowed();
  }

  @Test
  void anIgnoredFileThatAValueNamesIsTheUsersToo() {
    pull("echo \"vars.T = { file = 'token' }\" | cat - .setenv.toml >new; mv new .setenv.toml");
    allow();
    box.write("token", "rotated");
    assertAllowed();
    pull("echo theirs >token");
    assertBlocked("changed: token");
  }

  @Test
  void gitIsAskedOncePerEdit() {
    box.write(".env.local", "A=mine\n");
    assertAllowed();
    box.environment.put("PATH", "/nowhere");
    assertAllowed();
    box.write(".env.local", "A=again\n");
    assertBlocked("new: .env.local");
  }

  @Test
  void noScriptDependsOnWhatGitStatusOrGitAddWrites() {
    box.write(".env.local", "A=mine\n");
    Workspace workspace = open();
    assertThat(workspace.trust().isAllowed()).isTrue();
    assertThat(workspace.snapshot().files().keySet())
        .contains(box.path(".env.local"))
        .noneMatch(file -> file.startsWith(box.path(".git")));
    assertThat(workspace.snapshot().others()).doesNotContainKey(box.path(".git/index.lock"));
  }

  @Test
  void theHookFollowsOwnEditsAndNamesTheFileThatWasPulled() {
    String script =
        """
        eval "$(setenv hook bash)"
        prompt() { eval "$PROMPT_COMMAND"; echo "A=${A-}"; }
        prompt; echo A=mine >.env.local; prompt
        (cd ../origin; echo A=theirs >.env.local; git add -Af; git commit -qm next); git pull -q
        prompt
        """;
    var result = box.script(Shell.BASH, script).ok();
    assertThat(result.lines()).containsExactly("A=1", "A=mine", "A=");
    assertThat(result.err()).containsOnlyOnce("since it was allowed (new: .env.local)");
  }

  @Test
  void commentsAndSpacingAreNoChange() {
    box.write(".env.dev", "# why\r\n\r\n  A = 1 # one\r\nB='two'");
    box.write(".setenv.toml", "# ours\n[ project ]\n  default='dev'  # for now\n");
    assertAllowed();
    for (String changed :
        new String[] {
          "B='two'\nA=1\n",
          "A=1\nB=\"two\"\n",
          "A=1\nB='two '\n",
          "A=1#\nB='two'\n",
          "A=1\n#B='two'\n"
        }) {
      box.write(".env.dev", changed);
      assertBlocked("(changed: .env.dev)");
    }
    box.write(".setenv.toml", "[project]\ndefault = 'dev'\n[profiles.empty]\n");
    assertBlocked("(changed: .setenv.toml, and 1 more)");
  }

  @Test
  void movingBetweenBranchesAsksOnce() {
    sh(
        "git checkout -qb other; git mv .env.dev .env.qa; echo A=2 >.env.ci; git add .; git commit -qm 2");
    assertBlocked("new: .env.ci, and 2 more");
    allow();
    for (String branch : new String[] {"main", "other"}) {
      sh("git checkout -q " + branch);
      assertAllowed();
    }
  }

  @Test
  void onlyTheLatestVersionsAreKept() {
    box.environment.put("PATH", "/nowhere");
    for (int i = 0; i <= SharedApproval.VERSIONS_KEPT; i++) {
      box.write(".env.dev", "A=v" + i);
      allow();
    }
    box.write(".env.dev", "A=v1");
    assertAllowed();
    box.write(".env.dev", "A=v0");
    assertBlocked("changed: .env.dev");
  }

  @Test
  void worktreesShareVersionsAndDenyWithdrawsThemAll() {
    box.write(".env.local", "A=main\n");
    allow();
    sh(
        "git worktree add -q ../tree; git worktree add -q ../third; ln -s ../app/.env.local ../tree");
    box.cd("../tree").write("../app/.env.local", "A=linked\n");
    assertAllowed();
    box.write(".env.dev", "A=tree\n");
    assertBlocked("changed: .env.dev");
    allow();
    box.cd("../third").setenv("allow", "--strict").ok();
    box.cd("../app").write(".env.dev", "A=tree\n");
    assertAllowed();

    box.cd("../tree").setenv("deny").ok();
    for (String checkout : new String[] {"../tree", "../third", "../app"}) {
      box.cd(checkout);
      assertBlocked("is not allowed");
    }
    assertThat(Disk.list(box.path("~/.setenv/approvals"))).isEmpty();
    assertThat(Disk.list(box.path(".git"))).noneMatch(name -> name.contains("setenv"));
    allow();
    sh("git checkout -q .env.dev");
    assertBlocked("changed: .env.dev");
  }

  @Test
  void theWorktreesOfABareRepositoryShareToo() {
    sh(
        "git clone -q --bare . ../bare; cd ../bare; git worktree add -q ../a; git worktree add -q ../b");
    box.cd("../a");
    allow();
    box.cd("../b").write(".env.local", "A=mine\n");
    assertAllowed();
  }

  @Test
  void aStrictApprovalCoversEveryByteOfOneDirectory() {
    sh("setenv allow --strict; setenv add dev C 3");
    assertAllowed();
    box.write(".env.local", "A=mine\n");
    assertThat(box.setenv("run", "--", "true").failed(1))
        .contains("new: .env.local", "'setenv allow --strict'");
    assertThat(box.setenv("allow").ok().err()).contains("no longer strict");
    box.write(".env.local", "A=again\n");
    assertAllowed();
  }

  @Test
  void anApprovalOfTheFirstFormatIsStrictUntilTheNextAllow() {
    open().trust().approvals().withdraw(box.directory());
    StringBuilder record = new StringBuilder("setenv approval 1\nroot " + box.directory() + "\n");
    for (String name : new String[] {".setenv.toml", ".env.dev"}) {
      record.append("file " + box.path(name) + " " + Sha256.of(box.read(name)) + "\n");
    }
    box.write("~/.setenv/approvals/" + Sha256.of(box.directory().toString()), record + "end\n");
    box.setenv("add", "dev", "C", "3").ok();
    assertAllowed();
    sh("echo '# note' >>.env.dev");
    assertBlocked("changed: .env.dev");
    allow();
    sh("echo '# another' >>.env.dev");
    assertAllowed();
  }

  @Test
  void editCreatesAProjectsFileFromAnyOfItsDirectories() {
    box.environment.put("EDITOR", box.program("~/editor", "echo A=typed >>\"$1\"").toString());
    box.cd("src").setenv("edit", ".env.local").ok();
    box.setenv("edit", "../.env.qa").ok();
    assertThat(box.setenv("edit", "notes.txt").failed(1)).contains("nor a file of this project");
    assertThat(box.cd("..").read(".env.local")).isEqualTo("A=typed\n");
    assertThat(sh("stat -c %a .env.local .env.qa").lines()).containsOnly("600");
    assertAllowed();
  }
}
