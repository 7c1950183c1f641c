package dev.setenv.engine.files;

import dev.setenv.engine.call.CallContext;
import dev.setenv.export.Json;
import dev.setenv.files.TargetDirectory;
import dev.setenv.files.TargetState;
import dev.setenv.profile.Choice;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of the files that {@code file use} wrote here, for the commands that report. */
public final class TargetReport {
  private final CallContext context;
  private final List<TargetState> states;
  private final @Nullable String error;

  private TargetReport(CallContext context, List<TargetState> states, @Nullable String error) {
    this.context = context;
    this.states = states;
    this.error = error;
  }

  /** Never fails: a broken project has no files to report, and any other fault becomes a line. */
  public static TargetReport of(CallContext context) {
    Workspace workspace = context.workspace();
    if (workspace.fault().isPresent() || workspace.scope().directory() == null) {
      return new TargetReport(context, List.of(), null);
    }
    try {
      return new TargetReport(context, TargetState.managed(TargetDirectory.of(workspace)), null);
    } catch (Failure failure) {
      return new TargetReport(context, List.of(), failure.getMessage());
    }
  }

  /** A line for each file, such as {@code .env (dev, modified)}; none if no file is managed. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(error == null ? List.of() : List.of(error));
    for (TargetState state : states) {
      lines.add(line(state));
    }
    return lines;
  }

  public List<TargetState> states() {
    return states;
  }

  /** Why the files could not be looked at, if they could not. */
  public @Nullable String error() {
    return error;
  }

  /** Whether a file that exists holds a profile, alone or in a stack. */
  public boolean holds(String profile) {
    return holding(profile).anyMatch(state -> state.condition() != TargetState.Condition.MISSING);
  }

  public String line(TargetState state) {
    return context.user().shown(state.file()) + " (" + state.profile() + ", " + words(state) + ")";
  }

  /** The files that hold one profile, such as {@code .env (modified)}. */
  public List<String> linesOf(String profile) {
    return holding(profile)
        .map(state -> context.user().shown(state.file()) + " (" + words(state) + ")")
        .toList();
  }

  /** An object for each file, with its path, profile, state, source and whether that changed. */
  public List<Object> json() {
    return states.stream().map(TargetReport::json).toList();
  }

  public List<Object> jsonOf(String profile) {
    return holding(profile).map(TargetReport::json).toList();
  }

  private Stream<TargetState> holding(String profile) {
    return states.stream().filter(state -> Choice.of(state.profile()).profiles().contains(profile));
  }

  private static String words(TargetState state) {
    return state.condition().word() + (state.isOutdated() ? ", its source has changed" : "");
  }

  private static Object json(TargetState state) {
    return Json.object(
        "file", state.file(),
        "profile", state.profile(),
        "state", state.condition().word(),
        "source", state.source().orElse(null),
        "sourceChanged", state.isOutdated());
  }
}
