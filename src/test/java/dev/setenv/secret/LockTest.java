package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.testing.Shell;
import dev.setenv.text.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LockTest extends SecretTest {
  private static final String PLAIN = "\ufeff# keys\r\nTOKEN=\"" + PLANTED + "\"\r\nURL=${HOST}/x";

  @Test
  void aLockedFileIsALayerThatAgeOpensAndUnlockGivesBackEveryByte() throws IOException {
    box.write(".env", "HOST=h\n");
    box.write(".env.prod.eu", PLAIN);
    project("[profiles.prod]\n");
    box.setenv("run", "prod:eu", "--", "true").ok();
    assertThat(box.filesHolding(PLANTED, box.home)).as("the cache").isNotEmpty();
    box.setenv("secret", "lock", "prod:eu").ok();
    assertThat(box.setenv("run", "prod:eu", "--", "printenv", "TOKEN", "URL").ok().lines())
        .containsExactly(PLANTED, "h/x");
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    assertThat(ageDecrypt(Disk.read(box.path(".env.prod.eu.age")), box.path(IDENTITY)).out())
        .isEqualTo(PLAIN);
    assertThat(box.setenv("secret", "lock", "prod:eu").ok().out()).contains("already locked");
    assertThat(new AuditLog(scope()).entries())
        .map(entry -> entry.action() + entry.names())
        .containsExactly("lock[.env.prod.eu]", "read[TOKEN, URL]");

    box.setenv("secret", "unlock", "prod:eu").ok();
    assertThat(box.read(".env.prod.eu")).isEqualTo(PLAIN);
    assertThat(Files.getPosixFilePermissions(box.path(".env.prod.eu")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(box.path(".env.prod.eu.age")).doesNotExist();
  }

  @Test
  void addAndRemoveChangeALockedFileWithoutUnlockingIt() {
    Key key = ownKey();
    box.write(
        ".env.prod.age", ageEncrypt(Utf8.encode("# note\nA=1\nB=2\nC=3\n"), "-r", key.recipient()));
    project("[profiles.prod]\nA = 'beneath'\n");
    assertThat(box.setenv("add", "prod", "A", PLANTED).ok().out()).startsWith("Updated");
    assertThat(box.setenv("add", "prod", "D", "4", "--secret").ok().out()).startsWith("Added");
    box.setenv("add", "prod", "C", "dated", "--expires", "2999-01-01").ok();
    box.setenv("rm", "prod", "B").ok();
    assertThat(ageDecrypt(Disk.read(box.path(".env.prod.age")), key.file()).out())
        .isEqualTo("# note\nA=" + PLANTED + "\nD=4\n");
    assertThat(ageDecrypt(ciphertext(".setenv.toml", "C"), key.file()).out()).isEqualTo("dated");
    assertThat(box.filesHolding(PLANTED, box.directory())).isEmpty();
  }

  @Test
  void twoVersionsThatDifferAreBothKeptAndAnInterruptedLockIsFinished() {
    box.write(".env.prod.age", ageEncrypt(Utf8.encode("A=1\n"), "-r", ownKey().recipient()));
    box.write(".env.prod", "A=2\n");
    box.environment.put("SETENV_TRUST", "1");
    assertThat(box.setenv("secret", "lock", "prod").failed(1)).contains("differ");
    assertThat(box.setenv("secret", "unlock", "prod").failed(1)).contains("differ");
    assertThat(box.read(".env.prod")).isEqualTo("A=2\n");
    box.write(".env.prod", "A=1\n");
    box.setenv("secret", "lock", "prod").ok();
    assertThat(Disk.list(box.directory())).containsExactly(".env.prod.age");
  }

  @Test
  void whatLockingWouldBreakOrLeaveInTheClearIsRefused() throws IOException {
    ownKey();
    Files.createSymbolicLink(box.path(".env.linked"), box.write("real", "A=1\n"));
    box.write(".env.named", "A=1\n");
    box.write(".env.broken", "A=\"open\n");
    box.write(".env.theirs", "A=1\n");
    project(
        listing(keygen().recipient()) + "[profiles.dev]\nA = { file = '.env.named', key = 'A' }\n");
    List<String> before = Disk.list(box.directory());
    Map.of(
            "linked", "is a link",
            "named", "'file' value",
            "broken", "never closed",
            "theirs", "could never unlock",
            "dev", "no .env file")
        .forEach((profile, reason) ->
            assertThat(box.setenv("secret", "lock", profile).failed(1)).contains(reason));
    assertThat(Disk.list(box.directory())).isEqualTo(before);
  }

  @Test
  void itWarnsWhereGitHasThePlainFileOrIgnoresTheLockedOne() {
    box.write(".env.prod", "A=1\n");
    box.write(".gitignore", "*.age\n");
    box.script(Shell.BASH, "git init -q && git add -A").ok();
    assertThat(box.setenv("secret", "lock", "prod").ok().err())
        .contains("git still has .env.prod", "git ignores .env.prod.age");
    assertThat(box.setenv("secret", "unlock", "prod").failed(1)).contains("not allowed");
    assertThat(box.setenv("secret", "unlock", "prod", "--trust").ok().err())
        .contains("git does not ignore .env.prod");
  }
}
