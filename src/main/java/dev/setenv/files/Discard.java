package dev.setenv.files;

import dev.setenv.profile.Choice;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.project.Target;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Discards what was edited in targets, by writing each anew the way it was written last. */
public final class Discard {
  /** The call of {@code file use} that a target came from. */
  private record Origin(String profile, boolean resolved, boolean mainCheckout) {}

  private Discard() {}

  /**
   * The edited files go to a backup. Gives no change if every target is clean.
   *
   * @param deliver fetches what a plan's values need, and holds them to the schema
   */
  public static Outcome run(
      TargetDirectory here, Options options, BiFunction<Workspace, Plan, Resolved> deliver) {
    List<TargetState> managed = TargetState.managed(here);
    if (managed.isEmpty()) {
      throw Failure.of("No file in " + here.root() + " was written by 'setenv file use'")
          .advise("So there are no edits to discard.");
    }
    Map<Origin, List<String>> edited = new LinkedHashMap<>();
    for (TargetState state : managed) {
      // Of an export, or of another tool's file with no source, nothing says what it held.
      boolean known = state.isRecorded() || state.source().isPresent();
      if (known && state.condition() != TargetState.Condition.CLEAN) {
        edited.computeIfAbsent(originOf(here, state), key -> new ArrayList<>()).add(state.name());
      }
    }
    List<Outcome.Change> changes = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    edited.forEach((origin, names) -> {
      TargetDirectory at =
          origin.mainCheckout()
              ? TargetDirectory.of(Workspace.open(here.workspace().scope().withMainCheckout()))
              : here;
      Outcome outcome =
          new Switch(at, Choice.of(origin.profile()), names, origin.resolved(), options)
              .run(plan -> deliver.apply(at.workspace(), plan));
      changes.addAll(outcome.changes());
      notes.addAll(outcome.notes());
    });
    return new Outcome(changes, notes, false);
  }

  private static Origin originOf(TargetDirectory here, TargetState state) {
    Target.Source source = state.target().orElseThrow().source();
    Path file = source.file();
    return new Origin(
        state.profile(),
        file == null,
        file == null ? source.mainCheckout() : !file.startsWith(here.root()));
  }
}
