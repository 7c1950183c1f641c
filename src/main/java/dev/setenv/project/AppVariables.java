package dev.setenv.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.setenv.config.ProjectSettings;
import dev.setenv.framework.Framework;
import dev.setenv.home.Home;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Names;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the variables that an app sets for itself, in any mode. Loaders let the environment
 * override their files, so exporting one of these from the root would change the app.
 *
 * <p>It scans for names instead of parsing. A loader accepts lines that setenv refuses, and one
 * broken app must not stop the root.
 */
public final class AppVariables {
  private static final String EXPORT = "export";

  /** The app's loader knows nothing of {@code exclude}, and reads generated files too. */
  private static final class EveryFile implements EnvFiles.Source {
    @Override
    public boolean takes(Path file) {
      return !EnvFiles.isLocked(file);
    }

    @Override
    public boolean names(String profile) {
      return false;
    }
  }

  private AppVariables() {}

  /** Each variable with the first file that sets it. The one that selects the mode counts too. */
  public static Map<String, Path> of(Path app, Home home, Snapshot snapshot) {
    ProjectSettings settings = settingsOf(app, home, snapshot);
    String dir = settings.dir();
    List<Path> files = new ArrayList<>();
    for (String each : dir == null ? List.of("") : List.of("", dir)) {
      Path directory = app.resolve(each).normalize();
      files.addAll(
          new EnvFiles(directory, !each.isEmpty(), settings.framework(), snapshot, new EveryFile())
              .all());
    }
    Map<String, Path> variables = new LinkedHashMap<>();
    for (Path file : files) {
      for (String name : namesIn(file)) {
        variables.putIfAbsent(name, file);
      }
    }
    String mode = Framework.orderOf(settings.framework()).modeVariable();
    if (!mode.isEmpty()) {
      variables.putIfAbsent(mode, app);
    }
    return variables;
  }

  private static ProjectSettings settingsOf(Path app, Home home, Snapshot snapshot) {
    try {
      for (String name : List.of(Project.CONFIG, Project.LOCAL_CONFIG)) {
        Path file = app.resolve(name);
        byte[] content = snapshot.read(file).orElse(null);
        if (content != null) {
          return Project.parse(TextFile.decode(file, content, ISO_8859_1), home).settings();
        }
      }
    } catch (Failure expected) {
      // The app says what is wrong when it is used.
    }
    return ProjectSettings.NONE;
  }

  private static List<String> namesIn(Path file) {
    String text;
    try {
      // The snapshot has only the file's time, so that no script gets a copy of its values.
      text = TextFile.decode(file, Disk.read(file), ISO_8859_1).text();
    } catch (Failure unreadable) {
      return List.of();
    }
    List<String> names = new ArrayList<>();
    for (int at = 0; at < text.length(); at = Lines.next(text, at)) {
      int start = Lines.skipBlanks(text, at);
      int afterExport = text.startsWith(EXPORT, start) ? start + EXPORT.length() : -1;
      if (afterExport >= 0 && Lines.skipBlanks(text, afterExport) > afterExport) {
        start = Lines.skipBlanks(text, afterExport);
      }
      int end = Names.variableEnd(text, start);
      int separator = Lines.skipBlanks(text, end);
      if (end > start && (text.startsWith("=", separator) || text.startsWith(":", separator))) {
        names.add(text.substring(start, end));
      }
    }
    return List.copyOf(names);
  }
}
