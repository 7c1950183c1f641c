package dev.setenv.cli.check;

import dev.setenv.cli.Invocation;
import dev.setenv.files.TargetDirectory;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Keeper;
import dev.setenv.project.Outputs;
import dev.setenv.project.Project;
import dev.setenv.project.Workspace;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The file that {@code export --output} names. */
final class OutputFile {
  /** Under these names a file would lie beneath, or over, every profile of its directory. */
  static final Set<String> SHARED_LAYERS = Set.of(".env", ".env.local");

  private static final Set<String> WITH_COMMENTS = Set.of("dotenv", "docker", "systemd", "shell");

  private final Invocation invocation;
  private final Path path;

  /** Unless forced, refuses a file whose references and comments the flat result would destroy. */
  OutputFile(Invocation invocation, String name, boolean force) {
    this.invocation = invocation;
    path = invocation.file(name);
    if (!force && isTarget()) {
      throw Failure.of(invocation.shown(path) + " is managed by 'setenv file use'")
          .advise("Switch it with that, or pass --force; a copy of unsaved changes is kept.");
    } else if (!force && definesProfiles()) {
      throw Failure.of(invocation.shown(path) + " defines profiles, and would be lost")
          .advise("Name another file, or pass --force; a copy of it is kept.");
    }
  }

  private boolean isTarget() {
    if (!Files.isRegularFile(path) || invocation.workspace().fault().isPresent()) {
      return false;
    }
    Path root = TargetDirectory.of(invocation.workspace()).root();
    return Outputs.recorded(root, invocation.scope().home(), new Snapshot())
        .containsKey(root.relativize(Disk.real(path)).toString());
  }

  private boolean definesProfiles() {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    Path real = Disk.real(path);
    List<Path> sources = new ArrayList<>(List.of(invocation.workspace().user().path()));
    for (Workspace workspace :
        List.of(invocation.workspace(), Workspace.open(invocation.scope().in(Disk.parent(real))))) {
      if (workspace.fault().isEmpty()) {
        workspace.projects().forEach(project -> sources.addAll(project.files()));
      }
    }
    return Project.isConfig(real) || sources.stream().map(Disk::real).anyMatch(real::equals);
  }

  /**
   * The first line that keeps the file from being read as a layer, where it would be. It names no
   * plain profile, so that {@code file save} never copies fetched secrets into that one's source.
   */
  String header(String profile, String format) {
    return header(path, profile, format);
  }

  private static String header(Path path, String profile, String format) {
    return !profile.isEmpty()
            && WITH_COMMENTS.contains(format)
            && SHARED_LAYERS.contains(String.valueOf(path.getFileName()))
        ? Outputs.HEADER + "export/" + profile + "\n"
        : "";
  }

  void write(String text, int variables, Resolved profile) {
    List<String> secrets = new ArrayList<>();
    for (Variable variable : profile.variables().values()) {
      if (variable.evaluated() && variable.definition().isConfidential()) {
        secrets.add(variable.value());
      }
    }
    Keeper.at(invocation.scope(), path, invocation::tell).export(path, Utf8.encode(text), secrets);
    invocation.note(
        "Wrote " + Printable.count(variables, "variable") + " to " + invocation.shown(path));
    String name = String.valueOf(path.getFileName());
    if (name.startsWith(".env.") && EnvFiles.canDefine(name.substring(5).replace('.', ':'))) {
      invocation.warn(
          "a file named " + name + " is a profile of its own, with these values in the clear");
    }
  }

  /**
   * The same first line for {@code export >.env}, or a warning where there can be none. Says
   * whether standard output is known to be such a file.
   */
  static boolean markIfRedirectedIntoALayer(Invocation invocation, String profile, String format) {
    Path file = Disk.real(Path.of("/dev/stdout"));
    String name = String.valueOf(file.getFileName());
    invocation.answer().dependsOnOutputFile(name);
    String header = header(file, profile, format);
    if (!header.isEmpty() && Files.isRegularFile(file) && file.toFile().length() == 0) {
      invocation.out().exact(header);
    } else if (SHARED_LAYERS.contains(name)) {
      invocation.warn(Redirection.warning(name));
    }
    return SHARED_LAYERS.contains(name);
  }
}
