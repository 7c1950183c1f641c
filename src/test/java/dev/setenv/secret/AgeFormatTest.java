package dev.setenv.secret;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.edit.Edit;
import dev.setenv.io.Disk;
import dev.setenv.profile.Secret;
import dev.setenv.testing.Cases;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgeFormatTest extends SecretTest {
  private static final int CHUNK = 64 << 10;

  @Test
  void ageOpensOurValuesAndWeOpenItsOwn() {
    Key key = ownKey();
    Map<String, String> cases = Cases.values();
    StringBuilder toml = new StringBuilder("[profiles.ours]\n[profiles.theirs]\n");
    cases.forEach((name, value) -> toml.append(name + " = " + ageValue(value, key) + "\n"));
    project(toml.toString());
    assertThat(box.setenv("run", "theirs", "--", "env", "-0").ok().environment())
        .containsAllEntriesOf(cases);

    project("[profiles.ours]\n");
    Edit.apply(
        scope(),
        notice -> {},
        edit -> {
          EncryptedEditor editor = new EncryptedEditor(edit);
          cases.forEach((name, value) -> editor.set("ours", name, new Secret(value), null));
          return 0;
        });
    cases.forEach((name, value) ->
        assertThat(ageDecrypt(ciphertext(".setenv.toml", name), key.file()).ok().out())
            .isEqualTo(value));
  }

  @Test
  void filesOfSizesAroundAChunkPassBothWays() {
    Key key = keygen();
    Identities keys = Identities.read(key.file(), Disk.read(key.file()));
    Recipients recipients = new Recipients(List.of(key.recipient()));
    int overhead = ageEncrypt(new byte[0], "-r", key.recipient()).length;
    List<Integer> sizes = new ArrayList<>(IntStream.rangeClosed(0, 48).boxed().toList());
    for (int edge : List.of(CHUNK + 16 - overhead, CHUNK, 2 * CHUNK)) {
      sizes.addAll(List.of(edge - 2, edge - 1, edge, edge + 1, edge + 2));
    }
    for (int size : sizes) {
      String text = "0123456789".repeat(size / 10 + 1).substring(0, size);
      byte[] plain = text.getBytes(UTF_8);
      assertThat(ageDecrypt(recipients.encryptFile(plain), key.file()).ok().out())
          .as("ours of %d bytes", size)
          .isEqualTo(text);
      byte[] theirs = ageEncrypt(plain, "-r", key.recipient());
      assertThat(keys.decrypt(Ciphertext.ofFile(Path.of("x"), theirs)))
          .as("theirs of %d bytes", size)
          .isEqualTo(plain);
    }
  }

  @Test
  void aFileThatAgeLockedIsALayerInBinaryInArmorAndAsPowerShellSavesIt() {
    Key key = ownKey();
    byte[] plain = "A=1\nB=\"${A} é\"\n".getBytes(UTF_8);
    String armor = Utf8.decode(ageEncrypt(plain, "-a", "-r", key.recipient()));
    box.write(
        ".env.binary.age", ageEncrypt(plain, "-r", keygen().recipient(), "-r", key.recipient()));
    box.write(".env.armor.age", armor);
    box.write(
        ".env.windows.age",
        ("\ufeff" + armor.replace("\n", " \r\n")).getBytes(StandardCharsets.UTF_16LE));
    project("");
    for (String profile : List.of("binary", "armor", "windows")) {
      assertThat(box.setenv("run", profile, "--", "printenv", "B").ok().out()).isEqualTo("1 é\n");
    }
  }

  @Test
  void noChangedOrMissingByteGoesUnnoticed() {
    Key key = keygen();
    Identities keys = Identities.read(key.file(), Disk.read(key.file()));
    byte[] whole = ageEncrypt(PLANTED.getBytes(UTF_8), "-r", key.recipient());
    for (int at = 0; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 1;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        assertThatThrownBy(() -> keys.decrypt(Ciphertext.ofFile(Path.of("TOKEN"), damaged)))
            .as("byte %d", at)
            .isInstanceOf(Failure.class)
            .hasMessageContainingAll("cannot decrypt TOKEN", "damaged");
      }
    }
  }

  @Test
  void aFileCutAfterAWholeChunkIsDamaged() {
    Key key = keygen();
    Identities keys = Identities.read(key.file(), Disk.read(key.file()));
    byte[] whole = ageEncrypt(new byte[2 * CHUNK + 10], "-r", key.recipient());
    for (int cut : List.of(10 + 16, 10 + 16 + CHUNK + 16)) {
      Ciphertext rest = Ciphertext.ofFile(Path.of("x"), Arrays.copyOf(whole, whole.length - cut));
      assertThatThrownBy(() -> keys.decrypt(rest)).hasMessageContaining("damaged");
    }
  }
}
