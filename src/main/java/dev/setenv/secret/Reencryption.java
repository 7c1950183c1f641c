package dev.setenv.secret;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.config.TomlStrings;
import dev.setenv.edit.Edit;
import dev.setenv.text.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All the secrets under a list of recipients, held in memory while that list changes. One that
 * cannot be read stops the change before anything is written.
 */
public final class Reencryption {
  private final Edit edit;
  private final RecipientList list;
  private final Map<List<String>, byte[]> values = new LinkedHashMap<>();
  private final Map<Path, byte[]> files = new LinkedHashMap<>();
  private final List<Ciphertext> unlisted = new ArrayList<>();

  public Reencryption(Edit edit, RecipientList list) {
    this.edit = edit;
    this.list = list;
    for (Path file : list.lockedFiles()) {
      files.put(file, open(list.ciphertextOf(file)));
    }
    TomlDocument document = list.document();
    for (List<String> path : agePaths(document)) {
      TomlNode node = document.find(path).orElseThrow();
      values.put(path, open(new Ciphertext(nameAt(path), node.location(), node.string())));
    }
  }

  /** Whether a list covers anything that a change of keys would touch. */
  public static boolean concerns(RecipientList list) {
    return !list.listed().isEmpty()
        || !list.lockedFiles().isEmpty()
        || !agePaths(list.document()).isEmpty();
  }

  public RecipientList list() {
    return list;
  }

  /** Stages everything encrypted anew, for the recipients of a new version of the list's file. */
  public void to(TomlDocument document) {
    Recipients recipients = new Recipients(list.keysWith(document));
    requireRoomFor(recipients.keys().size());
    // A copy would still open with a key that is being shut out.
    edit.keepNoCopies();
    files.forEach((file, plain) -> edit.write(file, recipients.encryptFile(plain)));
    Map<TomlNode, String> encrypted = new HashMap<>();
    values.forEach(
        (path, plain) ->
            encrypted.put(document.find(path).orElseThrow(), recipients.encryptValue(plain)));
    // The list goes last, so that a change that was cut short can be asked for again.
    list.save(TomlStrings.replace(document, encrypted));
  }

  /** See {@link Ciphertext#requireRoomFor}. */
  public void requireRoomFor(int keys) {
    unlisted.forEach(each -> each.requireRoomFor(keys));
  }

  /** The variables and the locked files. */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    values.keySet().forEach(path -> names.add(nameAt(path)));
    files.keySet().forEach(file -> names.add(file.getFileName().toString()));
    return names;
  }

  /** Such as "3 values and 1 locked file". */
  public String summary() {
    String summary = Printable.count(values.size(), "value");
    return files.isEmpty()
        ? summary
        : summary + " and " + Printable.count(files.size(), "locked file");
  }

  private byte[] open(Ciphertext ciphertext) {
    if (list.listed().isEmpty()) {
      unlisted.add(ciphertext);
    }
    return list.open(ciphertext);
  }

  /** Where a file has encrypted values; each path ends in the name and {@code age}. */
  public static List<List<String>> agePaths(TomlDocument document) {
    List<List<String>> paths = new ArrayList<>();
    for (List<String> path : document.values().keySet()) {
      int length = Map.of("vars", 3, ConfigFile.PROFILES, 4).getOrDefault(path.get(0), 0);
      if (path.size() == length
          && path.get(length - 1).equals("age")
          && !nameAt(path).equals(ConfigFile.OPTIONS)) {
        paths.add(path);
      }
    }
    return paths;
  }

  private static String nameAt(List<String> path) {
    return path.get(path.size() - 2);
  }
}
