package dev.setenv.export;

import java.util.Optional;

/** A dotenv file. */
final class DotenvFormat implements Format {
  @Override
  public String write(Export export) {
    StringBuilder text = new StringBuilder();
    export.values().forEach((name, value) -> text.append(export.quoting().line(name, value)));
    return text.toString();
  }

  @Override
  public boolean hasComments() {
    return true;
  }

  @Override
  public Optional<String> caution(String value, Export export) {
    return export.quoting().caution(value);
  }
}
