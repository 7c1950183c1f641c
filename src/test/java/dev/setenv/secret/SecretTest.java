package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.Setenv;
import dev.setenv.approval.Approvals;
import dev.setenv.config.TomlSpelling;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A test with the real age program and other people at hand. */
abstract class SecretTest extends SandboxTest {
  static final String PLANTED = "pl4nted-7f3a9c51e2";
  static final String IDENTITY = "~/.setenv/keys/identity.txt";

  /** A key that the age program made. */
  record Key(Path file, String recipient) {}

  Key keygen() {
    Path file = box.write(box.scratch("key"), box.run("age-keygen").ok().out());
    return new Key(file, box.run("age-keygen", "-y", file.toString()).ok().out().strip());
  }

  /** Gives the sandbox's user a key without starting setenv. */
  Key ownKey() {
    Key key = keygen();
    box.write(IDENTITY, box.read(key.file()));
    return key;
  }

  /** Someone with a HOME of their own, in the same directory. */
  Sandbox otherPerson() {
    return new Sandbox(box.root.resolve("scratch/other")).cd(box.directory());
  }

  byte[] ageEncrypt(byte[] plain, String... options) {
    Path encrypted = box.scratch("encrypted");
    List<String> command = new ArrayList<>(List.of("age", "-o", encrypted.toString()));
    command.addAll(List.of(options));
    command.add(box.write(box.scratch("plain"), plain).toString());
    box.run(command, "").ok();
    return Disk.read(encrypted);
  }

  /** A TOML value that the age program encrypted. */
  String ageValue(String plain, Key key) {
    byte[] encrypted = ageEncrypt(Utf8.encode(plain), "-r", key.recipient());
    return "{ age = \"" + Base64.getEncoder().encodeToString(encrypted) + "\" }";
  }

  Result ageDecrypt(byte[] encrypted, Path identity) {
    Path file = box.write(box.scratch("encrypted"), encrypted);
    return box.run("age", "-d", "-i", identity.toString(), file.toString());
  }

  byte[] ciphertext(String file, String name) {
    Matcher line =
        Pattern.compile("(?m)^" + name + " = \\{ age = \"(.*?)\"").matcher(box.read(file));
    assertThat(line.find()).as("%s is encrypted in %s", name, file).isTrue();
    return Base64.getDecoder().decode(line.group(1));
  }

  Scope scope() {
    return Scope.of(box.directory(), box.environment).trusting();
  }

  /** A profile's values as a program gets them, without a launcher. */
  Map<String, String> values(String profile) {
    return Setenv.in(box.directory()).withEnvironment(box.environment).trusting().load(profile);
  }

  void project(String toml) {
    box.write(".setenv.toml", toml);
    Workspace workspace = Workspace.open(scope());
    workspace.trust().approvals().allow(workspace.projects(), Approvals.Rule.USUAL);
  }

  static String listing(String... keys) {
    return "[secrets]\nrecipients = " + TomlSpelling.strings(List.of(keys)) + "\n";
  }
}
