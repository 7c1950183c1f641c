package dev.setenv.imports;

import dev.setenv.io.Disk;
import dev.setenv.text.Lines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where mise looks for a directory's files, and in which order it reads them. */
final class MiseLayout {
  /** The places of the files for every environment, lowest first, without {@code .toml}. */
  private static final List<String> PLACES =
      Lines.words(
          ".config/mise/conf.d/* .config/mise/config .config/mise/mise .config/mise .mise/conf.d/* .mise/config mise/conf.d/* mise/config mise .mise",
          ' ');

  /** The same for the files of one environment, whose name goes before {@code .toml}. */
  private static final List<String> NAMED_PLACES =
      Lines.words(".config/mise/config .config/mise mise/config mise .mise/config .mise", ' ');

  /**
   * One of the files.
   *
   * @param environment its {@code MISE_ENV}, with {@code local} last if it is personal, or empty
   * @param root what its relative paths start from
   */
  record File(Path path, String environment, Path root) {
    boolean isPersonal() {
      return ("." + environment).endsWith(".local");
    }

    /** Its {@code MISE_ENV} alone. */
    String sharedEnvironment() {
      return environment.replaceFirst("(^|\\.)local$", "");
    }
  }

  private MiseLayout() {}

  /** The directory whose file this is, if it is named as mise names them. */
  static Optional<Path> directoryOf(Path file) {
    String text = file.toString();
    return PLACES.stream()
        .map(place ->
            Pattern.compile(
                    "/" + place.replace(".", "\\.").replace("*", "[^/]+") + "(\\.[^/]+)?\\.toml$")
                .matcher(text))
        .filter(Matcher::find)
        .map(Matcher::start)
        .min(Comparator.naturalOrder())
        .map(start -> Path.of(text.substring(0, start) + "/"));
  }

  /** Those for every environment come first, and each kind lowest first. */
  static List<File> filesOf(Path directory) {
    List<File> files = new ArrayList<>();
    PLACES.forEach(place -> files.addAll(at(directory, place, "")));
    NAMED_PLACES.forEach(place -> files.addAll(at(directory, place, "\\..+")));
    files.addAll(at(directory, ".config/mise/mise", "\\.local"));
    return files;
  }

  private static List<File> at(Path directory, String place, String suffix) {
    Path folder = Disk.parent(directory.resolve(place));
    if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
      return List.of();
    }
    String stem = Source.nameOf(directory.resolve(place));
    // A fragment is for every environment, whatever its name. One that says so is still personal.
    String names =
        stem.equals("*")
            ? "[^.].*?(\\.local)?\\.toml"
            : Pattern.quote(stem) + "(" + suffix + ")\\.toml";
    Path root = place.equals(".config/mise/mise") ? folder : directory;
    return Source.filesIn(folder, names).stream()
        .map(file ->
            new File(
                file,
                Source.nameOf(file).replaceFirst(names + "$", "$1").replaceFirst("^\\.", ""),
                root))
        .toList();
  }
}
