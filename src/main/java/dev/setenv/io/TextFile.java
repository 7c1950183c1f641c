package dev.setenv.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import dev.setenv.text.ThreeWay;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A decoded file that remembers how it was encoded, so that an edit can keep that. */
public record TextFile(Path path, String text, Charset charset, boolean marked) {
  private static final String MARK = "\ufeff";

  public static TextFile of(Path path, String text) {
    return new TextFile(path, text, UTF_8, false);
  }

  public static TextFile decode(Path path, byte[] bytes) {
    return decode(path, bytes, null);
  }

  /**
   * Reads UTF-8, or UTF-16 by its mark or its zero bytes.
   *
   * @param fallback the encoding of files that are neither
   */
  public static TextFile decode(Path path, byte[] bytes, @Nullable Charset fallback) {
    Charset charset = detect(bytes);
    String text = new String(bytes, charset);
    // Only a replacement character can stand for a fault, and the strict decoder is slow.
    if (text.indexOf(0xfffd) >= 0) {
      CharBuffer out = CharBuffer.allocate(bytes.length * 2);
      boolean broken = charset.newDecoder().decode(ByteBuffer.wrap(bytes), out, true).isError();
      if (broken && fallback != null) {
        charset = fallback;
        broken = charset.newDecoder().decode(ByteBuffer.wrap(bytes), out.clear(), true).isError();
      }
      text = out.flip().toString();
      if (broken) {
        throw Failure.at(locate(path, text, text.length()), "this line is not " + charset + " text")
            .advise("Save the file as UTF-8, or name its encoding: --encoding windows-1252.");
      }
    }
    if (text.indexOf(0) >= 0) {
      throw Failure.at(locate(path, text, text.indexOf(0)), "this line contains a NUL character")
          .advise("An environment variable cannot contain one. Remove it.");
    }
    boolean marked = text.startsWith(MARK);
    return new TextFile(path, marked ? text.substring(1) : text, charset, marked);
  }

  public static Optional<Charset> charsetNamed(String name) {
    try {
      return Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static Charset detect(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    int first = bytes[0] & 0xff;
    int second = bytes[1] & 0xff;
    boolean even = bytes.length % 2 == 0;
    if ((first == 0xff && second == 0xfe) || (even && first != 0 && second == 0)) {
      return StandardCharsets.UTF_16LE;
    } else if ((first == 0xfe && second == 0xff) || (even && first == 0 && second != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }

  private static Location locate(Path path, String text, int offset) {
    return new Location(path, 1 + Lines.breaks(text, 0, offset));
  }

  /** The version whose encoding a merged file gets: theirs only if they alone changed that. */
  public static TextFile modelOf(ThreeWay<TextFile> versions) {
    TextFile ours = versions.ours();
    return ours.charset.equals(versions.base().charset) && ours.marked == versions.base().marked
        ? versions.theirs()
        : ours;
  }

  public TextFile withText(String newText) {
    return new TextFile(path, newText, charset, marked);
  }

  public byte[] bytes() {
    if (!charset.newEncoder().canEncode(text)) {
      throw Failure.of(path + " is encoded as " + charset + ", which cannot represent that text")
          .advise("Save the file as UTF-8 first, and give values as UTF-8.");
    }
    return (marked ? MARK + text : text).getBytes(charset);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
