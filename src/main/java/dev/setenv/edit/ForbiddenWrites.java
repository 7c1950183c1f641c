package dev.setenv.edit;

import dev.setenv.config.ConfigFile;
import dev.setenv.home.Home;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The changes to files that no flag allows. */
final class ForbiddenWrites {
  private static final int LONGEST_HEADER = 128;

  private ForbiddenWrites() {}

  /** Refuses what setenv stores for itself, and a file of private keys wherever it lies. */
  static void requireUsers(Home home, Path file, byte[] content) {
    if (home.owns(Disk.real(AtomicFile.destination(file))) || home.owns(file)) {
      throw refusal(file, "it is one of setenv's own files").advise("Choose another file.");
    } else if (isPrivateKey(content)) {
      throw refusal(file, "it contains a private key").advise("Choose another file.");
    }
  }

  /** Refuses to replace all of a file that is encrypted or has encrypted values. */
  static void requireNoCiphertextLost(FileRewrite change) {
    requireStillLocked(change);
    ConfigFile old = change.oldConfig;
    List<String> tables = new ArrayList<>(List.of(FileRewrite.BASE));
    tables.addAll(old == null ? List.of() : old.profiles());
    for (String table : tables) {
      if (old != null && !FileRewrite.encryptedIn(old, table).isEmpty()) {
        throw refusal(change.file, "it contains encrypted values").advise("Choose another file.");
      }
    }
  }

  /**
   * Refuses an edit that makes a profile unusable, or turns an encrypted value into a plain one.
   */
  static void requireSound(FileRewrite change) {
    requireStillLocked(change);
    ForbiddenForeignWrites.requireSound(change);
    ConfigFile old = change.oldConfig;
    ConfigFile next = change.newConfig;
    if (old == null || next == null) {
      return;
    }
    for (String table : change.changedTables()) {
      Failure fault = FileRewrite.faultIn(next, table).orElse(null);
      if (fault != null && FileRewrite.faultIn(old, table).isEmpty()) {
        throw refusal(change.file, "it would be unusable, as " + fault.problem())
            .advise("Nothing was changed.");
      }
      refusePlain(change.file, change.gained(table).keySet(), old, table);
    }
  }

  /** Refuses plain values in a dotenv file whose profile has them encrypted. */
  static void requireNoPlainTwin(FileRewrite change, Project project) {
    Path file = Disk.real(AtomicFile.destination(change.file));
    Path locked = Path.of(file + EnvFiles.LOCKED);
    EnvFiles envFiles = project.envFiles();
    if (!Files.exists(file) && envFiles.all().contains(locked)) {
      throw refusal(change.file, "it is locked, as " + locked.getFileName())
          .advise("'setenv add' changes a value in it, and 'setenv secret unlock' opens it.");
    }
    for (ConfigFile config : project.configs()) {
      requireNoPlainTwin(change, file, envFiles, config);
    }
  }

  private static void requireNoPlainTwin(
      FileRewrite change, Path file, EnvFiles envFiles, ConfigFile config) {
    if (envFiles.base().contains(file)) {
      refusePlain(change.file, change.gained().keySet(), config, FileRewrite.BASE);
    }
    for (String profile : config.profiles()) {
      Path usual = envFiles.fileFor(profile);
      if (envFiles.of(profile).contains(change.file)
          || envFiles.of(profile).contains(file)
          || file.equals(usual)
          || file.toString().equals(usual + ".local")) {
        refusePlain(change.file, change.gained().keySet(), config, profile);
      }
    }
  }

  /** Whether this is an age file, binary or armored. */
  static boolean isEncrypted(byte[] content) {
    String start =
        new String(content, 0, Math.min(content.length, LONGEST_HEADER), StandardCharsets.US_ASCII)
            .replace("\0", "");
    return start.startsWith("age-encryption.org/")
        || Lines.fields(start.stripLeading(), '\n').get(0).contains("-BEGIN AGE ENCRYPTED FILE-");
  }

  private static void requireStillLocked(FileRewrite change) {
    if (isEncrypted(change.before) && !isEncrypted(change.after)) {
      throw refusal(change.file, "it is encrypted, and the new content is not")
          .advise("Choose another file.");
    }
  }

  private static void refusePlain(Path file, Set<String> plain, ConfigFile config, String table) {
    Set<String> names = new TreeSet<>(plain);
    names.retainAll(FileRewrite.encryptedIn(config, table));
    if (!names.isEmpty()) {
      throw refusal(
              file,
              "plain text would take the place of "
                  + String.join(", ", names)
                  + ", encrypted in "
                  + config.path())
          .advise("Leave that out. 'setenv add' gives an encrypted value a new one.");
    }
  }

  private static boolean isPrivateKey(byte[] content) {
    // PowerShell saves what age-keygen prints as UTF-16, with a mark.
    String text = new String(content, StandardCharsets.US_ASCII).replace("\0", "");
    for (String each : Lines.words(text.replace("\ufffd", ""), '\n')) {
      String line = each.strip();
      if (!line.isEmpty() && !line.startsWith("#")) {
        return line.startsWith("AGE-SECRET-KEY-");
      }
    }
    return false;
  }

  static Failure refusal(Path file, String reason) {
    return Failure.of("Cannot write " + file + ": " + reason);
  }
}
