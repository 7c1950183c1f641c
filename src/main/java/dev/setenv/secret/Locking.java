package dev.setenv.secret;

import dev.setenv.config.ConfigFile;
import dev.setenv.edit.Edit;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.project.EnvFiles;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Turns a dotenv file into an age file and back. The new file is whole before the old one goes, and
 * a change that was cut short between the two can be asked for again.
 */
public final class Locking {
  private static final String SUFFIX = ".age";

  private final Edit edit;
  private final Keyring keyring;

  public Locking(Edit edit, Keyring keyring) {
    this.edit = edit;
    this.keyring = keyring;
  }

  /** The locked file for a plain one, and the reverse. */
  public static Path counterpart(Path file) {
    String name = file.toString();
    return Path.of(
        EnvFiles.isLocked(file)
            ? name.substring(0, name.length() - SUFFIX.length())
            : name + SUFFIX);
  }

  /** Removes the plain draft that a killed unlock of a file left. */
  public static void tidy(Path locked) {
    AtomicFile.removeDrafts(counterpart(locked));
  }

  /** Gives those who can read the locked file. */
  public RecipientList lock(Path plain) {
    RecipientList list =
        RecipientList.around(edit, keyring, plain, StoredSecret.profileOf(counterpart(plain)));
    Path locked = counterpart(plain);
    requireRemovable(plain);
    // A fault is easier to mend while the file can be opened in an editor.
    edit.dotenv(plain).layer();
    byte[] content = edit.workspace().snapshot().read(plain).orElseThrow();
    list.recipients();
    if (!list.includesUser()) {
      String problem = "Your key is not among the recipients, so you could never unlock " + plain;
      throw Invitation.to(edit.workspace(), keyring, list.profile())
          .advise(Failure.of(problem), "A teammate");
    } else if (Files.exists(locked)
        && !Arrays.equals(content, list.open(list.lockedFile(locked)))) {
      throw conflict(plain);
    }
    edit.write(locked, encrypt(list, locked, content));
    if (Files.exists(list.config())) {
      // Without one, the new file would make the hook act in this directory.
      list.pin();
    }
    edit.keepNoCopies();
    edit.delete(plain);
    return list;
  }

  /** The bytes that the file had before it was unlocked, if they still say the same. */
  private byte[] encrypt(RecipientList list, Path locked, byte[] content) {
    byte[] kept = UnlockedFiles.of(edit.workspace().scope().home(), locked).orElse(null);
    StoredSecret earlier = kept == null ? null : StoredSecret.ofFile(locked, kept);
    byte[] before = earlier == null ? null : earlier.tryToOpen(keyring).orElse(null);
    if (kept == null || earlier == null || before == null) {
      return list.recipients().encryptFile(content, list.freshRecord());
    }
    return Arrays.equals(before, content) && list.fits(earlier)
        ? kept
        : list.recipients().encryptFile(content, list.recordAfter(earlier, before, content));
  }

  /** Asks before unlocking a moved file, since locking it again makes it this profile's own. */
  public void unlock(Path locked, Consumer<String> confirm) {
    RecipientList list =
        RecipientList.around(edit, keyring, locked, StoredSecret.profileOf(locked));
    Path plain = counterpart(locked);
    StoredSecret secret = list.lockedFile(locked);
    byte[] content = list.open(secret);
    if (secret.isMoved(list.lists())
        && list.moveGuard().objection(secret, list.keys(), true).isPresent()) {
      confirm.accept(
          "%s was encrypted for %s. Once you lock it again, everyone who reads %s can read it"
              .formatted(secret.name(), secret.madeFor(list.lists()), secret.profile()));
    }
    if (!Files.exists(plain, LinkOption.NOFOLLOW_LINKS)) {
      edit.write(plain, content);
    } else if (!Arrays.equals(content, Disk.read(plain))) {
      throw conflict(plain);
    }
    Workspace workspace = edit.workspace();
    UnlockedFiles.keep(
        workspace.scope().home(), locked, workspace.snapshot().read(locked).orElseThrow());
    edit.allowUnlocking(plain);
    edit.keepNoCopies();
    edit.delete(locked);
  }

  private void requireRemovable(Path plain) {
    if (Files.isSymbolicLink(plain)) {
      throw Failure.of(plain + " is a link, and the file that it leads to would stay in the clear")
          .advise("Put the file itself here first.");
    }
    List<ConfigFile> configs = new ArrayList<>(List.of(edit.workspace().user()));
    edit.workspace().projects().forEach(project -> configs.addAll(project.configs()));
    for (ConfigFile config : configs) {
      if (config.namedFiles().contains(plain)) {
        throw Failure.of(config.path() + " has a 'file' value that reads " + plain)
            .advise("It could not read a locked file. Change that value first.");
      }
    }
  }

  private static Failure conflict(Path plain) {
    return Failure.of("Both " + plain + " and its locked file exist, and they differ")
        .advise("Move " + plain.getFileName() + " aside, unlock, merge the two, then lock.");
  }
}
