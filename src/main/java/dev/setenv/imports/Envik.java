package dev.setenv.imports;

import dev.setenv.config.TomlSpelling;
import dev.setenv.io.Disk;
import dev.setenv.project.EnvFiles;
import dev.setenv.text.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** envik: its folder of {@code NAME.env} files is read where it is. */
final class Envik implements Tool {
  private static final String FOLDER = ".envik";

  @Override
  public String name() {
    return "envik";
  }

  @Override
  public List<String> markers() {
    return List.of(FOLDER);
  }

  /** With a profile to go into, one of its files is only a dotenv file. */
  @Override
  public boolean recognises(Source source) {
    return source.name().equals(FOLDER)
        ? Files.isDirectory(source.path())
        : source.directory().endsWith(FOLDER) && source.into() == null;
  }

  @Override
  public Setup read(Source source) {
    source.refuseInto("each profile is named after its file");
    Path folder = source.name().equals(FOLDER) ? source.path() : source.directory();
    Path root = Disk.parent(folder);
    Setup setup = new Setup(name(), root);
    setup.put(TomlSpelling.string(FOLDER), source.location(), "project", "dir");
    for (Path file : Source.filesIn(folder, "[^.].*")) {
      String stem = Source.stemOf(file);
      Location location = new Location(file, 0);
      if (!Source.nameOf(file).endsWith(".env")) {
        setup.leaveOut(location, "it is not named NAME.env");
      } else if (!EnvFiles.canDefine(stem.replace('.', ':'))) {
        setup.list("exclude", List.of(Source.nameOf(file)));
        setup.leaveOut(location, "'" + stem + "' cannot name a profile's file; rename it");
      }
    }
    for (Path file : Source.filesIn(root, "\\.env(\\..+)?")) {
      setup.note(
          new Location(file, 0),
          "only the files in " + FOLDER + " are loaded, and this one is not");
    }
    return setup;
  }
}
