package dev.setenv.project;

import dev.setenv.config.Data;
import dev.setenv.config.JsonData;
import dev.setenv.config.YamlData;
import dev.setenv.io.TextFile;
import dev.setenv.text.Failure;
import java.util.Locale;

/** The kinds of file that hold nothing but names and values. */
public enum ValueFormat {
  DOTENV,
  JSON,
  YAML;

  public static ValueFormat named(String word) {
    for (ValueFormat format : values()) {
      if (format.name().equalsIgnoreCase(word)) {
        return format;
      }
    }
    throw Failure.wrongCall("Unknown format '" + word + "': use dotenv, json or yaml");
  }

  /** Goes by the file's name, and where that says nothing, by its first line. */
  public static ValueFormat of(TextFile file) {
    String name = String.valueOf(file.path().getFileName()).toLowerCase(Locale.ROOT);
    if (name.endsWith(".json")) {
      return JSON;
    } else if (name.endsWith(".yaml") || name.endsWith(".yml")) {
      return YAML;
    } else if (name.startsWith(".env.") || name.endsWith(".env")) {
      return DOTENV;
    }
    String first =
        file.text()
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .findFirst()
            .orElse("");
    if (first.startsWith("{") || first.startsWith("[")) {
      return JSON;
    }
    // Dotenv takes "KEY: value" too, and would flatten nested YAML without a word.
    return first.startsWith("-") || first.matches("[^=:]+:(\\s.*)?") ? YAML : DOTENV;
  }

  /** The tree of a file that is not dotenv. */
  public Data data(TextFile file) {
    return this == JSON ? JsonData.read(file) : YamlData.read(file);
  }
}
