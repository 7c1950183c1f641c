package dev.setenv.export;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Printable;
import dev.setenv.text.Suggestion;
import dev.setenv.text.Utf8;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The table of formats. */
public final class Formats {
  public static final List<String> NAMES =
      Lines.words(
          "dotenv json yaml shell docker docker-args kubernetes github systemd ts types", ' ');

  /** Those that have more than text. */
  public static final List<String> TYPED = List.of("json", "yaml", "ts", "types");

  private Formats() {}

  /** A switch, so that a format's library loads only when it is chosen. */
  public static Format named(String name) {
    return switch (name) {
      case "dotenv" -> new DotenvFormat();
      case "json" -> export -> Json.write(export.tree());
      case "yaml" -> export -> Yaml.write(export.tree());
      case "shell" -> new ShellFormat();
      case "docker" -> new DockerFormat();
      case "docker-args" -> new DockerArgsFormat();
      case "kubernetes" -> new KubernetesFormat(false);
      case "github" -> new GithubFormat();
      case "systemd" -> new SystemdFormat();
      case "ts" -> new TypeScriptFormat();
      case "types" -> new DeclarationsFormat();
      default ->
          throw Failure.wrongCall("Unknown format '" + name + "'")
              .advise(Suggestion.of(name, NAMES))
              .advise("Formats: " + String.join(", ", NAMES) + ".");
    };
  }

  /** The text in a format. Fails with the name of every variable that the format cannot hold. */
  public static String write(String formatName, Export export, Consumer<String> warnings) {
    return write(formatName, named(formatName), export, warnings);
  }

  /** The same for a format that has options. */
  public static String write(
      String formatName, Format format, Export export, Consumer<String> warnings) {
    List<String> refusals = new ArrayList<>();
    for (Map.Entry<String, String> variable : export.values().entrySet()) {
      String name = variable.getKey();
      String value = variable.getValue();
      Optional<String> refusal =
          format.holdsBytes() || Utf8.isText(value)
              ? format.refusal(name, value, export)
              : Optional.of("is not UTF-8 text");
      refusal.ifPresent(why -> refusals.add("  " + name + " " + why));
      format.caution(value, export).ifPresent(why -> warnings.accept(name + " " + why));
    }
    if (!refusals.isEmpty()) {
      String count = Printable.count(refusals.size(), "variable");
      throw Failure.of("The " + formatName + " format cannot represent " + count + ":")
          .advise(String.join("\n", refusals))
          .advise("Choose another --format, or pass --exclude NAME.");
    }
    return format.write(export);
  }
}
