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
            "Let more people read the secrets; give each as NAME=KEY, NAME or KEY",
            RecipientsAddCommand.class),
        new CommandSpec(
            "secret recipients rm",
            "RECIPIENT...",
            "Remove people from every list, and show which secrets to change",
            RecipientsRemoveCommand.class),
        new CommandSpec(
            "secret recipients set",
            "RECIPIENT...",
            "Replace the list of who can read the project, or one profile",
            RecipientsSetCommand.class),
        new CommandSpec(
            "secret recipients sync",
            "",
            "Re-encrypt the secrets that do not match their list of recipients",
            RecipientsSyncCommand.class),
        new CommandSpec(
            "secret dismiss",
            "[PROFILE] [KEY...]",
            "Stop the warning that a removed person has seen a secret",
            DismissCommand.class),
        new CommandSpec(
            "secret encrypt",
            "[PROFILE] [KEY...]",
            "Encrypt the given plain values, or all that look secret",
            EncryptCommand.class),
        new CommandSpec(
            "secret lock",
            "[PROFILE]",
            "Encrypt the whole file .env.PROFILE as .env.PROFILE.age",
            LockCommand.class),
        new CommandSpec(
            "secret unlock",
            "[PROFILE]",
            "Decrypt .env.PROFILE.age back to a plain file",
            UnlockCommand.class),
        new CommandSpec(
            "secret audit",
            "[KEY]",
            "Show your log of the secrets that were read or changed",
            AuditCommand.class));
  }
}
