package dev.setenv.cli.file;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.files.Example;
import dev.setenv.files.TargetDirectory;
import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.project.Chooser;
import dev.setenv.project.Keeper;
import dev.setenv.project.Workspace;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Printable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a {@code .env.example} that is safe to commit. */
public final class FileTemplateCommand implements Command {
  private static final String EXAMPLE = ".env.example";

  @Parameter(
      names = {"--output", "-o"},
      description = "FILE: Write this file instead; - for standard output")
  private @Nullable String output;

  @Parameter(names = "--empty", description = "Write the names without any value")
  private boolean empty;

  @Parameter(
      names = "--force",
      description = "Write the file anew, instead of adding the names that it lacks")
  private boolean force;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    TargetDirectory here = TargetDirectory.of(invocation.workspace());
    if (Sites.skips(invocation, here)) {
      return 0;
    } else if (here.isNested()) {
      throw Failure.of(here.root() + " is no project of its own, so it has no profiles to describe")
          .advise("Run 'setenv init' there.");
    }
    Example example = new Example(here.workspace(), choices(invocation, words), empty);
    example
        .locked()
        .forEach(file -> invocation.warn(file + " is locked, so its names are left out"));
    if ("-".equals(output)) {
      String text = lines(example, example.names());
      invocation.out().exact(invocation.out().isTerminal() ? Printable.lines(text) : text);
    } else {
      write(invocation, example, output == null ? here.target(EXAMPLE) : invocation.file(output));
    }
    return 0;
  }

  private static List<Choice> choices(Invocation invocation, List<String> words) {
    if (!words.isEmpty()) {
      return words.stream().map(word -> invocation.select(List.of(word)).choice()).toList();
    }
    Catalog catalog = invocation.workspace().catalog();
    List<Choice> all =
        new Chooser(invocation.workspace()).statedProfiles().stream().map(Choice::of).toList();
    if (all.isEmpty()) {
      throw Failure.of("There is no project with profiles here")
          .advise("Name one of your own: " + String.join(", ", catalog.names()));
    }
    return all;
  }

  /** An example that exists may have been written with care, so it only gains names. */
  private void write(Invocation invocation, Example example, Path file) {
    Workspace workspace = invocation.workspace();
    if (workspace.projects().stream().anyMatch(project -> project.files().contains(file))) {
      throw Failure.of(file + " holds values of your profiles").advise("Name another --output.");
    }
    boolean adds = Files.exists(file) && !force;
    TextFile before = adds ? workspace.decode(file, Disk.read(file)) : TextFile.of(file, "");
    Layer known = Dotenv.parse(before).layer();
    Set<String> names = new LinkedHashSet<>(example.names());
    known.definitions().forEach(definition -> names.remove(definition.name()));
    String shown = invocation.shown(file);
    if (adds && names.isEmpty()) {
      invocation.out().line(shown + " has every name already");
      return;
    }
    String added = lines(example, names).replace("\n", Lines.ending(before.text()));
    byte[] content = before.withText(Lines.terminated(before.text()) + added).bytes();
    Keeper.at(invocation.scope(), file, invocation::tell).replace(file, content, "rw-r--r--");
    String count = Printable.count(names.size(), "variable");
    invocation.out().line((adds ? "Added " : "Wrote ") + count + " to " + shown);
  }

  private static String lines(Example example, Set<String> names) {
    return names.stream().map(example::linesFor).collect(Collectors.joining());
  }
}
