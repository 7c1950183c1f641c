package dev.setenv.imports;

import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Names;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file or folder that the user asked to import.
 *
 * @param into the name that the user gave its profile
 */
public record Source(Path path, Scope scope, @Nullable String into) {
  String name() {
    return nameOf(path);
  }

  static String nameOf(Path file) {
    return Objects.toString(file.getFileName(), "");
  }

  /** A file's name without its extension. */
  static String stemOf(Path file) {
    return nameOf(file).replaceFirst("\\.[^.]*$", "");
  }

  Path directory() {
    return Disk.parent(path);
  }

  Location location() {
    return new Location(path, 0);
  }

  /** A file that another one names could be a pipe or a device, and never end. */
  TextFile read(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw Failure.of(file + " is not a regular file");
    }
    return TextFile.decode(file, Disk.read(file), scope.encoding());
  }

  /** The files of a folder whose names match a regular expression. */
  static List<Path> filesIn(Path folder, String pattern) {
    return Disk.list(folder).stream()
        .filter(name -> name.matches(pattern))
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .toList();
  }

  /** For a tool that has one set of variables: the profile that a cd into the project loads. */
  String mainProfile(Project project) {
    ProfileOptions.Link named = project.settings().defaultProfile();
    if (into != null) {
      return into;
    }
    return named != null && Names.isProfile(named.name()) ? named.name() : Project.IMPLIED;
  }

  /** A path as a configuration file at a root names it, so that it holds on other machines. */
  String portable(Path file, Path root, Path top) {
    Path home = scope.home().user();
    if (file.startsWith(root)) {
      return file.equals(root) ? "." : "./" + root.relativize(file);
    } else if (file.startsWith(top) && !home.startsWith(top)) {
      return root.relativize(file).toString();
    }
    return file.startsWith(home) && home.getParent() != null
        ? "~/" + home.relativize(file)
        : file.toString();
  }

  void refuseInto(String why) {
    if (into != null) {
      throw Failure.wrongCall("--into does not apply here: " + why);
    }
  }
}
