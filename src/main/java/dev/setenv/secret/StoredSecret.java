package dev.setenv.secret;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.io.Snapshot;
import dev.setenv.project.AccessLists;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** An {@code age} value or a locked file, in the place where it is kept. */
public final class StoredSecret {
  private final Ciphertext ciphertext;
  private final String profile;
  private final List<String> path;
  private final Optional<ReaderRecord> record;

  private StoredSecret(Ciphertext ciphertext, String profile, List<String> path) {
    this.ciphertext = ciphertext;
    this.profile = profile;
    this.path = path;
    record = ReaderRecord.of(ciphertext);
  }

  /** Those of a project's {@code .setenv.toml}, after its locked files. */
  public static List<StoredSecret> in(Project project, Snapshot snapshot) {
    List<StoredSecret> secrets = new ArrayList<>();
    for (Path file : project.envFiles().all()) {
      if (EnvFiles.isLocked(file)) {
        secrets.add(ofFile(file, snapshot.read(file).orElseThrow()));
      }
    }
    project.config().ifPresent(config -> secrets.addAll(in(config.document())));
    return secrets;
  }

  public static List<StoredSecret> in(TomlDocument document) {
    List<StoredSecret> secrets = new ArrayList<>();
    for (List<String> path : document.encryptedValues()) {
      secrets.add(at(document, path.subList(0, path.size() - 1)).orElseThrow());
    }
    return secrets;
  }

  /** The variable at a path such as {@code profiles.dev.TOKEN}, if it is encrypted. */
  static Optional<StoredSecret> at(TomlDocument document, List<String> path) {
    TomlNode variable = document.find(path).orElse(null);
    TomlNode age = variable == null ? null : variable.child("age").orElse(null);
    if (variable == null || age == null || !age.isString()) {
      return Optional.empty();
    }
    String profile = path.get(0).equals(ConfigFile.PROFILES) ? path.get(1) : AccessLists.BASE;
    Ciphertext ciphertext = new Ciphertext(variable.key(), variable.location(), age.string());
    return Optional.of(new StoredSecret(ciphertext, profile, path));
  }

  public static StoredSecret ofFile(Path locked, byte[] content) {
    return new StoredSecret(Ciphertext.ofFile(locked, content), profileOf(locked), List.of());
  }

  /** The same from the content in base64. */
  public static StoredSecret ofFile(Path locked, String base64) {
    return new StoredSecret(Ciphertext.ofFile(locked, base64), profileOf(locked), List.of());
  }

  /** A value from anywhere, to be compared with another. */
  public static StoredSecret ofValue(String name, Location location, String base64) {
    return new StoredSecret(
        new Ciphertext(name, location, base64), AccessLists.BASE, List.of(name));
  }

  /** {@code prod:eu} of {@code .env.prod.eu.age} and of {@code prod.eu.env.age}. */
  static String profileOf(Path locked) {
    List<String> words = Lines.words(String.valueOf(locked.getFileName()), '.');
    boolean hidden = String.valueOf(locked.getFileName()).startsWith(EnvFiles.PLAIN + ".");
    int end = Math.max(hidden ? 1 : 0, words.size() - (hidden ? 1 : 2));
    return String.join(":", words.subList(hidden ? 1 : 0, end));
  }

  /** The variable's name, or the locked file's. */
  public String name() {
    return ciphertext.name();
  }

  public Location location() {
    return ciphertext.location();
  }

  /** The profile that holds it; {@link AccessLists#BASE} for {@code [vars]}. */
  public String profile() {
    return profile;
  }

  public boolean isFile() {
    return path.isEmpty();
  }

  public Optional<ReaderRecord> record() {
    return record;
  }

  /** The same for a value that was only encrypted again. Unless it is opened, that is a claim. */
  public String id() {
    return record.map(ReaderRecord::id).orElseGet(() -> ReaderRecord.idOf(ciphertext));
  }

  /** Such as "TOKEN of prod". */
  public String title() {
    return isFile() ? name() : name() + " of " + AccessLists.title(profile);
  }

  boolean hasSameBytes(StoredSecret other) {
    return ciphertext.base64().equals(other.ciphertext.base64());
  }

  /** Such as {@code profiles.dev.TOKEN}; empty for a locked file. */
  List<String> path() {
    return path;
  }

  Ciphertext ciphertext() {
    return ciphertext;
  }

  /** The node that holds its ciphertext, in a version of its file. */
  TomlNode nodeIn(TomlDocument document) {
    return document.find(path).flatMap(variable -> variable.child("age")).orElseThrow();
  }

  /** None if it is not for the user's keys, or is damaged. The caller sees to the approval. */
  Optional<byte[]> tryToOpen(Keyring keyring) {
    try {
      return Optional.of(keyring.decrypt(ciphertext));
    } catch (Failure closed) {
      return Optional.empty();
    }
  }

  /** Whether it was made for another profile or project than the one that now holds it. */
  public boolean isMoved(AccessLists lists) {
    return record.isPresent()
        && !lists.place().equals(AccessLists.PERSONAL)
        && !(record.get().profile().equals(profile)
            && origin(record.get(), lists).equals(Optional.of(lists)));
  }

  /**
   * Those of some keys that would gain it only because it was moved: they neither read it now, nor
   * are on the list of the profile that it was made for.
   */
  public List<String> gainedByMove(Collection<String> keys, AccessLists lists) {
    if (!isMoved(lists)) {
      return List.of();
    }
    ReaderRecord made = record.orElseThrow();
    List<String> gaining = new ArrayList<>(made.lacking(keys));
    // A restricted profile that is gone must not pass for one with the project's list.
    origin(made, lists)
        .map(project -> project.of(made.profile()))
        .filter(list -> list.isRestricted() || !made.restricted())
        .ifPresent(list -> gaining.removeAll(list.keys()));
    return List.copyOf(gaining);
  }

  /** Where a moved value is from, in words. */
  public String madeFor(AccessLists lists) {
    ReaderRecord made = record.orElseThrow();
    if (made.place().equals(AccessLists.PERSONAL)) {
      return "one person's own file";
    }
    boolean here = origin(made, lists).equals(Optional.of(lists));
    return AccessLists.title(made.profile()) + (here ? "" : " in " + made.place());
  }

  /** The project that it was made for, if that is this one or one above it. */
  private static Optional<AccessLists> origin(ReaderRecord made, AccessLists lists) {
    for (AccessLists each = lists; each != null; each = each.above().orElse(null)) {
      if (each.place().equals(made.place())) {
        return Optional.of(each);
      }
    }
    return Optional.empty();
  }
}
