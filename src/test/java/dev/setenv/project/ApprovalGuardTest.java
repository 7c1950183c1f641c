package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways for someone else's text to pass for the user's own. Each needs approval. */
class ApprovalGuardTest extends ApprovalFixture {
  @Test
  void aPullThatStartsTrackingAnIgnoredFile() {
    box.write(".env.local", "A=mine\n");
    allow();
    pull("echo A=theirs >.env.local");
    assertBlocked("changed: .env.local");
  }

  @Test
  void anEditOfAFileThatWasAddedByForce() {
    box.write(".env.local", "A=mine\n");
    assertAllowed();
    sh("git add -f .env.local; echo B=more >>.env.local");
    assertBlocked("new: .env.local");
  }

  @Test
  void aRuleThatArrivesTogetherWithItsFile() {
    pull("echo '*' >.gitignore; echo A=theirs >.env.dev");
    assertBlocked("changed: .env.dev");
  }

  @Test
  void aFileThatIsNotIgnoredOrIsRemoved() {
    box.write(".env.qa", "A=1\n");
    assertBlocked("new: .env.qa");
    sh("rm .env.qa .env.dev");
    assertBlocked("removed: .env.dev");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"git reset -q HEAD~", "git rm -q --cached .env", "git reset -q HEAD~; unix2dos"})
  void whatGitWroteAndNoLongerTracks(String untrack) {
    pull("echo A=theirs >.env");
    sh("unix2dos() { printf 'A=theirs\\r\\n' >.env; }; " + untrack);
    assertBlocked("new: .env");
  }

  @Test
  void aPulledFileThatASwitchOfFilesKeepsAsTheBase() {
    pull("echo A=theirs >.env; echo .env.base >>.gitignore");
    box.setenv("file", "use", "dev", "--yes").ok();
    assertBlocked("new: .env.base");
  }

  @Test
  void aCheckoutThatHasNotWrittenItsIndexYet() {
    sh("touch .git/index.lock; echo A=theirs >.env");
    assertBlocked("new: .env");
    sh("rm .git/index.lock");
    assertAllowed();
  }

  @Test
  void anIgnoredLinkToWhatIsNotTheUsers() {
    pull("mkdir conf; echo A=1 >conf/values; ln -s conf/values step.local; ln -s conf up.local");
    box.write("../outside", "A=1\n");
    box.write("conf/mine.local", "A=mine\n");
    for (String target :
        new String[] {"conf/values", "step.local", "../outside", "up.local/mine.local"}) {
      sh("ln -sf " + target + " .env");
      assertBlocked("new: .env");
    }
    sh("ln -sf conf/mine.local .env");
    assertAllowed();
  }

  @Test
  void aTrackedLinkToAnIgnoredFile() {
    box.write("token", "A=private\n");
    pull("ln -s token .env");
    assertBlocked("new: .env");
  }

  @Test
  void aFileOfASubmoduleThatTheOuterRepositoryIgnores() {
    sh(
        """
        git init -q ../lib; git -C ../lib commit -qm 1 --allow-empty
        git -c protocol.file.allow=always submodule add -q "$PWD/../lib" env
        echo "dir = 'env'" >>.setenv.toml
        """);
    allow();
    sh("cd ../lib; echo A=theirs >.env; git add .; git commit -qm 2; git -C ../app/env pull -q");
    assertBlocked("new: env/.env");
    sh("rm env/.git");
    assertBlocked("new: env/.env");
  }

  @ParameterizedTest
  @ValueSource(strings = {"git init -q", "echo 'gitdir: ../.git' >.git"})
  void aNestedRepositoryThatCameLater(String repository) {
    sh("echo \"dir = 'env'\" >>.setenv.toml");
    allow();
    sh("mkdir env; cd env; " + repository + "; echo '*' >.gitignore; echo A=theirs >.env");
    assertBlocked("new: env/.env");
  }

  @Test
  void anArchiveThatShipsItsOwnRepository() {
    sh("cd ..; echo A=theirs >origin/.env; rm -rf app; cp -R origin app");
    assertBlocked("new: .env");
  }

  @Test
  void anArchiveThatBringsARepositoryWhereThereWasNone() {
    sh("rm -rf .git");
    allow();
    sh("cp -R ../origin/.git .; echo A=theirs >.env");
    assertBlocked("new: .env");
  }

  @Test
  void aDirectoryThatOnlyClaimsToBeAWorktree() {
    sh("git worktree add -q ../tree; cp -R ../tree ../copy");
    box.cd("../copy");
    assertBlocked("is not allowed");
  }

  /** A hard link stands in for a file system that takes two spellings for one name. */
  @ParameterizedTest
  @ValueSource(strings = {"echo A=1 >.ENV", "echo A=1 >.env.teſt.local"})
  void anotherSpellingOfATrackedName(String tracked) {
    pull(tracked);
    sh("ln .env.te*.local .env 2>/dev/null || cp .ENV .env");
    assertBlocked(".env");
    assertThat(open().trust().approvals().unapproved(open().project().orElseThrow()))
        .anyMatch(file -> file.file().endsWith(".env"));
  }

  @Test
  void anEnvironmentThatPointsGitElsewhere() {
    pull("echo A=theirs >.env");
    box.environment.put("GIT_INDEX_FILE", box.path("../empty").toString());
    box.environment.put("GIT_LITERAL_PATHSPECS", "1");
    sh("echo B=2 >>.env");
    assertBlocked("new: .env");
  }

  @Test
  void aDamagedIndexOrApproval() {
    sh("echo A=mine >.env; echo damaged >.git/index");
    assertBlocked("new: .env");
    sh("rm .env; sed -i '$d' ~/.setenv/approvals/*.shared");
    assertBlocked("is not allowed");
  }

  @Test
  void aDenialWhileTheEditorIsOpen() {
    edit("setenv deny");
    assertBlocked("is not allowed");
    assertThat(Disk.list(box.path("~/.setenv/approvals"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"echo A=theirs >.env.dev", "git rm -q .setenv.toml"})
  void aCheckoutWhileTheEditorIsOpen(String change) {
    sh("git checkout -qb other; " + change + "; git commit -qam 2; git checkout -q main");
    edit("git checkout -q other");
    assertBlocked("changed: .env.dev");
  }

  private void edit(String meanwhile) {
    String editor = meanwhile + "; echo C=3 >>\"$1\"";
    box.environment.put("EDITOR", box.program("~/editor", editor).toString());
    box.setenv("edit", "dev").ok();
  }
}
