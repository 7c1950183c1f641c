package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AddSecretTest extends SecretTest {
  @Test
  void theFirstSecretMakesAPrivateKeyThatAgeCanUse() throws IOException {
    Result added = box.setenvWithInput(PLANTED + "\n", "add", "default", "TOKEN", "--secret").ok();
    assertThat(added.out()).isEqualTo("Added TOKEN to profile 'default'\n");
    assertThat(added.err()).contains("Made your key", "for you alone");
    assertThat(Files.getPosixFilePermissions(box.path(IDENTITY)))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(ageDecrypt(ciphertext("~/.setenv/config.toml", "TOKEN"), box.path(IDENTITY)).out())
        .isEqualTo(PLANTED);
    assertThat(box.setenv("secret", "key", "public").ok().out())
        .isEqualTo(box.run("age-keygen", "-y", box.path(IDENTITY).toString()).out());
  }

  @Test
  void oneEncryptedValueAddsOneLineApartFromItsNeighbour() {
    Key key = ownKey();
    project("[profiles.dev]\nA = " + ageValue("a", key) + " # note\n\n" + listing(key.recipient()));
    List<String> before = box.read(".setenv.toml").lines().toList();
    box.setenv("add", "dev", "B", "b", "--secret", "--expires", "2999-01-02").ok();
    List<String> after = new ArrayList<>(box.read(".setenv.toml").lines().toList());
    assertThat(after.remove(2)).isEmpty();
    assertThat(after.remove(2)).matches("B = \\{ age = \"[^\"]+\", expires = 2999-01-02 }");
    assertThat(after).isEqualTo(before);
  }

  @Test
  void aNewValueForASecretIsEncryptedWithoutTheFlagAndAFailedPipeKeepsIt() {
    project("[profiles.dev]\nTOKEN = " + ageValue("old", ownKey()) + "\n");
    assertThat(box.setenv("add", "dev", "TOKEN", PLANTED).ok().out()).startsWith("Updated");
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    assertThat(box.setenvWithInput("", "add", "dev", "TOKEN").failed(1)).contains("No value");
    assertThat(values("dev")).containsEntry("TOKEN", PLANTED);
  }

  @Test
  void aDateNeverMovesAPlainValueIntoTheCommittedFile() {
    box.write(".env.dev", "A=1\n");
    assertThat(box.setenv("add", "dev", "A", "2", "--expires", "30d").failed(1))
        .contains("--secret");
    assertThat(box.path(".setenv.toml")).doesNotExist();
    assertThat(box.setenv("add", "dev", "A", "--expires", PLANTED).failed(2))
        .doesNotContain(PLANTED);
    box.setenv("add", "dev", "A", "2", "--expires", "2030-02-30").failed(2);
    box.setenv("add", "default", "A", "$x", "--expires", "2999-01-01").ok();
    assertThat(box.read("~/.setenv/config.toml")).contains("expires = 2999-01-01");
    assertThat(values("default")).containsEntry("A", "$x");
  }

  @Test
  void theRecipientsOfAnUnapprovedProjectGetNothing() {
    Key own = ownKey();
    Key stranger = keygen();
    box.config("[profiles.mine]\n");
    String toml =
        listing(own.recipient(), stranger.recipient())
            + "[profiles.mine]\n[profiles.dev]\nCOPIED = "
            + ageValue(PLANTED, own)
            + "\n";
    box.write(".setenv.toml", toml);
    box.write(".env.prod", "A=1\n");
    for (String call :
        List.of(
            "add dev A b --secret",
            "secret lock prod",
            "secret recipients add " + stranger.recipient(),
            "secret key rotate --resume")) {
      assertThat(box.setenv(call.split(" ")).failed(1)).as(call).contains("not allowed");
    }
    box.setenv("add", "mine", "A", PLANTED, "--secret").ok();
    assertThat(box.setenv("secret", "key", "rotate").ok().err())
        .contains("still encrypted for your old key");
    assertThat(box.read(".setenv.toml")).isEqualTo(toml);
    assertThat(ageDecrypt(ciphertext("~/.setenv/config.toml", "A"), stranger.file()).status())
        .isNotZero();
  }

  @Test
  void onATerminalAChangedListIsShownAndTheTypedValueIsNot() {
    Key own = ownKey();
    Key other = keygen();
    project("[profiles.dev]\n" + listing(own.recipient()));
    box.write(".setenv.toml", "[profiles.dev]\n" + listing(own.recipient(), other.recipient()));
    try (Tmux terminal = new Tmux(box, Shell.BASH, "")) {
      terminal.type("setenv add dev TOKEN --secret");
      terminal.await("Value of TOKEN:");
      terminal.type(PLANTED);
      assertThat(terminal.await("[y/N]")).contains(other.recipient());
      terminal.type("y");
      assertThat(terminal.awaitPrompt()).contains("you and 1 other key").doesNotContain(PLANTED);
    }
    assertThat(ageDecrypt(ciphertext(".setenv.toml", "TOKEN"), other.file()).out())
        .isEqualTo(PLANTED);
  }

  @Test
  void theAuditLogNamesWhatWasReadAndChangedAndNothingElse() {
    project("[profiles.dev]\nPLAIN = \"1\"\n");
    box.setenv("add", "dev", "TOKEN", PLANTED, "--secret").ok();
    box.setenv("show", "dev").ok();
    box.setenv("get", "dev", "PLAIN").ok();
    box.setenv("get", "dev", "TOKEN").ok();
    box.setenv("rm", "dev", "TOKEN", "PLAIN").ok();
    assertThat(box.setenv("secret", "audit").ok().lines())
        .map(line -> line.replaceFirst("^20\\S+Z +\\S+ +", "").replaceAll(" +", " "))
        .containsExactly(
            "set dev .setenv.toml TOKEN",
            "read dev .setenv.toml TOKEN",
            "remove dev .setenv.toml TOKEN");
    assertThat(Cases.json(box.setenv("secret", "audit", "TOKEN", "--last", "2", "--json").out()))
        .map(entry -> entry.get("action").asString())
        .containsExactly("read", "remove");
    assertThat(box.setenv("secret", "audit", "--profile", "prod").ok().out()).isEmpty();
  }

  @Test
  void aFullAuditLogStartsAnotherAndANameCannotForgeALine() {
    AuditLog log = new AuditLog(scope());
    for (int i = 0; i < 10; i++) {
      assertThat(log.record("read", "p" + i, "a\tb\n1", List.of("N".repeat(1 << 20)))).isTrue();
    }
    assertThat(log.entries())
        .map(AuditLog.Entry::profile)
        .containsExactly("p4", "p5", "p6", "p7", "p8", "p9");
  }
}
