package dev.setenv.files;

import dev.setenv.edit.ExportedFiles;
import dev.setenv.edit.Notice;
import dev.setenv.home.Home;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.Project;
import dev.setenv.project.Target;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds the files that setenv wrote and that still hold, in the clear, what is now encrypted. */
public final class PlainCopies {
  /** A value this long is no coincidence, under whatever name it stands. */
  private static final int UNMISTAKABLE = 16;

  /** An {@code age} value with its settings, or a locked file. Any short text occurs in those. */
  private static final Pattern CIPHERTEXT =
      Pattern.compile(
          "age *= *[\"'](YWdl|LS0t)[^\"']*[\"'][^}\n]*"
              + "|-----BEGIN AGE ENCRYPTED FILE-----[^-]*-----END AGE ENCRYPTED FILE-----");

  private final Workspace workspace;
  private final Map<String, String> values;

  /** Looks for some values, given by name. */
  public PlainCopies(Workspace workspace, Map<String, String> values) {
    this.workspace = workspace;
    this.values = values;
  }

  /**
   * Looks for the values of a file that is about to be locked. One that another file of the project
   * has too, such as a port, tells nothing unless it looks secret.
   */
  public static PlainCopies of(Workspace workspace, Path plain) {
    Project project = workspace.project().orElseThrow();
    Map<String, String> values = literals(project, plain);
    for (Path other : project.envFiles().all()) {
      if (!other.equals(plain) && !EnvFiles.isLocked(other)) {
        Map<String, String> shared = literals(project, other);
        shared.entrySet().removeIf(each -> Mask.looksSecret(each.getKey(), each.getValue()));
        values.entrySet().removeAll(shared.entrySet());
      }
    }
    return new PlainCopies(workspace, values);
  }

  /** A heading and a line for each file; nothing if there is none. */
  public List<Notice> report() {
    List<Notice> notices = new ArrayList<>();
    candidates()
        .forEach((file, kind) -> {
          if (holdsAny(file)) {
            notices.add(shown -> "  " + shown.apply(file) + " (" + kind + ")");
          }
        });
    if (!notices.isEmpty()) {
      notices.add(
          0, shown -> "Warning: these files still contain the plain text, until you delete them:");
    }
    return notices;
  }

  private Map<Path, String> candidates() {
    Home home = workspace.scope().home();
    Map<Path, String> files = new LinkedHashMap<>();
    for (Path root : GeneratedFiles.roots(home)) {
      Map<String, Target> targets = GeneratedFiles.recorded(root, home, new Snapshot());
      targets.keySet().forEach(name -> files.put(root.resolve(name), "target"));
    }
    new ExportedFiles(home).files().forEach(file -> files.putIfAbsent(file, "export"));
    addAll(Backups.top(home), "backup", files);
    addAll(home.removed(), "kept copy", files);
    return files;
  }

  private static void addAll(Path path, String kind, Map<Path, String> files) {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      Disk.list(path).forEach(name -> addAll(path.resolve(name), kind, files));
    } else {
      files.put(path, kind);
    }
  }

  private boolean holdsAny(Path file) {
    String text;
    try {
      // Without its zero bytes, UTF-16 can be searched like any other text.
      text = Files.isRegularFile(file) ? Utf8.decode(Disk.read(file)).replace("\0", "") : "";
    } catch (Failure unreadable) {
      return false;
    }
    String clear =
        text.startsWith("age-encryption.org/") ? "" : CIPHERTEXT.matcher(text).replaceAll("");
    return values.entrySet().stream()
        .anyMatch(each -> holds(clear, each.getKey(), each.getValue()));
  }

  /**
   * Quoting differs from file to file, so it goes by the longest stretch that none would escape.
   */
  private static boolean holds(String text, String name, String value) {
    String stretch = "";
    for (String each : value.split("[\\\\\"'`$\r\n\t]", -1)) {
      stretch = each.length() > stretch.length() ? each : stretch;
    }
    if (stretch.isBlank()) {
      return false;
    } else if (stretch.length() >= UNMISTAKABLE && Mask.looksSecret(name, value)) {
      return text.contains(stretch);
    }
    for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      if (text.substring(at + name.length(), Lines.end(text, at)).contains(stretch)) {
        return true;
      }
    }
    return false;
  }

  private static Map<String, String> literals(Project project, Path file) {
    Map<String, String> values = new LinkedHashMap<>();
    try {
      for (Definition definition : project.dotenv(file).layer().definitions()) {
        if (definition.value() instanceof Value.Literal literal) {
          values.put(definition.name(), literal.text());
        }
      }
    } catch (Failure expected) {
      // A broken file of another profile is no reason not to lock this one.
    }
    return values;
  }
}
