package dev.setenv.approval;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a user allowed in one directory, byte for byte. It holds hashes only, so that no value
 * outlives its file. Files go by the text of their paths, as that is what is stored.
 *
 * @param files the SHA-256 of each file
 * @param entries for each file, a short hash of each of its variables and settings
 */
public record Approval(
    Path root, Kind kind, Map<String, String> files, Map<String, Map<String, String>> entries) {
  static final String FORMAT = "setenv approval 2";
  private static final String FIRST_FORMAT = "setenv approval 1";

  /** How it came about. */
  public enum Kind {
    /** By a plain {@code allow}, when that was strict. */
    EARLIER(FIRST_FORMAT + "\nroot "),
    STRICT(FORMAT + "\nstrict "),
    /** The directory is trusted whatever it holds. */
    ALWAYS(FIRST_FORMAT + "\nalways ");

    private final String start;

    Kind(String start) {
      this.start = start;
    }
  }

  byte[] bytes() {
    StringBuilder text = new StringBuilder(kind.start);
    text.append(encode(root.toString())).append('\n');
    for (Map.Entry<String, String> file : files.entrySet()) {
      text.append("file ").append(encode(file.getKey()));
      text.append(' ').append(file.getValue()).append('\n');
      for (Map.Entry<String, String> entry :
          entries.getOrDefault(file.getKey(), Map.of()).entrySet()) {
        text.append("entry ").append(encode(entry.getKey()));
        text.append(' ').append(entry.getValue()).append('\n');
      }
    }
    return Utf8.encode(text.append("end\n").toString());
  }

  /** A damaged record allows nothing. */
  static Optional<Approval> parse(Path root, byte[] bytes) {
    List<String> lines = Lines.words(Utf8.decode(bytes), '\n');
    if (lines.size() < 3 || !lines.get(lines.size() - 1).equals("end")) {
      return Optional.empty();
    }
    Kind kind = null;
    for (Kind each : Kind.values()) {
      if ((lines.get(0) + "\n" + lines.get(1)).equals(each.start + encode(root.toString()))) {
        kind = each;
      }
    }
    if (kind == null) {
      return Optional.empty();
    }
    Map<String, String> files = new LinkedHashMap<>();
    Map<String, Map<String, String>> entries = new HashMap<>();
    Map<String, String> current = new LinkedHashMap<>();
    try {
      for (String line : lines.subList(2, lines.size() - 1)) {
        List<String> fields = Lines.fields(line, ' ');
        String name = URLDecoder.decode(fields.get(1), UTF_8);
        if (fields.get(0).equals("file")) {
          files.put(name, fields.get(2));
          current = new LinkedHashMap<>();
          entries.put(name, current);
        } else {
          current.put(name, fields.get(2));
        }
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
    return Optional.of(new Approval(root, kind, files, entries));
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("%2F", "/");
  }
}
