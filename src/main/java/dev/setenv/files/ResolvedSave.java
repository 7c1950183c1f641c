package dev.setenv.files;

import static java.util.Objects.requireNonNull;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.Statement;
import dev.setenv.edit.Edit;
import dev.setenv.edit.ProfileEditor;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.Target;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes the edits in a resolved target apart, and gives each variable to the layer it is from. */
final class ResolvedSave {
  private final TargetDirectory here;
  private final TargetState state;
  private final boolean override;
  private final Edit edit;
  private final ProfileEditor editor;
  private final Set<Path> written = new LinkedHashSet<>();
  private final List<String> unclear = new ArrayList<>();

  ResolvedSave(TargetDirectory here, Edit edit, TargetState state, boolean override) {
    this.here = here;
    this.state = state;
    this.override = override;
    this.edit = edit;
    editor = new ProfileEditor(edit);
  }

  /** What the target's source is once its changes are in the files. */
  static Target.Source sourceAfter(TargetDirectory here, TargetState state) {
    Target.Source before = state.target().orElseThrow().source();
    return new Target.Source(
        null,
        Rendering.hash(here.workspace().planner().plan(Choice.of(state.profile()))),
        Rendering.hashes(values(parse(here, state))),
        before.confidential(),
        before.mainCheckout());
  }

  Save.Saved stage() {
    if (!state.isRecorded()) {
      throw Failure.of(
              "There is no record of what " + state.file() + " contained when it was written")
          .advise(byHand());
    }
    Dotenv dotenv = parse(here, state);
    Map<String, String> values = values(dotenv);
    Differences differences =
        Differences.between(
            state.target().orElseThrow().source().values(), Rendering.hashes(values));
    Resolved profile =
        here.workspace()
            .reader()
            .inspect(here.workspace().planner().plan(Choice.of(state.profile())));
    List<String> names = new ArrayList<>(differences.added());
    names.addAll(differences.changed());
    names.addAll(differences.removed());
    if (!names.isEmpty() && !profile.unopened().isEmpty()) {
      throw Failure.of(
              "The changes in "
                  + state.name()
                  + " may belong in "
                  + profile.unopened().get(0)
                  + ", which "
                  + Resolved.whyUnopened(profile.unopened().get(0)))
          .advise(byHand());
    }
    names.removeIf(name -> Objects.equals(values.get(name), profile.values().get(name)));
    if (!names.isEmpty() && state.isOutdated()) {
      throw Failure.of(
              "'" + state.profile() + "' has changed too since it was written to " + state.name())
          .advise(byHand());
    }
    for (String name : names) {
      place(profile, name, values.get(name));
    }
    if (!unclear.isEmpty()) {
      throw Failure.of(
              state.file()
                  + " was resolved from several layers, and it is unclear where these changes belong:")
          .advise(String.join("\n", unclear))
          .advise(
              override ? "" : "--override puts new and inherited values in the profile's own file.")
          .advise(byHand());
    }
    for (Path file : written) {
      if (!editor.isToml(file)) {
        here.workspace().projects().stream()
            .filter(project -> project.envFiles().all().contains(file))
            .forEach(project -> here.source(file, project.root()));
      }
    }
    return new Save.Saved(
        state.file(), List.copyOf(written), differences, notes(dotenv, profile, names));
  }

  private void place(Resolved profile, String name, @Nullable String value) {
    List<String> members = profile.plan().choice().profiles();
    String last = members.get(members.size() - 1);
    Variable variable = profile.variables().get(name);
    if (variable == null) {
      long layers =
          profile.plan().layers().stream().filter(layer -> !layer.definitions().isEmpty()).count();
      if (layers > 1 && !override) {
        unclear.add("  " + name + " is new");
      } else {
        written.add(editor.set(last, name, new Value.Literal(requireNonNull(value)), null));
      }
      return;
    }
    Definition definition = variable.definition();
    Path file = definition.location().file();
    String owner = null;
    for (String member : members) {
      if (editor.defines(member, name) && editor.fileFor(member, name).equals(file)) {
        owner = member;
      }
    }
    if (!(definition.value() instanceof Value.Literal)) {
      unclear.add("  " + name + " is not a plain value at " + definition.location());
    } else if (value == null && owner != null && variable.definitions().size() == 1) {
      written.addAll(editor.remove(owner, name));
    } else if (value != null && (owner != null || (override && !EnvFileNames.isLocal(file)))) {
      written.add(
          editor.set(
              owner == null ? last : owner, name, new Value.Literal(value), definition.expires()));
    } else {
      Location from =
          value == null ? variable.definitions().get(0).location() : definition.location();
      unclear.add("  " + name + " comes from " + from);
    }
  }

  private List<String> notes(Dotenv dotenv, Resolved profile, List<String> names) {
    List<String> notes = new ArrayList<>();
    for (Statement statement : dotenv.statements()) {
      boolean comment =
          statement instanceof Statement.Comment line
              ? !line.text().startsWith(GeneratedFiles.HEADER)
              : statement instanceof Statement.Assignment assignment
                  && !assignment.comment().isEmpty();
      if (comment && notes.isEmpty()) {
        notes.add(
            "Warning: only variables are saved from a resolved file; the comments stay in "
                + state.name()
                + " alone.");
      }
    }
    edit.takeCautions().forEach(caution -> notes.add("Warning: " + caution));
    if (!names.isEmpty()
        && profile.variables().values().stream()
            .anyMatch(variable -> variable.definition().value() instanceof Value.Template)) {
      notes.add(
          "'setenv file use "
              + state.profile()
              + " --resolved' updates the values that refer to others.");
    }
    return notes;
  }

  private String byHand() {
    return "Make the changes with 'setenv add' or 'setenv edit', then run 'setenv file use "
        + state.profile()
        + " --force'.";
  }

  private static Dotenv parse(TargetDirectory here, TargetState state) {
    return Dotenv.parse(here.project().decode(state.file(), requireNonNull(state.content())));
  }

  private static Map<String, String> values(Dotenv dotenv) {
    Layer layer = dotenv.layer();
    if (dotenv.firstSkipped().isPresent()) {
      throw Failure.at(
              dotenv.firstSkipped().get().location(),
              "this line sets no variable, so it cannot be saved")
          .advise("Correct or remove it.");
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (Definition definition : layer.definitions()) {
      if (!(definition.value() instanceof Value.Literal literal)) {
        throw Failure.at(
                definition.location(),
                definition.name()
                    + " has a $ reference, and only plain values are saved from a resolved file")
            .advise("Put it in single quotes if it is plain text; else add it with 'setenv edit'.");
      }
      values.put(definition.name(), literal.text());
    }
    return values;
  }
}
