package dev.setenv.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AllOrNoneTest extends SandboxTest {
  private static final String CONFIG = "[project]\ndefault = \"dev\"\n";

  @Test
  void aFailureAfterTheRenamesPutsBackEveryFileLinkAndMode() throws IOException {
    Path replaced = box.write("p/replaced", "old");
    Path deleted = box.write("p/deleted", "gone");
    Files.setPosixFilePermissions(deleted, PosixFilePermissions.fromString("rwxr-x---"));
    Path link = Files.createSymbolicLink(box.path("p/link"), Path.of("replaced"));

    assertThatThrownBy(() ->
            AllOrNone.change(files -> {
              files.replace(link, Utf8.encode("new"), null);
              files.replace(box.path("p/created"), Utf8.encode("new"), null);
              files.delete(deleted);
              files.delete(link);
              files.commit();
              assertThat(Disk.list(box.path("p"))).containsExactly("created", "replaced");
              throw Failure.of("the last step failed");
            }))
        .hasMessage("the last step failed");

    assertThat(Disk.list(box.path("p"))).containsExactly("deleted", "link", "replaced");
    assertThat(replaced).hasContent("old");
    assertThat(link).isSymbolicLink();
    assertThat(deleted).hasContent("gone").isExecutable();
  }

  @Test
  void aFileThatCannotBePutBackIsNamed() {
    Path file = box.write("p/file", "old");

    assertThatThrownBy(() ->
            AllOrNone.change(files -> {
              files.delete(file);
              files.commit();
              Disk.deleteTree(box.path("p"));
              throw Failure.of("the last step failed");
            }))
        .isInstanceOfSatisfying(
            Failure.class,
            failure -> assertThat(failure.describe()).contains("cannot be put back: " + file));
  }

  @Test
  void aSecretThatDoesNotFitItsSecondFileChangesNeitherAndKeepsTheApproval() {
    allowedProject("K=old\n# " + "x".repeat(9000) + "\n");
    box.setenv("secret", "key", "public").ok();

    assertThat(withSmallFiles("add dev K new --secret").failed(1)).contains(".env.dev");

    assertThat(box.read(".setenv.toml")).isEqualTo(CONFIG);
    assertThat(Disk.list(box.directory())).containsExactly(".env.dev", ".setenv.toml");
    assertThat(box.setenv("run", "--", "printenv", "K").ok().out()).isEqualTo("old\n");
  }

  @Test
  void anEditWhoseApprovalCannotBeRenewedIsUndone() {
    String values =
        IntStream.range(0, 250).mapToObj(i -> "V" + i + "=\n").collect(Collectors.joining());
    allowedProject(values);

    assertThat(withSmallFiles("add dev K new").failed(1))
        .contains("approvals")
        .doesNotContain("Wrote");

    assertThat(box.read(".env.dev")).isEqualTo(values);
    box.setenv("run", "--", "true").ok();
  }

  @Test
  void anInitThatCannotWriteTheIgnoreFileCreatesNothing() {
    box.write("p/.gitignore", "# " + "x".repeat(9000) + "\n");
    box.cd("p");

    assertThat(withSmallFiles("init").failed(1)).contains(".gitignore");

    assertThat(Disk.list(box.directory())).containsExactly(".gitignore");
  }

  @Test
  void anInstallThatCannotWriteTheSecondRcFileLeavesTheFirst() {
    box.write("~/.bashrc", "# mine\n");
    box.write("~/.profile", "# " + "x".repeat(9000) + "\n");

    assertThat(withSmallFiles("self install --shell bash").failed(1)).contains(".profile");

    assertThat(box.read("~/.bashrc")).isEqualTo("# mine\n");
  }

  @Test
  void anUninstallThatCannotWriteTheSecondRcFileLeavesTheFirst() {
    box.write("~/.profile", "# " + "x".repeat(9000) + "\n");
    box.setenv("self", "install", "--shell", "bash").ok();
    String installed = box.read("~/.bashrc");

    assertThat(withSmallFiles("self uninstall").failed(1)).contains(".profile");

    assertThat(box.read("~/.bashrc")).isEqualTo(installed);
  }

  @Test
  void aFormatThatCannotWriteTheSecondFileLeavesTheFirst() {
    box.write("small.env", "A = 1\n");
    box.write("large.env", "A = " + "x".repeat(9000) + "\n");

    assertThat(withSmallFiles("file format small.env large.env").failed(1)).contains("large.env");

    assertThat(box.read("small.env")).isEqualTo("A = 1\n");
  }

  @Test
  void gitInstallAndUninstallChangeBothHooksOrNeither() {
    String python = "#!/usr/bin/python3\n";
    String damaged = "#!/bin/sh\n# >>> setenv 1 >>>\n";
    box.run("git", "init", "-q").ok();
    Path checkout = box.write(".git/hooks/post-checkout", python);
    Path earlier = box.path(".git/hooks/post-checkout.before-setenv");
    box.write(".git/hooks/pre-commit", damaged);

    assertThat(box.setenv("git", "install").failed(1)).contains("pre-commit");
    assertThat(checkout).hasContent(python);
    assertThat(earlier).doesNotExist();
    assertThat(box.path(".git/setenv-hooks")).doesNotExist();

    box.setenv("git", "install", "checkout").ok();
    assertThat(box.setenv("git", "uninstall").failed(1)).contains("pre-commit");
    assertThat(checkout).isExecutable().content().contains(">>> setenv");
    assertThat(earlier).hasContent(python);
  }

  @Test
  void everyEditNamesEachFileThatItChangedOnce() {
    allowedProject("K=old\n");

    assertThat(box.setenv("add", "dev", "A", "1").ok().err()).isEqualTo("Wrote .env.dev\n");
    assertThat(box.setenv("add", "dev", "A", "1").ok().err()).isEmpty();
    assertThat(box.setenv("add", "dev", "K", "new", "--secret").ok().err())
        .containsOnlyOnce(".setenv.toml")
        .contains("Wrote .env.dev");
    assertThat(box.setenv("new", "qa", "--project").ok().err()).isEqualTo("Wrote .env.qa\n");
    assertThat(box.setenv("rm", "qa").ok().err()).isEqualTo("Deleted .env.qa\n");
  }

  private void allowedProject(String dev) {
    box.write("p/.setenv.toml", CONFIG);
    box.write("p/.env.dev", dev);
    box.cd("p").setenv("allow").ok();
  }

  /** Runs setenv where no file can grow past 4 KB, as on a disk that is nearly full. */
  private Result withSmallFiles(String arguments) {
    return box.run("bash", "-c", "ulimit -f 4; \"$0\" " + arguments, Sandbox.LAUNCHER.toString());
  }
}
