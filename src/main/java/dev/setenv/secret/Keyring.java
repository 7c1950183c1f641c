package dev.setenv.secret;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.SecretsTable;
import dev.setenv.config.TomlNode;
import dev.setenv.home.Scope;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.profile.Secret;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the user's private keys: in {@code SETENV_AGE_KEY}, else from {@code key_command}, else in
 * the identity file, else in the {@link Keychain} that they were moved to. What is encrypted for a
 * key in {@code ~/.ssh} is opened with that. It looks once, and only when a key is needed.
 */
public final class Keyring {
  public static final String VARIABLE = "SETENV_AGE_KEY";

  /** {@code run} leaves this in the place of that variable. */
  private static final String WITHHELD = "SETENV_KEY_WITHHELD";

  private final Scope scope;
  private final Terminal terminal;
  private final Keychain keychain;
  private @Nullable Identities found;
  private @Nullable ConfigFile user;
  private @Nullable SshDirectory ssh;
  private boolean created;

  public Keyring(Workspace workspace, Terminal terminal) {
    this(workspace.scope(), terminal);
    user = workspace.user();
  }

  public Keyring(Scope scope, Terminal terminal) {
    this(scope, terminal, KeychainProgram.ofThisSystem());
  }

  Keyring(Scope scope, Terminal terminal, KeychainProgram program) {
    this.scope = scope;
    this.terminal = terminal;
    keychain =
        new Keychain(file().resolveSibling("keychain"), program, scope.environment(), terminal);
  }

  public Path file() {
    return scope.home().directory().resolve("keys").resolve("identity.txt");
  }

  /** Whether the stored keys are in the keychain. An identity file beside it comes first. */
  public boolean isInKeychain() {
    return !hasFile() && keychain.isInUse();
  }

  /** What the system's keychain is called. */
  public String keychainTitle() {
    return keychain.title();
  }

  /** What takes the place of the identity file, if anything does. */
  public Optional<String> substitute() {
    if (!variable().isBlank()) {
      return Optional.of(VARIABLE);
    }
    return keyCommand() == null ? Optional.empty() : Optional.of("key_command");
  }

  /** Whether {@link #find} can answer without running a command, which may ask for a password. */
  public boolean isAtHand() {
    return found != null || !variable().isBlank() || (keyCommand() == null && !isInKeychain());
  }

  public Optional<Identities> find() {
    if (found != null) {
      return Optional.of(found);
    } else if (!variable().isBlank()) {
      found = new Identities(new Secret(variable()), VARIABLE);
      return Optional.of(found);
    }
    TomlNode command = keyCommand();
    found = command == null ? stored().orElse(null) : run(command);
    return Optional.ofNullable(found);
  }

  /** The keys; the first use makes one. */
  public Identities findOrCreate() {
    return find().orElseGet(() -> scope.home().locked(this::create));
  }

  /** Whether {@link #findOrCreate} had to make a key. */
  public boolean hasCreated() {
    return created;
  }

  /** A new key over the present ones, not yet stored. */
  public Identities successor() {
    return Identities.generate(file().toString()).over(findOrCreate());
  }

  /** Makes some keys the current ones of the stored keys, none of which is lost. */
  public void store(Identities keys) {
    remember(
        scope
            .home()
            .locked(() ->
                isInKeychain()
                    ? keychain.add(keys)
                    : write(stored().map(keys::over).orElse(keys))));
  }

  /**
   * Moves the identity file into the keychain, and deletes it once the keychain has given the keys
   * back. A user who has no key gets one that was never on disk.
   */
  public Identities moveToKeychain() {
    return scope
        .home()
        .locked(() -> {
          Disk.createPrivateDirectories(Disk.parent(file()));
          Identities keys =
              keychain.add(stored().orElseGet(() -> Identities.generate(keychain.title())));
          flushDirectory(Disk.parent(file()));
          AtomicFile.removeDrafts(file());
          Disk.delete(file());
          return keys;
        });
  }

  /** Writes the identity file again. False if the keychain could not delete its copy. */
  public boolean moveToFile() {
    return scope
        .home()
        .locked(() -> {
          write(hasFile() ? keychain.beneath(stored().orElseThrow()) : keychain.read());
          return keychain.clear();
        });
  }

