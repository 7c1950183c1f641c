package dev.setenv.engine.export;

import dev.setenv.edit.GuardedWriter;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.export.Formats;
import dev.setenv.files.TargetDirectory;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The file that {@code export --output} names. */
public final class OutputFile {
  /** Under these names a file would lie beneath, or over, every profile of its directory. */
  public static final Set<String> SHARED_LAYERS = Set.of(".env", ".env.local");

  private final CallContext context;
  private final Path path;

  /** Unless forced, refuses a file whose references and comments the flat result would destroy. */
  public OutputFile(CallContext context, Path path, boolean force) {
    this.context = context;
    this.path = path;
    if (!force && isTarget()) {
      throw Failure.of(context.user().shown(path) + " is managed by 'setenv file use'")
          .advise("Switch it with that, or pass --force; a copy of unsaved changes is kept.");
    } else if (!force && definesProfiles()) {
      throw Failure.of(context.user().shown(path) + " defines profiles, and would be lost")
          .advise("Choose another file, or pass --force; a copy of it is kept.");
    }
  }

  private boolean isTarget() {
    if (!Files.isRegularFile(path) || context.workspace().fault().isPresent()) {
      return false;
    }
    Path root = TargetDirectory.of(context.workspace()).root();
    return GeneratedFiles.recorded(root, context.scope().home(), new Snapshot())
        .containsKey(root.relativize(Disk.real(path)).toString());
  }

  private boolean definesProfiles() {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    Path real = Disk.real(path);
    List<Path> sources = new ArrayList<>(List.of(context.workspace().user().path()));
    sources.addAll(context.workspace().user().sourceFiles());
    for (Workspace workspace :
        List.of(context.workspace(), Workspace.open(context.scope().in(Disk.parent(real))))) {
      if (workspace.fault().isEmpty()) {
        for (Project project : workspace.projects()) {
          sources.addAll(project.files());
          project.configs().forEach(config -> sources.addAll(config.sourceFiles()));
        }
      }
    }
    return Project.isConfig(real) || sources.stream().map(Disk::real).anyMatch(real::equals);
  }

  /**
   * The first line that keeps the file from being read as a layer, where it would be. It names no
   * plain profile, so that {@code file save} never copies fetched secrets into that one's source.
   */
  public static String header(Path path, String profile, String format) {
    return !profile.isEmpty()
            && Formats.named(format).hasComments()
            && SHARED_LAYERS.contains(String.valueOf(path.getFileName()))
        ? GeneratedFiles.HEADER + "export/" + profile + "\n"
        : "";
  }

  /** For an export to a shared layer that could not be given its header. */
  public static String unmarkedWarning(String layer) {
    return "setenv will read "
        + layer
        + " as part of every profile here. To write a profile there, use 'setenv file use'.";
  }

  public void write(Resolved profile, String format, String text, int variables) {
    List<String> secrets = new ArrayList<>();
    for (Variable variable : profile.variables().values()) {
      if (variable.evaluated() && variable.definition().isConfidential()) {
        secrets.add(variable.value());
      }
    }
    UserInteraction user = context.user();
    String header = header(path, profile.name(), format);
    byte[] content = Utf8.encode(header + text);
    GuardedWriter.at(context.scope(), path, user::tell).export(path, content, secrets);
    user.tell("Wrote " + Printable.count(variables, "variable") + " to " + user.shown(path));
    String name = String.valueOf(path.getFileName());
    if (name.startsWith(".env.") && EnvFiles.canDefine(name.substring(5).replace('.', ':'))) {
      user.warn(
          "a file named " + name + " is a profile of its own, with these values in the clear");
    } else if (SHARED_LAYERS.contains(name) && header.isEmpty() && !profile.name().isEmpty()) {
      user.warn(unmarkedWarning(name));
    }
  }
}
