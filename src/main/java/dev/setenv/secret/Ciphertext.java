package dev.setenv.secret;

import dev.setenv.io.TextFile;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import dev.setenv.text.StrayText;
import dev.setenv.text.Utf8;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;

/**
 * An age file, and what to call it when it cannot be opened.
 *
 * @param name a variable's, or a locked file's
 */
record Ciphertext(String name, Location location, String base64) {
  private static final String BINARY = "age-encryption.org/";
  private static final String ARMOR = "-----BEGIN AGE ENCRYPTED FILE-----";
  private static final String ARMOR_END = "-----END AGE ENCRYPTED FILE-----";

  static Ciphertext ofFile(Path file, byte[] content) {
    return ofFile(file, Base64.getEncoder().encodeToString(content));
  }

  static Ciphertext ofFile(Path file, String base64) {
    return new Ciphertext(file.getFileName().toString(), new Location(file, 0), base64);
  }

  /**
   * The file in binary form. Armor is text, which editors and PowerShell save in their own ways.
   */
  byte[] binary() {
    byte[] bytes = decode(base64);
    if (new String(bytes, StandardCharsets.ISO_8859_1).startsWith(BINARY)) {
      return bytes;
    }
    String text;
    try {
      text = TextFile.decode(location.file(), bytes).text().strip();
    } catch (Failure e) {
      throw damaged().causedBy(e);
    }
    if (!text.startsWith(ARMOR) || !text.substring(ARMOR.length()).endsWith(ARMOR_END)) {
      throw damaged();
    }
    return decode(text.substring(ARMOR.length(), text.length() - ARMOR_END.length()));
  }

  /** Tools wrap long base64 in lines. */
  private byte[] decode(String text) {
    StringBuilder joined = new StringBuilder();
    for (String line : Lines.words(Lines.normalize(text), '\n')) {
      joined.append(line.strip());
    }
    try {
      return Base64.getDecoder().decode(joined.toString());
    } catch (IllegalArgumentException e) {
      throw damaged();
    }
  }

  /** Where no list says who its readers are, encrypting it for fewer keys would shut some out. */
  void requireRoomFor(int keys) {
    if (keyCount() > keys) {
      throw Failure.at(
              location, name + " is encrypted for " + keyCount() + " keys that no list names")
          .advise(
              "Add them all in one 'setenv secret recipients add', so that nobody is shut out.");
    }
  }

  /** For a locked file. */
  boolean hasConflictMarkers() {
    return StrayText.hasConflict(Utf8.decode(Base64.getDecoder().decode(base64)));
  }

  boolean hasStanza(String start) {
    return header().contains("\n-> " + start);
  }

  private String header() {
    String text = new String(binary(), StandardCharsets.ISO_8859_1);
    return text.substring(0, Math.max(0, text.indexOf("\n---")));
  }

  private int keyCount() {
    int count = 0;
    for (String line : Lines.words(header(), '\n')) {
      // rage adds a stanza of noise to each file.
      count +=
          line.startsWith("-> ") && !line.contains("-grease") && !line.contains(ReaderRecord.TYPE)
              ? 1
              : 0;
    }
    return count;
  }

  Failure damaged() {
    // A value in TOML is its base64; a locked file is inside it.
    String text =
        location.line() > 0 ? base64 : Utf8.decode(Base64.getMimeDecoder().decode(base64));
    Failure stray = StrayText.near(new Location(location.file(), 0), text).orElse(null);
    if (stray != null && (location.line() > 0 || !text.startsWith(BINARY))) {
      int line = Math.max(1, location.line()) - 1 + stray.location().orElseThrow().line();
      return Failure.at(
              new Location(location.file(), line),
              "cannot decrypt " + name + ": " + stray.problem())
          .advise(
              stray.problem().contains("conflict")
                  ? StrayText.RESOLVE
                  : "Take it out, or bring the file back from version control.");
    }
    return failure("it is damaged, or is not age's format")
        .advise("Bring it back from version control, or set it again.");
  }

  Failure failure(String cause) {
    return Failure.at(location, "cannot decrypt " + name + ": " + cause);
  }
}
