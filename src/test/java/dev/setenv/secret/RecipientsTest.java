package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.config.SecretsTable;
import dev.setenv.config.TomlDocument;
import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.testing.Sandbox;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipientsTest extends SecretTest {
  @Test
  void aSecondPersonReadsAfterAddAndNotAfterRemoval() {
    box.write(".env.prod", "LOCKED=two\n");
    project("[profiles.prod]\n");
    box.setenv("add", "prod", "TOKEN", "one", "--secret").ok();
    box.setenv("secret", "lock", "prod").ok();
    Sandbox other = otherPerson();
    other.environment.put("SETENV_TRUST", "1");
    String key = other.setenv("secret", "key", "public").ok().out().strip();
    String[] read = {"run", "prod", "--", "printenv", "TOKEN", "LOCKED"};
    assertThat(other.setenv(read).failed(1)).contains("recipients add " + key);

    assertThat(box.setenv("secret", "recipients", "add", key).ok().out())
        .contains("Added 1 key", "1 value and 1 locked file");
    assertThat(other.setenv(read).ok().lines()).containsExactly("one", "two");
    assertThat(other.setenv("secret", "recipients", "list").ok().lines())
        .hasSize(2)
        .endsWith(key + "  (yours)");

    box.setenv("secret", "recipients", "rm", key).ok();
    other.setenv(read).failed(1);
    for (byte[] encrypted :
        List.of(ciphertext(".setenv.toml", "TOKEN"), Disk.read(box.path(".env.prod.age")))) {
      assertThat(ageDecrypt(encrypted, other.path(IDENTITY)).err()).contains("no identity matched");
    }
    assertThat(box.setenv(read).ok().lines()).containsExactly("one", "two");
  }

  @Test
  void whatASecondPersonAddsTheFirstCanReadEvenBeforeTheyAreListed() {
    project("[profiles.dev]\n");
    box.setenv("add", "dev", "A", "1", "--secret").ok();
    assertThat(otherPerson().setenv("add", "dev", "B", "2", "--secret", "--trust").ok().err())
        .contains("You cannot read it");
    assertThat(values("dev")).isEqualTo(Map.of("A", "1", "B", "2"));
  }

  @Test
  void aChangeThatWouldLoseASecretChangesNothing() {
    Key own = ownKey();
    Key other = keygen();
    String toml = listing(own.recipient(), other.recipient()) + "[profiles.dev]\n";
    project(toml);
    String[] both = {"secret", "recipients", "rm", own.recipient(), other.recipient()};
    assertThat(box.setenv(both).failed(1)).contains("no key");
    assertThat(box.setenv("secret", "recipients", "rm", own.recipient()).failed(1))
        .contains("--yes");
    assertThat(box.setenv("secret", "recipients", "rm", keygen().recipient()).failed(1))
        .contains("not listed");
    toml += "MINE = " + ageValue("1", own) + "\nTHEIRS = " + ageValue("2", other) + "\n";
    project(toml);
    assertThat(box.setenv("secret", "recipients", "rm", other.recipient()).failed(1))
        .contains(".setenv.toml:5: cannot decrypt THEIRS");
    assertThat(box.read(".setenv.toml")).isEqualTo(toml);
  }

  @Test
  void readersWhomNoListNamesAreNotShutOut() {
    Key own = ownKey();
    Key other = keygen();
    box.write(
        ".env.prod.age",
        ageEncrypt(Utf8.encode("A=1"), "-r", own.recipient(), "-r", other.recipient()));
    project("");
    assertThat(box.setenv("secret", "key", "rotate").failed(1))
        .contains("2 keys that no list names");
    assertThat(box.setenv("add", "prod", "B", "2").failed(1)).contains("2 keys that no list names");
    assertThat(box.read(IDENTITY)).isEqualTo(box.read(own.file()));
    box.setenv("secret", "recipients", "add", other.recipient()).ok();
    assertThat(ageDecrypt(Disk.read(box.path(".env.prod.age")), other.file()).out())
        .isEqualTo("A=1");
  }

  @Test
  void theUsersListCoversTheUsersValuesAndNamesBothMachines() {
    Key own = ownKey();
    Key laptop = keygen();
    box.config("[profiles.me.TOKEN]\nage = '" + ageValue("1", own).split("\"")[1] + "' # mine\n");
    project("[profiles.dev]\n");
    box.setenv("secret", "recipients", "add", "--user", laptop.recipient()).ok();
    assertThat(box.read("~/.setenv/config.toml")).contains(own.recipient(), "\" # mine\n");
    assertThat(box.read(".setenv.toml")).isEqualTo("[profiles.dev]\n");
    box.environment.put("SETENV_AGE_KEY", box.read(laptop.file()));
    assertThat(values("me")).containsEntry("TOKEN", "1");
  }

  @Test
  void aProjectStartsWithTheListOfTheOneItInheritsFrom() {
    Key teammate = keygen();
    project(listing(ownKey().recipient(), teammate.recipient()));
    box.cd("api");
    project("[project]\ninherit = true\n[profiles.dev]\n");
    box.setenv("add", "dev", "A", "1", "--secret").ok();
    assertThat(ageDecrypt(ciphertext(".setenv.toml", "A"), teammate.file()).out()).isEqualTo("1");
  }

  @Test
  void whatIsNoPublicKeyIsRefusedAndNotRepeated() {
    Key key = keygen();
    String secret = box.read(key.file()).lines().reduce((a, b) -> b).orElseThrow();
    String cut = key.recipient().substring(0, 40);
    for (String bad : List.of(secret, cut, "ssh-ed25519 AAAA", "", "age1", key.recipient() + " ")) {
      assertThatThrownBy(() -> Recipients.check(bad, null)).hasMessageStartingWith("The recipient");
    }
    assertThat(box.setenv("secret", "recipients", "add", secret, "--debug").err())
        .contains("private key")
        .doesNotContain(secret);
    project("[profiles.dev]\n" + listing(cut));
    assertThat(box.setenv("add", "dev", "A", "1", "--secret").failed(1))
        .contains(".setenv.toml:3:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[~  'a', # ops~  'b' # ci~]|[~  'a', # ops~  'b', # ci~  \"c\",~]|[~  'b' # ci~]",
        "['a', 'b'] # all|['a', 'b', \"c\"] # all|['b'] # all",
        "['b', 'a', 'a']|['b', 'a', 'a', \"c\"]|['b']",
        "[]|[~  \"c\",~]|[]",
        "'b'|[\"b\", \"c\"]|'b'"
      })
  void aListKeepsItsLayoutAndComments(String list, String added, String removed) {
    for (String ending : List.of("\n", "\r\n")) {
      UnaryOperator<String> file =
          text -> ("[secrets]~recipients = " + text + "~").replace("~", ending);
      TomlDocument document = TomlDocument.parse(TextFile.of(Path.of("x"), file.apply(list)));
      assertThat(SecretsTable.with(document, SecretsTable.listPath(""), "c").file().text())
          .isEqualTo(file.apply(added));
      assertThat(SecretsTable.without(document, SecretsTable.listPath(""), "a").file().text())
          .isEqualTo(file.apply(removed));
    }
  }
}
