package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.approval.Approvals;
import dev.setenv.home.Scope;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.workspace.Workspace;
import org.junit.jupiter.api.BeforeEach;

/** An allowed clone in {@code app}, and the repository in {@code origin} that it pulls from. */
abstract class ApprovalFixture extends SandboxTest {
  @BeforeEach
  void cloneAndAllow() {
    box.write("origin/.setenv.toml", "[project]\ndefault = 'dev'\n");
    box.write("origin/.env.dev", "A=1\nB='two'\n");
    box.write("origin/.gitignore", ".env\n*.local\n*.local.toml\ntoken\n");
    sh("cd origin; git init -qb main; git add .; git commit -qm 1; git clone -q . ../app");
    box.cd("app");
    allow();
  }

  Result sh(String script) {
    return box.script(Shell.BASH, "set -e\n" + script).ok();
  }

  /** Commits what a script does in the other repository, ignored files too, and pulls that. */
  void pull(String script) {
    sh("(cd ../origin; " + script + "; git add -Af; git commit -qm next); git pull -q");
  }

  Workspace open() {
    return Workspace.open(Scope.of(box.directory(), box.environment));
  }

  void allow() {
    Workspace workspace = open();
    workspace.trust().approvals().allow(workspace.projects(), Approvals.Rule.USUAL);
  }

  void assertAllowed() {
    Workspace workspace = open();
    assertThat(workspace.trust().isAllowed()).as(workspace.trust()::whyNotAllowed).isTrue();
  }

  void assertBlocked(String why) {
    Workspace workspace = open();
    assertThat(workspace.trust().isAllowed()).isFalse();
    assertThat(workspace.trust().whyNotAllowed()).contains(why);
  }
}