  /** Whether {@link #moveToFile} has anything to move. */
  public boolean usesKeychain() {
    return keychain.isInUse();
  }

  /** Whether the user has the private half of a public key. */
  public boolean holds(String publicKey) {
    return (publicKey.startsWith("ssh-") && ssh().holds(publicKey))
        || find().filter(own -> own.publicKeys().contains(publicKey)).isPresent();
  }

  /** Whether an outer {@code run} had a key in the environment, and did not pass it on. */
  boolean isWithheld() {
    return variable().isBlank() && scope.environment().containsKey(WITHHELD);
  }

  byte[] decrypt(Ciphertext ciphertext) {
    try {
      return decryptWithAny(ciphertext);
    } catch (Failure failure) {
      throw isWithheld()
          ? failure.advise(
              "An outer 'setenv run' kept " + VARIABLE + " from its command. Give it --pass-key.")
          : failure;
    }
  }

  private byte[] decryptWithAny(Ciphertext ciphertext) {
    if (!ciphertext.hasStanza("ssh-")) {
      return decryptWithOwn(ciphertext);
    }
    Optional<Identities> key = ssh().keyFor(ciphertext);
    try {
      return key.isPresent() ? key.get().decrypt(ciphertext) : decryptWithOwn(ciphertext);
    } catch (Failure failure) {
      throw failure.advise(ssh().problems());
    }
  }

  private SshDirectory ssh() {
    if (ssh == null) {
      ssh = new SshDirectory(scope.home().user());
    }
    return ssh;
  }

  private byte[] decryptWithOwn(Ciphertext ciphertext) {
    Optional<Identities> keys;
    try {
      keys = find();
    } catch (Failure failure) {
      throw failure.advise("The key is needed for " + ciphertext.name() + ".");
    }
    if (keys.isEmpty()) {
      throw ciphertext
          .failure("you have no key")
          .advise("Bring yours with 'setenv secret key import', or in CI set " + VARIABLE + ".")
          .advise("New here? Send the output of 'setenv secret key public' to a teammate, who")
          .advise("passes it to 'setenv secret recipients add'.");
    }
    return keys.get().decrypt(ciphertext);
  }

  private Identities create() {
    // Another process may have been first.
    Optional<Identities> keys = find();
    created = keys.isEmpty();
    return keys.orElseGet(() -> remember(write(Identities.generate(file().toString()))));
  }

  private Identities remember(Identities stored) {
    found = substitute().isEmpty() ? stored : found;
    return stored;
  }

  private Identities write(Identities keys) {
    Path directory = Disk.parent(file());
    Disk.createPrivateDirectories(directory);
    AtomicFile.replacePrivate(file(), Utf8.encode(keys.text().reveal()));
    flushDirectory(Disk.parent(AtomicFile.destination(file())));
    return keys;
  }

  /** After a power cut, nothing may turn out to be encrypted for a key that was never stored. */
  private static void flushDirectory(Path directory) {
    try (FileChannel channel = FileChannel.open(directory)) {
      channel.force(true);
    } catch (IOException expected) {
      // Some file systems cannot flush a directory.
    }
  }

  private Optional<Identities> stored() {
    if (hasFile()) {
      return Optional.of(Identities.read(file(), Disk.read(file())));
    }
    return keychain.isInUse() ? Optional.of(keychain.read()) : Optional.empty();
  }

  /** A link that leads nowhere is a key that is out of reach, not a reason to make another. */
  public boolean hasFile() {
    return !Files.notExists(file(), LinkOption.NOFOLLOW_LINKS);
  }

  /** No profile has a say in its environment, so no project can put a program in its way. */
  private Identities run(TomlNode command) {
    Path directory = Disk.parent(user().path());
    Secret output =
        new ValueCommand("your key", command.location(), command.string(), directory)
            .run(scope.environment(), terminal);
    return new Identities(output, "the output of key_command");
  }

  private ConfigFile user() {
    if (user == null) {
      user = Workspace.open(scope.in(null)).user();
    }
    return user;
  }

  private String variable() {
    return scope.environment().getOrDefault(VARIABLE, "");
  }

  private @Nullable TomlNode keyCommand() {
    return SecretsTable.ofUser(user().document()).keyCommand();
  }
}
