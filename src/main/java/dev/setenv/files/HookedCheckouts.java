package dev.setenv.files;

import dev.setenv.git.GitCheckout;
import dev.setenv.home.Home;
import dev.setenv.home.StoredRows;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Remembers where git hooks were installed, so that uninstalling setenv can name them. */
public final class HookedCheckouts {
  private static final String FORMAT = "setenv hooked 1";

  private final Home home;
  private final Path folder;

  public HookedCheckouts(Home home) {
    this.home = home;
    folder = home.directory().resolve("hooked");
  }

  public void remember(Path directory) {
    Path record = folder.resolve(Sha256.of(directory.toString()));
    StoredRows rows = new StoredRows(record, FORMAT);
    rows.add("directory", directory);
    try {
      Disk.createPrivateDirectories(folder);
      AtomicFile.writeDisposable(record, rows.bytes(), null);
    } catch (Failure expected) {
      // The hooks work without it.
    }
  }

  /**
   * The hooks that each checkout still has. Versions before 0.3.0 kept no list, so it also looks
   * here, and wherever files were switched.
   */
  public Map<Path, List<HookKind>> hooks(@Nullable Path here, Map<String, String> environment) {
    List<Path> directories = new ArrayList<>(GeneratedFiles.roots(home));
    Stream.ofNullable(here).forEach(directories::add);
    Disk.list(folder).forEach(name -> directories.addAll(remembered(folder.resolve(name))));
    Map<Path, List<HookKind>> found = new TreeMap<>();
    for (Path directory : directories) {
      GitCheckout checkout =
          Files.isDirectory(directory) ? GitCheckout.around(directory).orElse(null) : null;
      List<HookKind> kinds = checkout == null ? List.of() : hooksOf(checkout, environment);
      if (checkout != null && !kinds.isEmpty()) {
        found.put(checkout.root(), kinds);
      }
    }
    return found;
  }

  private static List<HookKind> hooksOf(GitCheckout checkout, Map<String, String> environment) {
    try {
      return GitHooks.of(checkout, environment).stream()
          .flatMap(hooks -> Stream.of(HookKind.values()).filter(hooks::isWanted))
          .toList();
    } catch (Failure unreadable) {
      return List.of();
    }
  }

  private static List<Path> remembered(Path record) {
    try {
      return StoredRows.parse(record, FORMAT, Disk.read(record)).of("directory", 1).stream()
          .map(row -> Path.of(row.get(0)))
          .toList();
    } catch (Failure damaged) {
      return List.of();
    }
  }
}
