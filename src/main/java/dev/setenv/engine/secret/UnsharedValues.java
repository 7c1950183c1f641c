package dev.setenv.engine.secret;

import dev.setenv.advice.ComposeGaps;
import dev.setenv.config.TomlEditor;
import dev.setenv.config.TomlSpelling;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.DotenvEditor;
import dev.setenv.edit.Edit;
import dev.setenv.edit.ProfileEditor;
import dev.setenv.engine.call.CallContext;
import dev.setenv.git.Git;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Planner;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A profile's values in dotenv files that git ignores, which teammates therefore never get. */
public final class UnsharedValues {
  private final CallContext context;
  private final String profile;

  UnsharedValues(CallContext context, String profile) {
    this.context = context;
    this.profile = profile;
  }

  /** Says which values stay on this machine, and how to share them. */
  public List<String> notes() {
    Edit edit = new Edit(context.scope());
    List<String> notes = new ArrayList<>();
    List<Definition> movable = movable(edit);
    for (Path file : ignoredFiles(edit)) {
      List<Definition> left = edit.dotenv(file).layer().definitions();
      if (left.isEmpty()) {
        continue;
      }
      String shown = context.user().shown(file);
      List<String> names = left.stream().map(Definition::name).distinct().toList();
      notes.add(
          "git ignores %s, so teammates will not get %s."
              .formatted(shown, String.join(", ", names)));
      if (hasOtherReader(edit, file)) {
        notes.add(
            "Your framework or Compose reads that file. Once it has no secret, share it with: git add -f "
                + shown);
      } else if (left.stream().anyMatch(movable::contains)) {
        notes.add("To share what is not secret: setenv secret encrypt " + profile + " --share");
      } else {
        notes.add("setenv leaves those in place: each may be a secret, or is set more than once.");
      }
    }
    return notes;
  }

  /** What can move to the project's TOML file with no secret shown and no value changed. */
  public List<Definition> movable() {
    return movable(new Edit(context.scope()));
  }

  private List<Definition> movable(Edit edit) {
    ProfileEditor editor = new ProfileEditor(edit);
    Planner planner = edit.workspace().planner();
    Set<String> declared = planner.schema(planner.plan(Choice.of(profile))).secretNames();
    List<String> own =
        edit.workspace().catalog().ownLayers(profile).stream()
            .flatMap(layer -> layer.definitions().stream())
            .map(Definition::name)
            .toList();
    List<Definition> movable = new ArrayList<>();
    for (Path file : ignoredFiles(edit)) {
      Path config = editor.tomlBeside(file);
      List<Definition> all =
          hasOtherReader(edit, file) ? List.of() : edit.dotenv(file).layer().definitions();
      List<String> names = all.stream().map(Definition::name).toList();
      // Where a file sets a name twice, a reference depends on the line that it is on.
      boolean repeats = Set.copyOf(names).size() < names.size();
      for (Definition each : all) {
        String name = each.name();
        boolean harmless =
            switch (each.value()) {
              case Value.Literal _ -> !PlainSecrets.isSecret(each, declared);
              case Value.Template _ ->
                  !repeats
                      && !declared.contains(name)
                      && !Mask.looksSecretAsWritten(name, each.source());
              default -> false;
            };
        if (harmless
            && names.indexOf(name) == names.lastIndexOf(name)
            && own.indexOf(name) == own.lastIndexOf(name)
            && edit.toml(config).find(editor.path(config, profile, name)).isEmpty()) {
          movable.add(each);
        }
      }
    }
    return movable;
  }

  /**
   * Moves the values that the user has seen. A file with no value left is deleted, since {@code
   * add} would go on writing to it.
   */
  public void move(List<Definition> shown) {
    context.edit(
        List.of(profile),
        edit -> {
          ProfileEditor editor = new ProfileEditor(edit);
          // Encrypting has shifted the lines since.
          List<Definition> moving = movable(edit);
          if (!spelled(moving).equals(spelled(shown))) {
            throw Failure.of("'" + profile + "' has changed just now").advise("Try again.");
          }
          for (Path file : ignoredFiles(edit)) {
            Path config = editor.tomlBeside(file);
            boolean hasTable = editor.filesOf(profile).contains(config);
            boolean needed = hasOtherReader(edit, file);
            Dotenv rest = edit.dotenv(file);
            for (Definition each : moving) {
              if (each.location().file().equals(file)) {
                editor.requireMovable(file, each.name());
                List<String> path = editor.path(config, profile, each.name());
                edit.write(
                    TomlEditor.set(
                        edit.toml(config), path, TomlSpelling.value(each.value(), null)));
                rest = DotenvEditor.remove(rest, each.name());
                edit.write(rest);
                hasTable = true;
              }
            }
            if (hasTable
                && rest.layer().definitions().isEmpty()
                && !needed
                && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
              editor.requireMovable(file, "'" + profile + "'");
              edit.delete(file);
            }
          }
          return moving;
        });
  }

  private static List<String> spelled(List<Definition> definitions) {
    return definitions.stream().map(each -> each.name() + "=" + each.source()).toList();
  }

  /** A {@code .local} file is meant to stay on one machine. */
  private List<Path> ignoredFiles(Edit edit) {
    ProfileEditor editor = new ProfileEditor(edit);
    Project project = edit.workspace().project().orElse(null);
    List<Path> files = new ArrayList<>();
    for (Path file :
        project == null || project.isPersonal() ? List.<Path>of() : editor.filesOf(profile)) {
      String name = String.valueOf(file.getFileName());
      if (!editor.isToml(file)
          && !EnvFiles.isLocked(file)
          && !name.endsWith(".local")
          && Files.isRegularFile(file)) {
        Git git = Git.in(Disk.parent(file), context.scope().environment());
        if (git.ignores(name) && !git.tracks(name)) {
          files.add(file);
        }
      }
    }
    return files;
  }

  /** A program that reads the file itself would lose what moves out of it. */
  private static boolean hasOtherReader(Edit edit, Path file) {
    List<String> names =
        edit.dotenv(file).layer().definitions().stream().map(Definition::name).toList();
    return edit.workspace().project().orElseThrow().frameworkReads(file)
        || !new ComposeGaps(edit.workspace()).ofLocking(file, names).isEmpty();
  }
}
