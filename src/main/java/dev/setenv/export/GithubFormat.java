package dev.setenv.export;

import dev.setenv.io.Sha256;
import dev.setenv.text.Utf8;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Lines for the file that GitHub Actions names in {@code $GITHUB_ENV}. */
public final class GithubFormat implements Format {
  /** The commands that have the runner hide values. It reads logs by the line, so each has one. */
  public static String masks(List<String> secrets) {
    Set<String> hidden = new LinkedHashSet<>();
    for (String secret : secrets) {
      hidden.add(secret);
      secret.lines().map(String::strip).forEach(hidden::add);
    }
    StringBuilder commands = new StringBuilder();
    for (String text : hidden) {
      if (!text.isBlank()) {
        String escaped = text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
        commands.append("::add-mask::").append(escaped).append('\n');
      }
    }
    return commands.toString();
  }

  @Override
  public String write(Export export) {
    StringBuilder text = new StringBuilder();
    export.values().forEach((name, value) -> text.append(name + assignment(value) + "\n"));
    return text.toString();
  }

  private static String assignment(String value) {
    if (!value.contains("\n") && !value.contains("\r")) {
      return "=" + value;
    }
    // No text can hold its own hash, so no value can end its block early.
    String delimiter = "EOF_" + Sha256.of(Utf8.encode(value));
    return "<<" + delimiter + "\n" + value + "\n" + delimiter;
  }

  @Override
  public Optional<String> refusal(String name, String value, Export export) {
    return name.equalsIgnoreCase("NODE_OPTIONS")
        ? Optional.of("is a name that GitHub does not take from $GITHUB_ENV")
        : Optional.empty();
  }
}
