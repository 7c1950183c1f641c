package dev.setenv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.testing.SandboxTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ProjectFilesTest extends SandboxTest {
  private Setenv setenv;

  @BeforeEach
  void writeProject() {
    box.write(".env.dev", "WHO=dev\n");
    box.write(
        ".setenv.toml", "[profiles.prod]\n_.protect = true\nWHO = { command = \"echo prod\" }\n");
    setenv = Setenv.in(box.directory()).withEnvironment(box.environment);
  }

  @Test
  void aProgramSwitchesAndRestoresWhatTheCommandSees() {
    ProjectFiles files = ProjectFiles.of(setenv.trusting());
    assertThat(files.activeProfile()).isEmpty();
    assertThat(files.use("dev")).containsExactly(box.path(".env"));
    assertThat(files.use("dev")).isEmpty();
    files.use("prod", ProjectFiles.Option.ALLOW_PROTECTED);
    assertThat(box.read(".env")).isEqualTo("# setenv:prod\nWHO=prod\n");
    assertThat(box.setenv("status").ok().out()).contains(".env (prod, clean)");
    assertThat(files.restore()).containsExactly(box.path(".env"));
    assertThat(files.activeProfile()).contains("dev");
    assertThat(files.withTargets(".env.local").use("dev")).containsExactly(box.path(".env.local"));
  }

  @Test
  void aProgramMeetsTheSameGuards() {
    ProjectFiles files = ProjectFiles.of(setenv);
    box.write(".env", "MINE=1\n");
    refused(() -> files.use("dev"), "hand-written");
    files.use("dev", ProjectFiles.Option.KEEP_BASE, ProjectFiles.Option.RESOLVED);
    assertThat(box.read(".env")).isEqualTo("# setenv:dev\nMINE=1\nWHO=dev\n");
    refused(() -> ProjectFiles.of(setenv.trusting()).use("prod"), "ALLOW_PROTECTED");
    refused(() -> files.use("prod", ProjectFiles.Option.ALLOW_PROTECTED), "not allowed");
    refused(() -> files.use("nope"), "not found");
    box.write(".env", "EDIT=1\n");
    refused(files::restore, "unsaved changes");
    files.restore(ProjectFiles.Option.FORCE);
    assertThat(box.read(".env")).isEqualTo("MINE=1\n");
  }

  private static void refused(Runnable call, String why) {
    assertThatThrownBy(call::run).isInstanceOf(SetenvException.class).hasMessageContaining(why);
  }
}
