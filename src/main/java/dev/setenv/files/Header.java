package dev.setenv.files;

import dev.setenv.io.TextFile;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The first line of a dotenv target, put in and taken out with every other byte kept. */
final class Header {
  private static final String MARK = "\ufeff";
  private static final Pattern FIRST =
      Pattern.compile("\\A(\ufeff?)# (?:setenv|dotswitch):[^\r\n]*(?:\r\n?|\n|\\z)");

  private Header() {}

  static byte[] add(String target, String profile, byte[] content) {
    return edit(
        target,
        content,
        text -> {
          String plain = FIRST.matcher(text).replaceFirst("$1");
          int start = plain.startsWith(MARK) ? 1 : 0;
          String line = GeneratedFiles.HEADER + profile + Lines.ending(plain);
          return plain.substring(0, start) + line + plain.substring(start);
        });
  }

  /** Also finds the line where an edit above it has pushed it down. */
  static byte[] remove(String target, String profile, byte[] content) {
    Pattern moved =
        Pattern.compile(
            "(?m)^" + Pattern.quote(GeneratedFiles.HEADER + profile) + "(?:\r\n?|\n|\\z)");
    return edit(
        target,
        content,
        text ->
            FIRST.matcher(text).find()
                ? FIRST.matcher(text).replaceFirst("$1")
                : moved.matcher(text).replaceFirst(""));
  }

  private static byte[] edit(String target, byte[] content, UnaryOperator<String> change) {
    if (!EnvFileNames.isDotenv(target)) {
      return content;
    }
    Charset charset;
    try {
      charset = TextFile.decode(Path.of(target), content, StandardCharsets.ISO_8859_1).charset();
    } catch (Failure binary) {
      return content;
    }
    return charset.name().startsWith("UTF-16")
        ? change.apply(new String(content, charset)).getBytes(charset)
        : Utf8.encode(change.apply(Utf8.decode(content)));
  }
}
