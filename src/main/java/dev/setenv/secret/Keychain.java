package dev.setenv.secret;

import dev.setenv.home.StoredRows;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Programs;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Secret;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The user's keys as one item of the system's keychain. A small file, the pointer, names that item
 * and lists its public keys. It is how setenv knows that there is a key while the keychain is
 * locked, which the programs do not tell apart from having no such item.
 *
 * <p>The item is the identity file in base64, because both programs mistreat line ends.
 */
final class Keychain {
  private static final String FORMAT = "setenv keychain 1";

  private final Path pointer;
  private final KeychainProgram program;
  private final Map<String, String> environment;
  private final Terminal terminal;

  Keychain(
      Path pointer, KeychainProgram program, Map<String, String> environment, Terminal terminal) {
    this.pointer = pointer;
    this.program = program;
    this.environment = environment;
    this.terminal = terminal;
  }

  String title() {
    return program.title;
  }

  boolean isInUse() {
    return !Files.notExists(pointer, LinkOption.NOFOLLOW_LINKS);
  }

  Identities read() {
    String account = account();
    byte[] text;
    try {
      text = Base64.getDecoder().decode(call(program.toRead(account), null));
    } catch (Failure failure) {
      throw unreadable(failure.problem());
    } catch (IllegalArgumentException notOurs) {
      throw unreadable("the item " + account + " is damaged");
    }
    return new Identities(new Secret(Utf8.decode(text)), title());
  }

  /** Some keys, followed by those in the keychain. A backup that has them all does without it. */
  Identities beneath(Identities keys) {
    return isInUse() && !hasAllOf(keys) ? keys.over(read()) : keys;
  }

  /**
   * Stores some keys in front of those that it has, and gives them all as it has read them back.
   */
  Identities add(Identities keys) {
    Identities all = keys;
    String account = null;
    try {
      if (isInUse()) {
        all = keys.over(read());
        account = account();
      }
    } catch (Failure unreadable) {
      // A backup can stand in for an item that is lost. One that is only locked is not written
      // over.
      if (!hasAllOf(keys)) {
        throw unreadable;
      }
    }
    write(account == null ? UUID.randomUUID().toString() : account, all);
    return all;
  }

  /** Deletes the pointer, and then the item. False if the keychain may still have the item. */
  boolean clear() {
    String account = account();
    Disk.delete(pointer);
    try {
      call(program.toDelete(account), null);
      return true;
    } catch (Failure refused) {
      return false;
    }
  }

  private void write(String account, Identities keys) {
    String text = Base64.getEncoder().encodeToString(Utf8.encode(keys.text().reveal()));
    if (text.length() > program.room) {
      throw unwritable("your keys are too long for it")
          .advise(
              "Keep them in a file, or remove the keys that you no longer need from that file.");
    }
    boolean whole;
    try {
      call(program.toStore(account), program.input(account, text));
      // security can exit with 0 although it has stored nothing.
      whole = call(program.toRead(account), null).equals(text);
    } catch (Failure failure) {
      throw unwritable(failure.problem()).advise(howToUnlock());
    }
    if (!whole) {
      throw unwritable("it gave back something else").advise(howToUnlock());
    }
    StoredRows rows = new StoredRows(pointer, FORMAT);
    rows.add("account", account);
    keys.publicKeys().forEach(key -> rows.add("key", key));
    AtomicFile.replacePrivate(pointer, rows.bytes());
  }

  private boolean hasAllOf(Identities keys) {
    return rows().of("key", 1).stream().allMatch(row -> keys.publicKeys().contains(row.getFirst()));
  }

  private String account() {
    StoredRows rows = rows();
    return rows.of("account", 1).stream()
        .map(List::getFirst)
        .filter(name -> name.matches("[0-9a-f][0-9a-f-]*"))
        .findFirst()
        .orElseThrow(this::damaged);
  }

  private StoredRows rows() {
    byte[] content = Disk.read(pointer);
    try {
      return StoredRows.parse(pointer, FORMAT, content);
    } catch (Failure expected) {
      // Its advice is to delete the file, after which setenv would make a new key.
      throw damaged();
    }
  }

  private String call(List<String> arguments, @Nullable Secret input) {
    Path executable =
        Programs.find(program.command, environment)
            .orElseThrow(() -> Failure.of("the program " + program.command + " is not on PATH"));
    List<String> words = new ArrayList<>(List.of(executable.toString()));
    words.addAll(arguments);
    return new ValueCommand(
            program.command, new Location(pointer, 0), words, Path.of("/"), Limits.VARIABLE_BYTES)
        .output(environment, terminal, input)
        .reveal()
        .strip();
  }

  private String howToUnlock() {
    if (Programs.find(program.command, environment).isEmpty()) {
      return program == KeychainProgram.SECURITY
          ? "Add /usr/bin to PATH."
          : "Install it; the package is libsecret-tools or libsecret.";
    }
    return program == KeychainProgram.SECURITY
        ? "If the keychain is locked, run 'security unlock-keychain' and try again."
        : "Check that the keyring is running and unlocked. Over SSH it often is not.";
  }

  private Failure unreadable(String why) {
    return Failure.of("Cannot read your key from " + title() + ": " + why)
        .advise(howToUnlock())
        .advise("If the key is gone from there, restore a backup: setenv secret key import FILE");
  }

  private Failure unwritable(String why) {
    return Failure.of("Cannot store your key in " + title() + ": " + why);
  }

  private Failure damaged() {
    return Failure.of(pointer + " is damaged, or was written by a newer setenv")
        .advise("Upgrade setenv. Or delete that file, and at once import a backup of your key.");
  }
}
