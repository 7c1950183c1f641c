package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  /** setenv does not run between the pull and the last step. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cp .env .env.example | git rm -q --cached .env",
        "cp .env .env.example | git rm -q --cached .env; git commit -qm untrack",
        "echo '# $Id$' >>.env; echo '.env ident' >.gitattributes | git reset -q HEAD~",
        ": | git reset -q HEAD~; sed -i '1i # note' .env; git commit -qm later --allow-empty",
        ": | git reset -q HEAD~; echo B=mine >>.env; rm ~/.setenv/approvals/*.own",
        ": | git config core.logAllRefUpdates false; git reset -q HEAD~; rm -r .git/logs; echo >>.env",
        "mv .env .ENV | git reset -q HEAD~; mv .ENV .env; echo '# note' >>.env"
      })
  void whatGitWroteWhateverBecameOfItsBytes(String upstream, String untrack) {
    pull("echo A=theirs >.env; " + upstream);
    sh(untrack);
    assertBlocked("new: .env");

    allow();
    sh("echo C=mine >>.env");
    assertAllowed();
  }

  @Test
  void whatGitWroteInASubdirectory() {
    sh("mkdir api; echo \"[project]\" >api/.setenv.toml; git add api; git commit -qm api");
    box.cd("api");
    allow();
    sh("echo A=theirs >.env; git add -f .env; git commit -qm 2; git reset -q HEAD~; echo >>.env");
    assertBlocked("new: .env");
  }

  @Test
  void aFileThatWasRefusedAndNeverCommitted() {
    sh("cd ../origin; echo A=theirs >.env; git add -f .env; git commit -qm 2");
    sh("git pull -q --squash");
    assertBlocked("new: .env");
    sh("git reset -q; echo '# note' >>.env");
    assertBlocked("new: .env");
  }

  @ParameterizedTest
  @ValueSource(strings = {"*", "*\n!*/", "/work/"})
  void anArchiveInAFolderThatAnOuterRepositoryIgnores(String rules) {
    box.write("../outer/.gitignore", rules + "\n");
    box.write("../outer/work/app/.setenv.toml", "[project]\n");
    box.cd("../outer/work/app");
    sh("git init -q ../..");
    allow();
    box.write(".env.dev", "A=theirs\n");
    assertBlocked("new: .env.dev");

    sh("git add -f .setenv.toml");
    allow();
    box.write(".env.dev", "A=mine\n");
    assertAllowed();

    // The repository has its mark now, as it has under an approval of 0.2.0.
    sh("git rm -q --cached .setenv.toml");
    box.write(".env.dev", "A=theirs again\n");
    assertBlocked("changed: .env.dev");
  }

  @Test
  void butNotACopyOfTheExampleAfterTheTeamStoppedTrackingTheFile() {
    pull("echo A=old >.env");
    pull("echo A=shared >.env");
    allow();
    pull("mv .env .env.example");
    sh("cp .env.example .env");
    assertAllowed();
    sh("echo B=mine >>.env");
    assertAllowed();
  }

  @Test
  void butNotWhatARecordOfTheFirstFormatCallsTheUsers() {
    box.write(".env", "A=mine\n");
    assertAllowed();
    sh("sed -i '1s/2$/1/; /^checked/d' ~/.setenv/approvals/*.own; git add -f .env");
    assertAllowed();
    sh("git reset -q; echo B=1 >>.env");
    assertAllowed();
  }

  @Test
  void butNotTheUsersOwnTextThatWasCommittedByMistake() {
    box.write(".env", "A=mine\n");
    assertAllowed();
    sh("git add -f .env; git commit -qm oops; git reset -q HEAD~");
    for (String line : new String[] {"B=1", "C=2"}) {
      sh("echo " + line + " >>.env");
      assertAllowed();
    }
  }

  @Test
  void butNotTheUsersEditOfAnApprovedFileOnceGitStopsTrackingIt() {
    pull("echo A=shared >.env");
    allow();
    sh("echo A=mine >.env");
    assertBlocked("changed: .env");
    sh("git rm -q --cached .env");
    assertAllowed();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"git restore --source=origin/main .env", "git merge -q --squash origin/main"})
  void whatGitWroteOverAnApprovedFileWithoutACommit(String write) {
    pull("echo A=shared >.env");
    allow();
    sh("(cd ../origin; echo A=theirs >.env; git commit -qam 3); git fetch -q; " + write);
    assertBlocked("changed: .env");
    sh("git rm -qf --cached .env; echo '# note' >>.env");
    assertBlocked("changed: .env");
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
