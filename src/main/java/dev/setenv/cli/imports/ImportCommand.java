package dev.setenv.cli.imports;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.change.ChangeCommands;
import dev.setenv.imports.Source;
import dev.setenv.imports.Tool;
import dev.setenv.imports.ValueFormat;
import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brings in a file of values, or another tool's set-up. The original stays as it is. */
public final class ImportCommand implements Command {
  @Parameter(
      names = "--into",
      description = "PROFILE: Put the variables in this profile, which is created if need be")
  private @Nullable String into;

  @Parameter(
      names = "--project",
      description = "Create a new profile in this project instead of your config.toml")
  private boolean inProject;

  @Parameter(
      names = "--format",
      description = "FORMAT: Read the file as dotenv, json or yaml, whatever its name")
  private @Nullable String format;

  @Parameter(names = "--force", description = "Replace values that differ")
  private boolean force;

  @Parameter(names = "--dry-run", description = "Show what would be imported, and change nothing")
  private boolean dryRun;

  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask before commands go into your config.toml")
  private boolean yes;

  @Override
  public int run(Invocation invocation, List<String> words) {
    ValueFormat named = format == null ? null : ValueFormat.named(format);
    if (into != null && !invocation.workspace().catalog().defines(into)) {
      ChangeCommands.checkNewName(into);
    }
    boolean piped = words.get(0).equals("-");
    Path file = piped ? Path.of("standard input") : inRealDirectory(invocation.file(words.get(0)));
    if (piped || named != null || !importsSetup(invocation, file)) {
      byte[] content = piped ? Disk.read(invocation.console().in(), file) : Disk.read(file);
      TextFile text = TextFile.decode(file, content, invocation.scope().encoding());
      new ValueImport(invocation, text, named == null ? ValueFormat.of(text) : named)
          .into(into, inProject, force, dryRun);
    }
    return 0;
  }

  /** A link keeps its name, which is what tells the tool, and its place, which is the project. */
  private static Path inRealDirectory(Path file) {
    Path plain = file.normalize();
    return plain.getParent() == null
        ? plain
        : Disk.real(plain.getParent()).resolve(plain.getFileName());
  }

  /** Deals with any file that is more than names and values, and says whether this was one. */
  private boolean importsSetup(Invocation invocation, Path file) {
    if (!Files.exists(file) || file.getParent() == null) {
      return false;
    } else if (Disk.real(file).equals(Disk.real(invocation.scope().home().config()))
        || Project.isConfig(file)) {
      invocation
          .out()
          .line(
              "Nothing to import: "
                  + invocation.shown(file)
                  + " is setenv's own file, and is read as it is");
      return true;
    }
    Source source = new Source(file, invocation.scope(), into);
    Tool tool =
        Tool.all().stream().filter(each -> each.recognises(source)).findFirst().orElse(null);
    if (tool != null) {
      SetupImport arrival = new SetupImport(invocation, List.of(tool.read(source)));
      if (dryRun) {
        arrival.preview(force);
      } else if (arrival.apply(force, yes)) {
        arrival.offerApproval();
      }
      return true;
    } else if (Files.isDirectory(file) || file.toString().endsWith(".toml")) {
      throw Failure.of(file + " is not the set-up of a tool that setenv knows")
          .advise(
              "Known: "
                  + String.join(", ", Tool.all().stream().map(Tool::name).toList())
                  + ", and dotenv, JSON and YAML files.")
          .advise("A file in setenv's own form needs no import: pass it as --config.");
    }
    return false;
  }
}
