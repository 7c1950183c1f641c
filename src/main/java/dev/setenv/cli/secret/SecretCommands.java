package dev.setenv.cli.secret;

import dev.setenv.cli.call.CommandSpec;
import java.util.List;

/** The commands that encrypt values and keep keys. */
public final class SecretCommands {
  private SecretCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec(
            "secret generate",
            "PROFILE KEY",
            "Store a new random value encrypted, without showing it",
            GenerateCommand.class),
        new CommandSpec(
            "secret key public",
            "",
            "Print your public key, to give to others",
            KeyPublicCommand.class),
        new CommandSpec(
            "secret key export",
            "",
            "Print your private keys, for a backup",
            KeyExportCommand.class),
        new CommandSpec(
            "secret key import",
            "[FILE]",
            "Use the private key in FILE or on standard input, and keep your old ones",
            KeyImportCommand.class),
        new CommandSpec(
            "secret key rotate",
            "",
            "Make a new key, and encrypt your secrets and this project's for it",
            KeyRotateCommand.class),
        new CommandSpec(
            "secret key keychain",
            "",
            "Move your private key into the system's keychain",
            KeyKeychainCommand.class),
        new CommandSpec(
            "secret recipients list",
            "",
            "List who can read which profile",
            RecipientsListCommand.class),
        new CommandSpec(
            "secret recipients add",
            "RECIPIENT...",
            "Let more people read the secrets here; each is NAME, KEY or NAME=KEY",
            RecipientsAddCommand.class),
        new CommandSpec(
            "secret recipients rm",
            "RECIPIENT...",
            "Encrypt the secrets again without these names or keys",
            RecipientsRemoveCommand.class),
        new CommandSpec(
            "secret recipients set",
            "RECIPIENT...",
            "Replace the project's list, or a profile's",
            RecipientsSetCommand.class),
        new CommandSpec(
            "secret recipients sync",
            "",
            "Encrypt again each secret whose readers differ from its list",
            RecipientsSyncCommand.class),
        new CommandSpec(
            "secret dismiss",
            "[PROFILE] [KEY...]",
            "End the warning that a removed key could read a secret",
            DismissCommand.class),
        new CommandSpec(
            "secret encrypt",
            "[PROFILE] [KEY...]",
            "Encrypt plain values: those named, or those that look secret",
            EncryptCommand.class),
        new CommandSpec(
            "secret lock",
            "[PROFILE]",
            "Turn .env.PROFILE into .env.PROFILE.age",
            LockCommand.class),
        new CommandSpec(
            "secret unlock",
            "[PROFILE]",
            "Turn a locked file back into plain text",
            UnlockCommand.class),
        new CommandSpec(
            "secret audit", "[KEY]", "Show who read or changed which secret", AuditCommand.class));
  }
}
