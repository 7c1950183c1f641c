package dev.setenv.secret;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlPlacement;
import dev.setenv.config.TomlSpelling;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.DotenvEditor;
import dev.setenv.edit.Edit;
import dev.setenv.edit.ProfileEditor;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stores values encrypted, as part of an edit. Where a profile's file is locked, it changes that
 * file in memory, so that it need never be unlocked on disk.
 */
public final class EncryptedEditor {
  private final Edit edit;
  private final ProfileEditor editor;
  private final Keyring keyring;
  private final Map<List<Object>, RecipientList> lists = new HashMap<>();
  private final Map<Path, Dotenv> opened = new HashMap<>();
  private final Map<Path, Boolean> readable = new HashMap<>();

  /** For a caller with nobody to ask. */
  public EncryptedEditor(Edit edit) {
    this(edit, new Keyring(edit.workspace(), Terminal.NONE));
  }

  public EncryptedEditor(Edit edit, Keyring keyring) {
    this.edit = edit;
    this.keyring = keyring;
    editor = new ProfileEditor(edit);
  }

  /**
   * Sets a variable, and gives the file that now holds it. Fails with {@link
   * Failure.Kind#NOT_ALLOWED} if an unapproved project names the recipients. The caller writes the
   * audit log, once the edit has succeeded.
   */
  public Path set(String profile, String name, Secret value, @Nullable LocalDate expires) {
    Path file = fileFor(profile, name);
    boolean asFile = editor.isFile(file, profile, name);
    Limits.checkValue(name, value.reveal(), asFile, new Location(file, 0));
    RecipientList list = listOf(file, profile);
    edit.encryptCopies(lost -> list.recipients().encryptFile(lost));
    if (EnvFiles.isLocked(file) && !editor.needsToml(expires) && isReadable(file)) {
      Dotenv before = open(file);
      boolean same =
          before.layer().definitions().stream()
              .filter(each -> each.name().equals(name))
              .reduce((lower, higher) -> higher)
              .filter(each -> each.value().equals(new Value.Literal(value.reveal())))
              .isPresent();
      relock(same ? before : DotenvEditor.set(before, name, value.reveal(), edit.quoting()));
      return file;
    }
    List<String> path = editor.path(list.config(), profile, name);
    Value encrypted = new Value.Encrypted(encrypt(list, path, Utf8.encode(value.reveal())));
    list.pin();
    if (!EnvFiles.isLocked(file)) {
      return editor.set(profile, name, encrypted, expires);
    }
    return moveToToml(list.config(), profile, name, TomlSpelling.value(encrypted, expires, asFile));
  }

  /** Sets a variable of a profile that this very edit creates, in the file of its list. */
  public void setInNewProfile(RecipientList list, String name, Secret value) {
    Limits.checkVariable(name, value.reveal(), new Location(list.config(), 0));
    List<String> path = List.of(ConfigFile.PROFILES, list.profile(), name);
    Value encrypted = new Value.Encrypted(encrypt(list, path, Utf8.encode(value.reveal())));
    edit.write(TomlPlacement.set(list.document(), path, TomlSpelling.value(encrypted, null)));
    list.pin();
  }

  /** A value that is set to what it is keeps its ciphertext, so that git sees no change. */
  private String encrypt(RecipientList list, List<String> path, byte[] plain) {
    Recipients recipients = list.recipients();
    StoredSecret earlier = StoredSecret.at(list.document(), path).orElse(null);
    byte[] before =
        earlier == null || !list.isApproved() ? null : earlier.tryToOpen(keyring).orElse(null);
    if (earlier == null || before == null) {
      return recipients.encryptValue(plain, list.freshRecord());
    }
    return Arrays.equals(before, plain) && list.fits(earlier)
        ? earlier.ciphertext().base64()
        : recipients.encryptValue(plain, list.recordAfter(earlier, before, plain));
  }

  /**
   * Sets a variable to a template, a command or a store's address, and gives the file that now
   * holds it. A template stays in a dotenv file, which git may ignore or which may be locked.
   */
  public Path setForm(String profile, String name, Value form, @Nullable LocalDate expires) {
    Path file = fileFor(profile, name);
    Path config = editor.tomlBeside(file);
    boolean locked = EnvFiles.isLocked(file);
    if (!isSealed(profile, name)) {
      // Only what was encrypted is hard to come by again, and harmless to keep.
      edit.keepNoCopies();
    }
    if (form instanceof Value.Template && !editor.needsToml(expires) && !file.equals(config)) {
      List<Definition> change = List.of(Definition.of(name, form, new Location(file, 0), ""));
      if (locked) {
        relock(DotenvEditor.set(open(file), change, edit.quoting()));
      } else {
        edit.setInDotenv(file, change);
      }
      return file;
    }
    return locked
        ? moveToToml(
            config,
            profile,
            name,
            TomlSpelling.value(form, expires, editor.isFile(file, profile, name)))
        : editor.set(profile, name, form, expires);
  }

