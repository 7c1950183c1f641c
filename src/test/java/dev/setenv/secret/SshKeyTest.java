package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.exceptionfactory.jagged.FileKey;
import com.exceptionfactory.jagged.RecipientStanza;
import dev.setenv.config.SecretsTable;
import dev.setenv.io.Disk;
import dev.setenv.profile.Secret;
import dev.setenv.testing.SandboxTest;
import dev.setenv.text.Utf8;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys from ssh-keygen, held both ways to the age program. */
class SshKeyTest extends SandboxTest {
  private static final byte[] TEXT = Utf8.encode("größe\n");

  /** Makes a key, and gives the line of its public half. */
  private String keygen(String file, String options) {
    box.write(file + ".pub", "");
    box.run("sh", "-c", "ssh-keygen -q -C 'a comment' -N '' " + options + " -f " + box.path(file))
        .ok();
    return box.read(file + ".pub").strip();
  }

  private Identities identity(String file) {
    return new Identities(new Secret(box.read(file)), file);
  }

  /** A stanza of 3072 bits ends exactly at the end of a line. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-t ed25519",
        "-t rsa -b 3072",
        "-t rsa -b 2048 -m PEM",
        "-t rsa -b 2048 -m PKCS8"
      })
  void ageAndSetenvOpenEachOthersFiles(String options) {
    String key = SecretsTable.bareKey(keygen("id", options));
    String other = SecretsTable.bareKey(keygen("other", "-t ed25519"));
    assertThat(identity("id").publicKey()).isEqualTo(key);

    box.write("ours.age", new Recipients(List.of(key, other)).encryptFile(TEXT));
    assertThat(box.run("age", "-d", "-i", "id", "ours.age").ok().out()).isEqualTo("größe\n");

    box.run(List.of("age", "-R", "other.pub", "-R", "id.pub", "-o", "theirs.age"), "größe\n").ok();
    Ciphertext theirs =
        Ciphertext.ofFile(box.path("theirs.age"), Disk.read(box.path("theirs.age")));
    assertThat(identity("id").decrypt(theirs)).isEqualTo(TEXT);
  }

  /** The age program refuses these too, even in a header that is signed as it should be. */
  @Test
  void aStanzaWithOtherArgumentsOpensNothing() throws GeneralSecurityException {
    keygen("id", "-t ed25519");
    SshIdentity identity = SshIdentity.parse(box.read("id").lines().toList());
    FileKey key = new FileKey();
    RecipientStanza sound = identity.recipient.getRecipientStanzas(key).iterator().next();
    List<String> more = new ArrayList<>(sound.getArguments());
    more.add("x");

    assertThat(identity.getFileKey(List.of(sound)).getEncoded()).isEqualTo(key.getEncoded());
    for (List<String> arguments :
        List.of(more, more.subList(0, 1), List.of(more.get(0), "A".repeat(44)))) {
      RecipientStanza odd = new SshRecipient.Stanza(sound.getType(), arguments, sound.getBody());
      assertThatThrownBy(() -> identity.getFileKey(List.of(odd)))
          .hasMessageStartingWith("The stanza");
    }
  }

  @Test
  void aValueForAsManyLargeKeysAsAreTakenCanStillBeRead() {
    List<String> keys = new ArrayList<>(List.of(SecretsTable.bareKey(keygen("id", "-t ed25519"))));
    Random random = new Random(1);
    for (int i = 0; i < 84; i++) {
      byte[] modulus = new BigInteger(4096, random).setBit(4095).setBit(0).toByteArray();
      ByteBuffer wire =
          ByteBuffer.allocate(22 + modulus.length).putInt(7).put(Utf8.encode("ssh-rsa"));
      wire.putInt(3).put(new byte[] {1, 0, 1}).putInt(modulus.length).put(modulus);
      keys.add("ssh-rsa " + Base64.getEncoder().encodeToString(wire.array()));
    }
    byte[] most = new Recipients(keys.subList(0, 84)).encryptFile(TEXT);
    assertThat(identity("id").decrypt(Ciphertext.ofFile(box.path("most"), most))).isEqualTo(TEXT);
    assertThatThrownBy(() -> new Recipients(keys)).hasMessageContaining("more room");
  }

  @Test
  void aTeammateReadsWithTheKeyInTheirSshDirectoryUntilItIsRemoved() {
    String key = keygen("~/mate/.ssh/id_ed25519", "-t ed25519");
    box.write(".setenv.toml", "[profiles.dev]\n");
    box.setenv("allow").ok();
    box.setenvWithInput("planted-51c0", "add", "dev", "TOKEN", "--secret").ok();
    box.setenv("secret", "recipients", "add", key).ok();

    String mate = "HOME=" + box.path("~/mate") + " setenv ";
    String get = mate + "get dev TOKEN --trust";
    assertThat(box.run("sh", "-c", get + " && " + mate + "secret recipients list").ok().out())
        .startsWith("planted-51c0\n")
        .endsWith(SecretsTable.bareKey(key) + "  (yours)\n");
    assertThat(box.path("~/mate/.setenv/keys")).doesNotExist();
    assertThat(box.filesHolding("planted-51c0", box.root)).isEmpty();

    // As someone would paste it, with its comment.
    box.write(".setenv.toml", box.read(".setenv.toml").replace(SecretsTable.bareKey(key), key));
    box.setenv("secret", "recipients", "rm", SecretsTable.bareKey(key), "--trust").ok();
    assertThat(box.read(".setenv.toml")).doesNotContain("ssh-");
    assertThat(box.run("sh", "-c", get).failed(1)).contains("cannot decrypt TOKEN");
  }

  @Test
  void anImportedKeyStandsBesideTheAgeKeyThatWasThere() {
    String key = SecretsTable.bareKey(keygen("id", "-t ed25519"));
    box.config("[profiles.dev]\n");
    box.setenvWithInput("old", "add", "dev", "A", "--secret").ok();
    box.write("saved", box.read("id").replace("\n", "\r\n"));
    assertThat(box.setenv("secret", "key", "import", "saved").ok().out()).contains(key);
    box.setenvWithInput("new", "add", "dev", "B", "--secret").ok();
    assertThat(box.setenv("run", "dev", "--", "printenv", "A", "B").ok().out())
        .isEqualTo("old\nnew\n");
  }

  @Test
  void whatCannotBeUsedIsRefusedWithTheReason() {
    String key = SecretsTable.bareKey(keygen("~/.ssh/id_ed25519", "-t ed25519 -N passphrase"));
    String value = new Recipients(List.of(key)).encryptValue(TEXT);
    box.config("[profiles.dev]\nA = { age = '" + value + "' }\n");
    assertThat(box.setenv("get", "dev", "A").failed(1))
        .contains("cannot decrypt A", "id_ed25519: it has a passphrase");

    String curve = keygen("curve", "-t ecdsa");
    String small = keygen("small", "-t rsa -b 1024");
    for (String bad :
        List.of(
            curve,
            small,
            key.substring(0, 60),
            key.replace("ed25519 ", "rsa "),
            key + " one\n" + key)) {
      assertThatThrownBy(() -> Recipients.check(SecretsTable.bareKey(bad), null))
          .hasMessageContaining("The recipient is not");
    }
    assertThatThrownBy(() -> Recipients.check(box.read("curve"), null))
        .hasMessageContaining("is a private key");
    assertThatThrownBy(() -> identity("curve")).hasMessageContaining("ssh-ed25519 or ssh-rsa");
    box.write("cut", box.read("small").substring(0, 200));
    assertThatThrownBy(() -> identity("cut")).hasMessageContaining("line 1 does not start a whole");
  }
}
