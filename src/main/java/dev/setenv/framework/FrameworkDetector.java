package dev.setenv.framework;

import dev.setenv.io.Snapshot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells from a directory's manifests which program loads its dotenv files. */
public final class FrameworkDetector {
  /**
   * A framework, and the file that gave it away.
   *
   * @param manifest relative to the directory
   */
  public record Found(Framework framework, String manifest) {}

  private final Path directory;
  private final Map<Path, Set<String>> read = new HashMap<>();

  private FrameworkDetector(Path directory) {
    this.directory = directory;
  }

  /**
   * The framework that the directory's own manifest lists. One that only a manifest above lists
   * counts too, if the directory has its configuration file or a script that runs it.
   */
  public static Optional<Found> in(Path directory) {
    FrameworkDetector detector = new FrameworkDetector(directory);
    for (Framework framework : Framework.values()) {
      for (Sign sign : framework.signs()) {
        Path manifest = detector.manifestWith(sign).orElse(null);
        if (manifest != null) {
          return Optional.of(new Found(framework, directory.relativize(manifest).toString()));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Path> manifestWith(Sign sign) {
    for (Path place :
        isRunHere(sign) || isConfiguredHere(sign)
            ? upToTheCheckout(directory)
            : List.of(directory)) {
      for (String name : sign.manifest().fileNames()) {
        Path file = place.resolve(name);
        if (sign.isAmong(read.computeIfAbsent(file, sign.manifest()::packages))) {
          return Optional.of(file);
        }
      }
    }
    // With both signs, it may even be installed only as another package's dependency.
    return isRunHere(sign) && isConfiguredHere(sign)
        ? Optional.of(directory.resolve("package.json"))
        : Optional.empty();
  }

  private boolean isRunHere(Sign sign) {
    return !sign.command().isEmpty()
        && Manifest.runs(directory.resolve("package.json"), sign.command());
  }

  private boolean isConfiguredHere(Sign sign) {
    return !sign.command().isEmpty()
        && !new Snapshot().list(directory, sign.configFile() + "*").isEmpty();
  }

  /** A directory and those above it, as far as the top of its git checkout if it is in one. */
  static List<Path> upToTheCheckout(Path directory) {
    List<Path> places = new ArrayList<>();
    for (Path place = directory; place != null; place = place.getParent()) {
      places.add(place);
      if (Files.exists(place.resolve(".git"))) {
        break;
      }
    }
    return places;
  }
}
