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
            "Make a private key yours; with no FILE, read standard input or ask",
            KeyImportCommand.class),
        new CommandSpec(
            "secret key rotate",
            "",
            "Make a new key, and encrypt the secrets here for it",
            KeyRotateCommand.class),
        new CommandSpec(
            "secret recipients list",
            "",
            "List the keys that can read the secrets here",
            RecipientsListCommand.class),
        new CommandSpec(
            "secret recipients add",
            "PUBLIC_KEY...",
            "Let more keys read the secrets here",
            RecipientsAddCommand.class),
        new CommandSpec(
            "secret recipients rm",
            "PUBLIC_KEY...",
            "Encrypt the secrets here again without these keys",
            RecipientsRemoveCommand.class),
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
