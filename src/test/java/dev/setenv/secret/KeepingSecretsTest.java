package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No everyday slip turns an encrypted value into a plain one, or loses it. */
class KeepingSecretsTest extends SecretTest {
  @ParameterizedTest
  @ValueSource(strings = {"", "TOKEN=plain\n"})
  void aForcedImportEncryptsTheNewValueAndLogsIt(String dotenv) {
    box.write(".env.dev", dotenv);
    project("[profiles.dev]\nTOKEN = " + ageValue("old", ownKey()) + "\n");
    String input = "TOKEN=" + PLANTED + "\nOTHER=1\n";
    assertThat(box.setenvWithInput(input, "import", "-", "--into", "dev").failed(1))
        .contains("TOKEN, which is encrypted");
    Result result = box.setenvWithInput(input, "import", "-", "--into", "dev", "--force").ok();
    assertThat(result.err()).contains("Encrypted in .setenv.toml for you alone");
    assertThat(result.out()).contains("Imported 2 variables").doesNotContain(PLANTED);
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    assertThat(box.setenv("secret", "audit").out())
        .containsPattern("set +dev +.setenv.toml +TOKEN");
    assertThat(values("dev")).containsEntry("TOKEN", PLANTED).containsEntry("OTHER", "1");
  }

  @Test
  void anImportThatCannotEncryptChangesNothing() {
    String toml = "[profiles.default]\nTOKEN = " + ageValue("old", ownKey()) + "\n";
    project(toml);
    assertThat(
            box.setenvWithInput("A=1\nTOKEN=${A}\n", "import", "-", "--into", "default", "--force")
                .failed(1))
        .contains(":2: TOKEN is encrypted");
    box.write("mise.toml", "[env]\nTOKEN = \"plain\"\n");
    assertThat(box.setenv("import", "mise.toml", "--force").failed(1))
        .contains("TOKEN is encrypted");
    assertThat(box.read(".setenv.toml")).isEqualTo(toml);
  }

  @Test
  void valuesThatAnImportEncryptsCountTowardsTheProfilesLimit() {
    String large = "x".repeat(120_000);
    StringBuilder toml = new StringBuilder("[profiles.dev]\n");
    for (int i = 0; i < 8; i++) {
      toml.append("PLAIN_" + i + " = '" + large + "'\n");
    }
    project(toml.append("TOKEN = " + ageValue("old", ownKey()) + "\n").toString());
    assertThat(
            box.setenvWithInput("TOKEN=" + large, "import", "-", "--into", "dev", "--force")
                .failed(1))
        .contains("1 MiB");
    assertThat(box.read(".setenv.toml")).isEqualTo(toml.toString());
  }

  @Test
  void addEncryptsEvenWhereAPlainLineHidesTheEncryptedValue() {
    box.write(".env.dev", "TOKEN=plain\nOTHER=1\n");
    project("[profiles.dev]\nTOKEN = " + ageValue("old", ownKey()) + "\n");
    box.setenv("add", "dev", "TOKEN", PLANTED).ok();
    assertThat(box.read(".env.dev")).isEqualTo("OTHER=1\n");
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    assertThat(values("dev")).containsEntry("TOKEN", PLANTED);
  }

  @Test
  void doctorSeesAMissingKeyAndOneThatIsNotListed() {
    Key other = keygen();
    project("[profiles.dev]\nA = " + ageValue("a", other) + "\n" + listing(other.recipient()));
    assertThat(doctor()).containsPattern("FAIL +key .*you have no key");
    assertThat(box.path(IDENTITY)).doesNotExist();
    ownKey();
    assertThat(doctor()).containsPattern("FAIL +key .*not a recipient in .setenv.toml");
    box.write(IDENTITY, box.read(other.file()));
    assertThat(doctor()).containsPattern("ok +key");
  }

  private String doctor() {
    return box.wrapped(Shell.BASH, "setenv doctor").out();
  }
}
