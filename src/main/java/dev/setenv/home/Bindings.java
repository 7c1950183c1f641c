package dev.setenv.home;

import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Which directories are tied to which profiles. Each binding is a file under the directory's own
 * path, so that a wrapper finds it with one file test.
 */
public final class Bindings {
  private static final String FILE = ".setenv-binding";

  private final Path root;

  public Bindings(Home home) {
    root = home.directory().resolve("bindings");
  }

  public Path fileOf(Path directory) {
    return Path.of(root + directory.toString(), FILE);
  }

  public Optional<String> of(Path directory, Snapshot snapshot) {
    return snapshot.read(fileOf(directory)).map(bytes -> Utf8.decode(bytes).strip());
  }

  public void bind(Path directory, String choice) {
    Disk.createPrivateDirectories(Disk.parent(fileOf(directory)));
    AtomicFile.replace(fileOf(directory), Utf8.encode(choice + "\n"));
  }

  public void unbind(Path directory) {
    Disk.delete(fileOf(directory));
    Path folder = Disk.parent(fileOf(directory));
    while (folder.startsWith(root) && Files.exists(folder) && Disk.list(folder).isEmpty()) {
      Disk.delete(folder);
      folder = Disk.parent(folder);
    }
  }

  /** Every bound directory with its choice. */
  public SortedMap<Path, String> all() {
    SortedMap<Path, String> all = new TreeMap<>();
    collect(Path.of("/"), all);
    return all;
  }

  private void collect(Path directory, Map<Path, String> all) {
    of(directory, new Snapshot()).ifPresent(choice -> all.put(directory, choice));
    for (String name : Disk.list(Disk.parent(fileOf(directory)))) {
      collect(directory.resolve(name), all);
    }
  }
}
