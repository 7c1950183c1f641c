package dev.setenv.engine.files;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.edit.GuardedWriter;
import dev.setenv.engine.call.CallContext;
import dev.setenv.files.Example;
import dev.setenv.files.TargetDirectory;
import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Resolved;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A {@code .env.example} for some profiles, which is safe to commit. */
public final class ExampleFile {
  /** How many names a file got, and whether they were added to those that it had. */
  public record Written(int names, boolean added) {}

  private final CallContext context;
  private final Example example;

  /** With no profile named, it describes those of the project. */
  public ExampleFile(
      CallContext context, TargetDirectory here, List<String> words, boolean namesOnly) {
    if (here.isNested()) {
      throw Failure.of(here.root() + " is not a project, so it has no profiles to describe")
          .advise("Run 'setenv init' there.");
    }
    this.context = context;
    example = new Example(here.workspace(), choices(words), namesOnly);
    example
        .locked()
        .forEach(place ->
            context
                .user()
                .warn(place + " " + Resolved.whyUnopened(place) + ", so its names are left out"));
  }

  public String text() {
    return lines(example.names());
  }

  /** An example that exists may have been written with care, so it only gains names. */
  public Written write(Path file, boolean anew) {
    Workspace workspace = context.workspace();
    if (workspace.projects().stream().anyMatch(project -> project.files().contains(file))) {
      throw Failure.of(file + " is one of the files that your profiles read")
          .advise("Give --output another file.");
    }
    boolean adds = Files.exists(file) && !anew;
    TextFile before = adds ? workspace.decode(file, Disk.read(file)) : TextFile.of(file, "");
    Layer known = Dotenv.parse(before).layer();
    Set<String> names = new LinkedHashSet<>(example.names());
    known.definitions().forEach(definition -> names.remove(definition.name()));
    if (adds && names.isEmpty()) {
      return new Written(0, true);
    }
    String added = lines(names).replace("\n", Lines.ending(before.text()));
    byte[] content = before.withText(Lines.terminated(before.text()) + added).bytes();
    GuardedWriter.at(context.scope(), file, context.user()::tell)
        .replace(file, content, "rw-r--r--");
    return new Written(names.size(), adds);
  }

  private List<Choice> choices(List<String> words) {
    if (!words.isEmpty()) {
      return words.stream().map(word -> context.select(List.of(word)).choice()).toList();
    }
    Catalog catalog = context.workspace().catalog();
    List<Choice> all =
        new ChoiceRules(context.workspace()).statedProfiles().stream().map(Choice::of).toList();
    if (all.isEmpty()) {
      throw Failure.of("There is no project with profiles here")
          .advise("Give one of your own profiles: " + String.join(", ", catalog.names()));
    }
    return all;
  }

  private String lines(Set<String> names) {
    return names.stream().map(example::linesFor).collect(Collectors.joining());
  }
}
