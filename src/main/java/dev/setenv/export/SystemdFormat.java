package dev.setenv.export;

import java.util.Optional;

/** A file for a unit's {@code EnvironmentFile=}, whose double quotes are those of a POSIX shell. */
final class SystemdFormat implements Format {
  @Override
  public String write(Export export) {
    StringBuilder text = new StringBuilder();
    export.values().forEach((name, value) -> text.append(name + "=\"" + escape(value) + "\"\n"));
    return text.toString();
  }

  @Override
  public boolean hasComments() {
    return true;
  }

  private static String escape(String value) {
    return value
        .replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("$", "\\$")
        .replace("`", "\\`");
  }

  @Override
  public Optional<String> refusal(String name, String value, Export export) {
    return value.codePoints().anyMatch(SystemdFormat::isForbidden)
        ? Optional.of("contains a byte-order mark or a Unicode noncharacter")
        : Optional.empty();
  }

  private static boolean isForbidden(int c) {
    return c == 0xfeff || (c >= 0xfdd0 && c <= 0xfdef) || (c & 0xfffe) == 0xfffe;
  }
}
