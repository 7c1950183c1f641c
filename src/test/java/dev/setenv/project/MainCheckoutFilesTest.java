package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A worktree with no dotenv files reads the main checkout's. */
class MainCheckoutFilesTest extends SandboxTest {
  private static final String VALUES = "DB=of-main\nTOKEN=only-copy\n";

  private Path mains;

  @BeforeEach
  void makeWorktree() {
    mains = box.cd("main").write(".env.dev", VALUES);
    box.write(".gitignore", ".env*\n");
    box.write(".setenv.toml", "project.default = 'dev'\n[profiles.dev]\nPORT = 1\n");
    box.run("sh", "-c", "git init -q; git add .; git commit -qm a; git worktree add -q ../tree")
        .ok();
    box.setenv("allow").ok();
    box.cd("../tree");
  }

  @Test
  void noValueMovesFromTheMainCheckoutIntoAWorktree() {
    String config = box.read(".setenv.toml");
    for (String form : new String[] {"--secret", "--command"}) {
      assertThat(box.setenv("add", "dev", "TOKEN", form, "true").failed(1))
          .contains("the main checkout would lose it");
    }
    assertThat(box.read(mains)).isEqualTo(VALUES);
    assertThat(box.read(".setenv.toml")).isEqualTo(config);
    assertThat(box.setenv("add", "dev", "NEW", "x", "--secret").ok().err())
        .doesNotContain("main checkout");

    box.cd("../main").setenv("secret", "lock", "dev").ok();
    assertThat(box.cd("../tree").setenv("add", "dev", "TOKEN", "--command", "true").failed(1))
        .contains("the main checkout would lose it");
  }

  @Test
  void anEditOfABorrowedFileIsSaidAndKeepsTheOldValue() {
    assertThat(box.setenv("add", "dev", "DB", "of-tree").ok().err())
        .contains("this changes the main checkout too: ", "main/.env.dev");
    assertThat(box.read(mains)).contains("DB=of-tree");
    assertThat(box.filesHolding("DB=of-main", box.path("~/.setenv/removed"))).hasSize(1);
  }

  @Test
  void underAFrameworkTheWorktreeIsToldToCopyTheFiles() {
    String warning = "this worktree has no .env files for Symfony to load";
    box.write(".setenv.toml", "project.framework = 'symfony'\n");
    assertThat(box.setenv("allow").ok().err()).contains(warning, "copy those of");
    box.write(".env.dev", VALUES);
    assertThat(box.setenv("allow").ok().err()).doesNotContain(warning);
  }

  @Test
  void aPersonalFileThatEndsTheBorrowingSaysSo() {
    String warning = "with this file the worktree no longer reads the .env files in";
    ShellScript script = new ShellScript(box, Shell.BASH).prompt().picture("borrowing");
    script.write(".env.local", "DB=mine\n").prompt().picture("own");
    assertThat(script.run().err()).containsOnlyOnce(warning);
    assertThat(script.plain("borrowing")).containsKey("TOKEN");
    assertThat(script.plain("own")).doesNotContainKey("TOKEN");

    box.write(".env.dev", VALUES);
    assertThat(box.setenv("get", "TOKEN").ok().err()).isEmpty();
  }
}
