package dev.setenv.project;

import dev.setenv.io.Snapshot;
import dev.setenv.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Knows the names of the example files that projects commit for each contributor to copy. */
public final class ExampleFiles {
  private static final List<String> ENDINGS = List.of("example", "sample", "template", "dist");

  /** Files for everyday work that may have an example of their own, the most personal first. */
  private static final List<String> EVERYDAY =
      List.of(".env.development.local", ".env.local", ".env.development", ".env.dev", ".dev.vars");

  /** Examples whose names do not say which file to make of them. */
  private static final List<String> GENERAL =
      Lines.words(
          ".env.example .env.sample .env.template .env.dist .env-example .env-sample .env_example"
              + " .env_sample example.env sample.env template.env .example.env .sample.env"
              + " env.example env.sample env.template",
          ' ');

  private ExampleFiles() {}

  /** Whether a file name is that of any example, be it for tests or for production. */
  public static boolean isExampleName(String name) {
    Set<String> words =
        Set.copyOf(Lines.words(name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "."), '.'));
    return (words.contains("env") || name.startsWith(".dev.vars"))
        && ENDINGS.stream().anyMatch(words::contains);
  }

  /** The examples for everyday work in a directory. A general one comes last. */
  public static List<Path> in(Path directory, Snapshot snapshot) {
    List<String> hidden = snapshot.list(directory, EnvFiles.HIDDEN);
    List<List<String>> kinds = new ArrayList<>();
    for (String file : EVERYDAY) {
      List<String> names = new ArrayList<>();
      for (String ending : ENDINGS) {
        names.add(file + "." + ending);
      }
      kinds.add(names);
    }
    kinds.add(GENERAL);
    List<Path> found = new ArrayList<>();
    for (List<String> names : kinds) {
      for (String name : names) {
        boolean possible = hidden.contains(name) || !name.startsWith(EnvFiles.PLAIN);
        if (possible && snapshot.exists(directory.resolve(name))) {
          found.add(directory.resolve(name));
          break;
        }
      }
    }
    return found;
  }

  /** The file that an example is for, if its name says so, as {@code .env.local.example} does. */
  public static Optional<String> namedTarget(Path example) {
    String name = String.valueOf(example.getFileName());
    String stem = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    return EVERYDAY.contains(stem) ? Optional.of(stem) : Optional.empty();
  }
}
