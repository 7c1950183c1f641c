package dev.setenv.cache;

import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a compiled script keeps of a file, to tell that the file still has the same content. */
final class Copy {
  /** Past this much text, a process is quicker than a shell's own reading. */
  private static final int ROOM = 256 << 10;

  /** sh reads a byte at a time. */
  private static final int ROOM_IN_SH = 8 << 10;

  /** fish matches parts by a regular expression, whose size has a limit. */
  private static final int MAX_PATTERN = 16 << 10;

  private final Path file;
  private final byte[] content;
  private final List<String> parts;

  /** The parts are its text, less any stretches that are to stay out of the cache. */
  Copy(Path file, byte[] content, List<String> parts) {
    this.file = file;
    this.content = content;
    this.parts = parts;
  }

  Path file() {
    return file;
  }

  static Copy whole(Path file, byte[] content) {
    return new Copy(file, content, List.of(Utf8.decode(content)));
  }

  /** Keeps only a checksum, which costs a process to compare. */
  static Copy none(Path file, byte[] content) {
    return new Copy(file, content, List.of());
  }

  /** Lines that hold while the files have the same content, whatever their times. */
  static List<String> guards(List<Copy> copies, Dialect dialect) {
    List<String> lines = new ArrayList<>();
    int room = dialect.equals(Dialects.SH) ? ROOM_IN_SH : ROOM;
    for (Copy copy : copies) {
      String file = copy.file.toString();
      String text = Utf8.decode(copy.content);
      int bytes = copy.content.length;
      boolean readable = bytes <= room && text.indexOf(0) < 0 && Utf8.isText(text);
      if (readable && copy.parts.size() == 1) {
        lines.add(dialect.guard(dialect.call("read", file) + " && " + dialect.isText(text)));
        room -= bytes;
      } else if (readable && copy.parts.size() > 1 && bytes <= MAX_PATTERN) {
        String characters = Integer.toString(text.codePointCount(0, text.length()));
        lines.add(
            dialect.guard(dialect.call("has_length", file, Integer.toString(bytes), characters)));
        lines.add(dialect.guard(dialect.matchesText(copy.parts)));
        room -= bytes;
      } else {
        lines.add(dialect.guard(dialect.call("has_checksum", file, Checksum.of(copy.content))));
      }
    }
    return lines;
  }
}
