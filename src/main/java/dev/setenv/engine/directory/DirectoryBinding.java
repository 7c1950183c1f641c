package dev.setenv.engine.directory;

import dev.setenv.edit.ProfileEditor;
import dev.setenv.engine.call.CallContext;
import dev.setenv.home.Bindings;
import dev.setenv.home.Home;
import dev.setenv.io.AllOrNone;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Names;
import dev.setenv.profile.Plan;
import dev.setenv.project.Discovery;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A directory and the profile that it is tied to, without anything being written into it.
 *
 * @param created whether the profile was made for it just now
 * @param obstacle why entering the directory will not load the profile, if it will not
 */
public record DirectoryBinding(
    Path directory, String profile, boolean created, Optional<String> obstacle) {

  /**
   * With no profile named it keeps the one that is bound, or makes one named after the directory.
   */
  public static DirectoryBinding bind(CallContext context, List<String> names) {
    Path directory = directoryToBind(context);
    Bindings bindings = new Bindings(context.scope().home());
    Optional<Choice> known =
        names.isEmpty()
            ? bindings.of(directory, new Snapshot()).map(Choice::of)
            : Optional.of(context.select(names).choice());
    Choice choice = known.orElseGet(() -> bindNewProfile(context, bindings, directory));
    Plan plan = context.workspace().planner().plan(choice);
    if (known.isPresent()) {
      bindings.bind(directory, choice.toString());
    }
    context.changed(List.of(choice.toString()));
    String obstacle = null;
    if (plan.options().protect()) {
      obstacle = "Warning: '" + choice + "' is protected, so cd will not load it";
    } else if (plan.usesProject() && !context.workspace().trust().isAllowed()) {
      obstacle = "The project is not allowed yet. To have cd load the profile, run: setenv allow";
    }
    return new DirectoryBinding(
        directory, choice.toString(), known.isEmpty(), Optional.ofNullable(obstacle));
  }

  /** Removes the binding that the directory is under, and gives it. */
  public static DirectoryBinding unbind(CallContext context) {
    Home home = context.scope().home();
    Bindings bindings = new Bindings(home);
    Path here = context.scope().requireDirectory();
    Path directory = Discovery.marked(here, home).orElse(here);
    String profile =
        bindings
            .of(directory, new Snapshot())
            .orElseThrow(() -> Failure.of(directory + " is not bound to a profile"));
    bindings.unbind(directory);
    context.changed(List.of());
    return new DirectoryBinding(directory, profile, false, Optional.empty());
  }

  /** A binding further in would make a project of its own, without the files of this one. */
  private static Path directoryToBind(CallContext context) {
    return context
        .workspace()
        .project()
        .filter(project ->
            !project.files().isEmpty() && !project.root().equals(context.scope().home().user()))
        .map(Project::root)
        .orElse(context.scope().requireDirectory());
  }

  private static Choice bindNewProfile(CallContext context, Bindings bindings, Path directory) {
    return AllOrNone.change(files ->
        context.edit(
            List.of(),
            edit -> {
              Workspace workspace = edit.workspace();
              String name = freeName(directory, workspace.catalog());
              new ProfileEditor(edit).createTable(workspace.user().path(), name, Map.of());
              files.include(bindings.fileOf(directory));
              bindings.bind(directory, name);
              return Choice.of(name);
            }));
  }

  private static String freeName(Path directory, Catalog catalog) {
    StringBuilder letters = new StringBuilder();
    Objects.toString(directory.getFileName(), "")
        .codePoints()
        .forEach(c -> letters.appendCodePoint(Names.isProfile(Character.toString(c)) ? c : '-'));
    String stem = String.join("-", Lines.words(letters.toString(), '-'));
    stem = stem.isEmpty() ? "project" : stem;
    String name = stem;
    for (int number = 2; catalog.defines(name) || Names.COMMANDS.contains(name); number++) {
      name = stem + "-" + number;
    }
    return name;
  }
}
