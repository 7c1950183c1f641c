package dev.setenv.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A file of our own: a line that names its format, rows of percent-encoded fields, and "end". */
public final class StoredRows {
  private static final String END = "end";

  private final Path file;
  private final String format;
  private final List<List<String>> rows = new ArrayList<>();

  public StoredRows(Path file, String format) {
    this.file = file;
    this.format = format;
  }

  public static StoredRows parse(Path file, String format, byte[] content) {
    return parse(file, format, content, "");
  }

  /** The same, less the rows of one kind. */
  public static StoredRows parse(Path file, String format, byte[] content, String skipped) {
    String unwanted = skipped + " ";
    StoredRows parsed = new StoredRows(file, format);
    List<String> lines = Lines.words(Utf8.decode(content), '\n');
    if (lines.size() < 2
        || !lines.get(0).equals(format)
        || !lines.get(lines.size() - 1).equals(END)) {
      throw parsed.damaged();
    }
    for (String line : lines.subList(1, lines.size() - 1)) {
      if (line.startsWith(unwanted)) {
        continue;
      }
      List<String> row = Lines.fields(line, ' ');
      try {
        for (int i = 0; i < row.size(); i++) {
          row.set(i, URLDecoder.decode(row.get(i), UTF_8));
        }
      } catch (IllegalArgumentException e) {
        throw parsed.damaged().causedBy(e);
      }
      parsed.rows.add(row);
    }
    return parsed;
  }

  public void add(String kind, Object... fields) {
    List<String> row = new ArrayList<>(List.of(kind));
    for (Object field : fields) {
      row.add(field.toString());
    }
    rows.add(row);
  }

  /** The fields of each row of one kind, which must have at least so many. */
  public List<List<String>> of(String kind, int fields) {
    List<List<String>> found = new ArrayList<>();
    for (List<String> row : rows) {
      if (row.get(0).equals(kind)) {
        if (row.size() <= fields) {
          throw damaged();
        }
        found.add(row.subList(1, row.size()));
      }
    }
    return found;
  }

  public byte[] bytes() {
    StringBuilder text = new StringBuilder(format).append('\n');
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner(" ", "", "\n");
      for (String field : row) {
        line.add(URLEncoder.encode(field, UTF_8).replace("%2F", "/"));
      }
      text.append(line);
    }
    return Utf8.encode(text.append(END).append('\n').toString());
  }

  public Failure damaged() {
    return Failure.of(file + " is damaged, or was written by a newer setenv")
        .advise("Upgrade setenv, or delete that file.");
  }
}
