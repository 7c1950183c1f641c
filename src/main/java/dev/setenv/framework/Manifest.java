package dev.setenv.framework;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A kind of file that lists a project's dependencies. A word in a comment is not one. */
enum Manifest {
  NPM("package.json"),
  COMPOSER("composer.json"),
  GEMFILE("Gemfile"),
  PYTHON("pyproject.toml requirements.txt Pipfile"),
  GO("go.mod"),
  CARGO("Cargo.toml"),
  MAVEN("pom.xml"),
  GRADLE("build.gradle build.gradle.kts"),
  COMPOSE("compose.yaml compose.yml docker-compose.yaml docker-compose.yml");

  /** What a Compose file is said to list if it runs the project itself. */
  static final String APP_SERVICE = "app";

  /** A key of a TOML table, a line of requirements.txt, or a requirement in a TOML string. */
  private static final String REQUIREMENT =
      "(?m)(?:^[ \\t]*+|[\"'])([\\w.-]++)[ \\t]*+(?:[<>=~!;@\\[\"']|$)";

  private final String fileNames;

  Manifest(String fileNames) {
    this.fileNames = fileNames;
  }

  List<String> fileNames() {
    return Lines.words(fileNames, ' ');
  }

  /** The packages that a file of this kind depends on; none if it cannot be read. */
  Set<String> packages(Path file) {
    String text = text(file);
    if (text.isEmpty()) {
      return Set.of();
    }
    Stream<String> names =
        switch (this) {
          case NPM, COMPOSER ->
              // These objects hold only strings, so the first closing brace ends them.
              found(
                      "\"(?:dependencies|devDependencies|require|require-dev)\"\\s*:\\s*\\{([^{}]*+)",
                      text)
                  .flatMap(object -> found("\"([^\"\\s]++)\"\\s*+:", object));
          case GEMFILE -> found("\\bgem[ (]++[\"']([\\w.-]++)", without("#.*", text));
          case PYTHON, CARGO ->
              found(REQUIREMENT, without("#.*|(?m)^(?:name|description|keywords) *=.*", text));
          case GO -> found("([\\w./-]++) v\\d", without("(?m)^.*// indirect|//.*", text));
          case MAVEN ->
              found("<artifactId>\\s*+([\\w.-]++)", without("(?s)<!--.*?(?:-->|\\z)", text));
          case GRADLE ->
              found(
                  "[\"'][\\w.-]++:([\\w.-]++)",
                  without("(?<!:)//.*|(?s:(?<!\\S)/\\*.*?(?:\\*/|\\z))", text));
          case COMPOSE ->
              ComposeFile.services(file).stream()
                  .filter(ComposeFile.Service::isApp)
                  .map(_ -> APP_SERVICE);
        };
    // Python takes Python_Dotenv for python-dotenv.
    return names
        .map(name -> name.toLowerCase(Locale.ROOT).replace('_', '-'))
        .collect(Collectors.toSet());
  }

  /** Whether one of the scripts in a package.json runs a command. */
  static boolean runs(Path packageJson, String command) {
    String call = "(?:\"\\s*+:\\s*+\"|[ &;])" + Pattern.quote(command) + "[ \"]";
    return found(
            "\"scripts\"\\s*:\\s*\\{((?:\"(?:[^\"\\\\]++|\\\\.)*+\"|[^\"}]++)*+)",
            text(packageJson))
        .anyMatch(Pattern.compile(call).asPredicate());
  }

  /** A file's text; empty if it cannot be read, which its own tools will say. */
  static String text(Path file) {
    try {
      return Files.isRegularFile(file)
          ? TextFile.decode(file, Disk.read(file), ISO_8859_1).text()
          : "";
    } catch (Failure unreadable) {
      return "";
    }
  }

  private static String without(String comments, String text) {
    return text.replaceAll(comments, "");
  }

  private static Stream<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
  }
}