  /** Removes a variable from all of a profile's own files, locked or not, and gives those. */
  public List<Path> remove(String profile, String name) {
    List<Path> files = new ArrayList<>(editor.remove(profile, name));
    for (Path file : lockedFiles(profile)) {
      if ((isReadable(file) || files.isEmpty()) && open(file).layer().defines(name)) {
        relock(DotenvEditor.remove(open(file), name));
        files.add(file);
      }
    }
    return files;
  }

  /** Whether a profile's own files, locked or not, give a name a value. */
  public boolean defines(String profile, String name) {
    return editor.defines(profile, name) || lockedHolder(profile, name).isPresent();
  }

  /**
   * Whether a name's value is stored encrypted, even beneath a plain line of the same project, or a
   * new one would go into a locked file or override an inherited secret.
   */
  public boolean isSealed(String profile, String name) {
    Path file = fileFor(profile, name);
    Path config = editor.tomlBeside(file);
    return EnvFiles.isLocked(file)
        || (editor.filesOf(profile).contains(config) && isAge(config, profile, name))
        || (!defines(profile, name) && inheritsSecret(profile, name));
  }

  /** A locked file that the user cannot read may set any name. */
  private boolean inheritsSecret(String profile, String name) {
    return editor.inheritedFilesOf(profile).stream()
        .anyMatch(file ->
            EnvFiles.isLocked(file)
                ? !isReadable(file) || open(file).layer().defines(name)
                : editor.isToml(file) && isAge(file, profile, name));
  }

  /** Whom a profile's values in one of the workspace's files are encrypted for. */
  public RecipientList listOf(Path file, String profile) {
    RecipientList list = RecipientList.around(edit, keyring, file, profile);
    return lists.computeIfAbsent(List.of(list.config(), list.profile()), key -> list);
  }

  /** For what only TOML can hold. The dotenv files would lie over it. */
  private Path moveToToml(Path config, String profile, String name, String source) {
    List<Path> closed = lockedFiles(profile).stream().filter(file -> !isReadable(file)).toList();
    if (closed.isEmpty()) {
      // The table's own line stays, to be replaced where it is.
      TomlDocument table = edit.toml(config);
      remove(profile, name).forEach(file -> editor.requireMovable(file, name));
      edit.write(table);
    }
    for (Path file : closed) {
      edit.caution(
          "you cannot read %s, which overrides this value if it sets %s too"
              .formatted(file.getFileName(), name));
    }
    edit.write(TomlPlacement.set(edit.toml(config), editor.path(config, profile, name), source));
    return config;
  }

  private boolean isAge(Path file, String profile, String name) {
    List<String> path = new ArrayList<>(editor.path(file, profile, name));
    path.add("age");
    return edit.toml(file).find(path).isPresent();
  }

  private Path fileFor(String profile, String name) {
    Path plain = editor.fileFor(profile, name);
    List<Path> files = editor.filesOf(profile);
    return lockedHolder(profile, name)
        .filter(
            file -> !editor.defines(profile, name) || files.indexOf(file) > files.indexOf(plain))
        .orElse(plain);
  }

  private Optional<Path> lockedHolder(String profile, String name) {
    return lockedFiles(profile).stream()
        .filter(file -> isReadable(file) && open(file).layer().defines(name))
        .reduce((lower, higher) -> higher);
  }

  private List<Path> lockedFiles(String profile) {
    return editor.filesOf(profile).stream().filter(EnvFiles::isLocked).toList();
  }

  private RecipientList listOfLocked(Path file) {
    return listOf(file, StoredSecret.profileOf(file));
  }

  /** False for a file that records other readers. Whatever else keeps it shut is a failure. */
  private boolean isReadable(Path file) {
    return readable.computeIfAbsent(
        file,
        key -> {
          RecipientList list = listOfLocked(file);
          ReaderRecord record = list.lockedFile(file).record().orElse(null);
          List<String> readers = record == null ? List.of() : record.among(list.lists().allKeys());
          return readers.isEmpty()
              || readers.stream().anyMatch(keyring::holds)
              || (list.isApproved() && list.lockedFile(file).tryToOpen(keyring).isPresent());
        });
  }

  private Dotenv open(Path file) {
    RecipientList list = listOfLocked(file);
    return opened.computeIfAbsent(
        file, key -> Dotenv.parse(edit.workspace().decode(file, list.open(list.lockedFile(file)))));
  }

  private void relock(Dotenv dotenv) {
    Path file = dotenv.file().path();
    RecipientList list = listOfLocked(file);
    StoredSecret earlier = list.lockedFile(file);
    byte[] before = list.open(earlier);
    byte[] after = dotenv.file().bytes();
    List<String> keys = List.copyOf(list.recipients().keys());
    if (list.lists().of(list.profile()).isEmpty()) {
      earlier.ciphertext().requireRoomFor(keys.size());
    }
    Optional<String> objection = list.objection(earlier, keys, false);
    if (objection.isPresent()) {
      throw Failure.of("Cannot change " + file + ": " + objection.get());
    }
    ReaderRecord record =
        list.moveGuard().keepingOrigin(earlier, list.recordAfter(earlier, before, after));
    edit.write(
        file,
        Arrays.equals(before, after) && list.fits(earlier)
            ? edit.workspace().snapshot().read(file).orElseThrow()
            : list.recipients().encryptFile(after, record));
    opened.put(file, dotenv);
  }
}
