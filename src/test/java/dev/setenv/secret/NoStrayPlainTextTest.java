package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Where a secret lies in the clear, git does not pick it up unasked, and the user is told. */
class NoStrayPlainTextTest extends SecretTest {
  @Test
  void lockingNamesEachFileThatStillHoldsTheValuesAndNoOther() {
    box.write(".env.prod", "PORT=80\nTOKEN=" + PLANTED + "\n");
    box.write(".env.dev", "PORT=80\n");
    project("");
    box.script(
            Shell.BASH,
            """
            set -e
            setenv file use prod; setenv file use dev; setenv file use prod --target app.env
            setenv export prod --json -o out.json
            setenv new old --from prod; setenv rm old
            """)
        .ok();
    List<String> named =
        box.setenv("secret", "lock", "prod")
            .ok()
            .err()
            .lines()
            .filter(line -> line.startsWith("  "))
            .toList();
    assertThat(named.stream().map(line -> line.replaceAll(".* \\(|\\)", "")))
        .containsExactly("target", "export", "backup", "kept copy");
    assertThat(named.stream().map(line -> box.path(line.strip().split(" ")[0]).toString()))
        .containsExactlyInAnyOrderElementsOf(box.filesHolding(PLANTED, box.root));
  }

  @Test
  void whatAKilledUnlockOrSwitchLeavesIsNotStagedAndGoesLater() {
    box.run("git", "init", "-q").ok();
    box.write(".env.prod", "TOKEN=" + PLANTED + "\n");
    project("");
    box.setenv("secret", "lock", "prod").ok();
    // The first rename stores a copy of the locked file.
    killAtRename(2, "secret", "unlock", "prod");
    assertLeftButNotStaged();
    box.setenv("secret", "lock", "prod").ok();
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();

    // The first rename stores the journal, and the second comes once all drafts are written.
    killAtRename(2, "file", "use", "prod");
    assertLeftButNotStaged();
    box.setenv("status").ok();
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
  }

  @Test
  void aSecretLookingValueDrawsAWarningOnlyInATrackedFile() {
    box.write(".env.dev", "");
    box.write(".env.mine", "");
    project("[profiles.shared]\n");
    box.script(Shell.BASH, "git init -q && git add .env.dev .setenv.toml").ok();
    assertThat(box.setenv("add", "shared", "DB_PASSWORD", PLANTED).ok().err())
        .contains("Warning: git tracks .setenv.toml", "DB_PASSWORD")
        .doesNotContain(PLANTED);
    assertThat(
            box.setenvWithInput(
                    "URL=postgres://me:" + PLANTED + "@db/shop\nPORT=1\n",
                    "import",
                    "-",
                    "--into",
                    "dev")
                .ok()
                .err())
        .contains("git tracks .env.dev", "secret-looking values as plain text: URL.");
    assertThat(box.setenv("add", "shared", "PORT", "1").ok().err()).doesNotContain("Warning");
    assertThat(box.setenv("add", "mine", "DB_PASSWORD", PLANTED).ok().err())
        .doesNotContain("Warning");
    assertThat(box.setenv("export", "mine", "-o", ".env.dev", "--force").ok().err())
        .contains("git tracks .env.dev");
  }

  @Test
  void aSecretLookingValueTypedInTheEditorDrawsTheSameWarning() {
    box.write(".env.dev", "OLD_PASSWORD=" + PLANTED + "\n");
    box.write(".env.mine", "");
    project("[profiles.shared]\n");
    box.script(Shell.BASH, "git init -q && git add .env.dev .setenv.toml").ok();
    box.environment.put("EDITOR", "echo 'DB_PASSWORD=\"" + PLANTED + "\"' >>");
    assertThat(box.setenv("edit", "dev").ok().err())
        .contains(
            "Warning: git tracks .env.dev", "secret-looking values as plain text: DB_PASSWORD.")
        .doesNotContain(PLANTED);
    assertThat(box.setenv("edit", "shared").ok().err())
        .contains(
            "Warning: git tracks .setenv.toml",
            "secret-looking values as plain text: DB_PASSWORD.");
    assertThat(box.setenv("edit", "mine").ok().err()).doesNotContain("Warning");
    box.environment.put("EDITOR", "echo PORT=1 >>");
    assertThat(box.setenv("edit", "dev").ok().err()).doesNotContain("Warning");
  }

  @Test
  void aPublicVariableThatLooksSecretDrawsAWarning() {
    project(
        """
        [profiles.web]
        DB_PASSWORD = "%s"
        TITLE = "Shop"
        [schema]
        DB_PASSWORD.public = true
        TITLE.public = true
        URL.public = true
        """
            .formatted(PLANTED));
    assertThat(box.setenv("add", "web", "URL", "https://me:" + PLANTED + "@db").ok().err())
        .isEqualTo("Warning: URL is public, but its value looks secret\nWrote .setenv.toml\n");
    Result validated = box.setenv("validate", "web").ok();
    for (String said :
        List.of(
            validated.out() + validated.err(),
            box.setenv("export", "web", "--public").ok().err())) {
      assertThat(said)
          .contains("DB_PASSWORD is public, but its name looks secret", "URL is public")
          .doesNotContain("TITLE", PLANTED);
    }
  }

  private void killAtRename(int count, String... arguments) {
    String inject = "inject=rename,renameat,renameat2:signal=KILL:when=" + count;
    List<String> command =
        new ArrayList<>(List.of("strace", "-f", "-o", "/dev/null", "-e", inject, "setenv"));
    command.addAll(List.of(arguments));
    assertThat(box.run(command, "").status()).isNotZero();
  }

  private void assertLeftButNotStaged() {
    assertThat(box.filesHolding(PLANTED, box.directory())).isNotEmpty();
    box.run("git", "add", "-A").ok();
    assertThat(box.run("git", "ls-files").lines()).containsExactly(".env.prod.age", ".setenv.toml");
  }
}
