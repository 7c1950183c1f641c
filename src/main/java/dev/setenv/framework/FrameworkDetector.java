package dev.setenv.framework;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Framework;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells from a directory's manifests which program loads its dotenv files. */
public final class FrameworkDetector {
  /** A framework, and the file that gave it away. */
  public record Found(Framework framework, String manifest) {}

  private record Sign(Framework framework, String manifests, String packages) {}

  /** The first that fits wins: Laravel and Rails bring Vite along, and anything brings Compose. */
  private static final List<Sign> SIGNS =
      List.of(
          new Sign(Framework.LARAVEL, "composer.json", "laravel/framework"),
          new Sign(Framework.SYMFONY, "composer.json", "symfony/dotenv symfony/framework-bundle"),
          new Sign(Framework.RAILS, "Gemfile", "dotenv-rails rails+dotenv railties+dotenv"),
          new Sign(Framework.NEXT, "package.json", "next"),
          new Sign(Framework.VITE, "package.json", "vite astro @sveltejs/kit"),
          new Sign(
              Framework.DOTENV,
              "package.json",
              "dotenv dotenv-cli dotenv-flow @dotenvx/dotenvx @nestjs/config nuxt expo"
                  + " react-scripts @vue/cli-service"),
          new Sign(Framework.DOTENV, "composer.json", "vlucas/phpdotenv"),
          new Sign(
              Framework.DOTENV,
              "Gemfile pyproject.toml requirements.txt Pipfile go.mod Cargo.toml pom.xml"
                  + " build.gradle build.gradle.kts",
              "dotenv python-dotenv django-environ python-decouple github.com/joho/godotenv dotenvy"
                  + " dotenv-java spring-dotenv"));

  private static final String COMPOSE =
      "compose.yaml compose.yml docker-compose.yaml docker-compose.yml";

  /** These objects hold only strings, so the first closing brace ends them. */
  private static final Pattern DEPENDENCIES =
      Pattern.compile(
          "\"(?:dependencies|devDependencies|require|require-dev)\"\\s*:\\s*\\{([^{}]*+)");

  private static final Pattern JSON_KEY = Pattern.compile("\"([^\"\\s]++)\"\\s*+:");
  private static final Pattern NAME = Pattern.compile("[\\w./-]++");

  private FrameworkDetector() {}

  public static Optional<Found> in(Path directory) {
    Map<String, Set<String>> read = new HashMap<>();
    for (Sign sign : SIGNS) {
      for (String manifest : Lines.words(sign.manifests(), ' ')) {
        Set<String> names =
            read.computeIfAbsent(manifest, name -> packages(directory.resolve(name)));
        for (String wanted : Lines.words(sign.packages(), ' ')) {
          if (names.containsAll(Lines.words(wanted, '+'))) {
            return Optional.of(new Found(sign.framework(), manifest));
          }
        }
      }
    }
    return Lines.words(COMPOSE, ' ').stream()
        .filter(name -> Files.isRegularFile(directory.resolve(name)))
        .findFirst()
        .map(name -> new Found(Framework.COMPOSE, name));
  }

  /** The packages that a JSON manifest depends on; of any other kind, every word. */
  private static Set<String> packages(Path manifest) {
    String text;
    try {
      text =
          Files.isRegularFile(manifest)
              ? TextFile.decode(manifest, Disk.read(manifest), ISO_8859_1).text()
              : "";
    } catch (Failure unreadable) {
      // Its own tools will say so, and it is no reason to stop init or allow.
      text = "";
    }
    Stream<String> names =
        manifest.toString().endsWith(".json")
            ? groups(DEPENDENCIES, text, 1).flatMap(object -> groups(JSON_KEY, object, 1))
            : text.lines()
                .filter(line -> !line.endsWith("// indirect"))
                .flatMap(line -> groups(NAME, Lines.fields(line, '#').get(0), 0));
    // Python takes Python_Dotenv for python-dotenv.
    return names
        .map(name -> name.toLowerCase(Locale.ROOT).replace('_', '-'))
        .collect(Collectors.toSet());
  }

  private static Stream<String> groups(Pattern pattern, String text, int group) {
    return pattern.matcher(text).results().map(match -> match.group(group));
  }
}
