package dev.setenv.files;

import static java.util.Objects.requireNonNull;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.edit.Edit;
import dev.setenv.edit.Notice;
import dev.setenv.home.Scope;
import dev.setenv.io.Sha256;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Value;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.Target;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the edits in targets back to where their content came from. */
public final class Save {

  /** One target that was saved, and the files that took its changes. */
  public record Saved(
      Path target, List<Path> sources, Differences differences, List<String> notes) {}

  private final Options options;
  private final boolean override;

  /** With {@code override}, a change whose layer is unclear goes to the profile's own file. */
  public Save(Options options, boolean override) {
    this.options = options;
    this.override = override;
  }

  /** Saves the named targets, or all. If one must be refused, none is saved. */
  public List<Saved> run(TargetDirectory here, List<String> typed, Consumer<Notice> tell) {
    Scope scope = here.workspace().scope();
    boolean main =
        TargetState.recorded(here).values().stream().anyMatch(each -> each.source().mainCheckout());
    return Recovery.edit(
        main ? scope.withMainCheckout() : scope,
        tell,
        edit -> save(options.dryRun() ? new Edit(edit.workspace().scope()) : edit, typed, tell));
  }

  private List<Saved> save(Edit edit, List<String> typed, Consumer<Notice> tell) {
    TargetDirectory here = TargetDirectory.of(edit.workspace());
    List<TargetState> modified = modified(here, typed);
    List<Saved> saved = new ArrayList<>();
    Map<Path, Path> takers = new HashMap<>();
    Replacement overwritten = new Replacement(here, options);
    for (TargetState state : modified) {
      here.target(state.name());
      Saved one =
          state.source().isPresent()
              ? saveCopy(here, edit, state, overwritten)
              : new ResolvedSave(here, edit, state, override).stage();
      for (Path source : one.sources()) {
        Path other = takers.put(source, state.file());
        if (other != null) {
          throw Failure.of(other + " and " + state.file() + " both have changes for " + source)
              .advise("Save one of them with --target.");
        }
      }
      saved.add(one);
    }
    if (!options.dryRun() && !modified.isEmpty()) {
      for (String note : overwritten.apply(edit, Checkpoint.UNWATCHED, true).notes()) {
        tell.accept(shown -> note);
      }
      // Sources first: a save that is cut short leaves the target modified, to be saved again.
      edit.finish();
      remember(TargetDirectory.of(Workspace.open(edit.workspace().scope())), modified);
    }
    return saved;
  }

  private static List<TargetState> modified(TargetDirectory here, List<String> typed) {
    List<TargetState> states = new ArrayList<>(TargetState.managed(here));
    List<String> names = typed.stream().map(here::nameOf).toList();
    for (String name : names) {
      if (states.stream().noneMatch(state -> state.name().equals(name))) {
        throw Failure.of(name + " was not written by 'setenv file use', so it has no source");
      }
    }
    if (states.isEmpty()) {
      throw Failure.of("No file in " + here.root() + " was written by 'setenv file use'")
          .advise("So there is no source to save to.");
    }
    states.removeIf(state ->
        state.condition() != TargetState.Condition.MODIFIED
            || !(names.isEmpty() || names.contains(state.name())));
    return states;
  }

  private Saved saveCopy(
      TargetDirectory here, Edit edit, TargetState state, Replacement overwritten) {
    Path source = here.source(state.source().orElseThrow());
    if (state.equalsSource()) {
      return new Saved(state.file(), List.of(source), Differences.NONE, List.of());
    }
    String marked =
        GeneratedFiles.markedProfile(state.file(), new Snapshot()).orElse(state.profile());
    if (!options.force() && (state.isCopy() || !marked.equals(state.profile()))) {
      throw Failure.of(
              state.file()
                  + " was written for '"
                  + state.profile()
                  + "', but now contains another profile")
          .advise(
              "'setenv file use' switches it. Pass --force to save it to " + source + " anyway.");
    }
    byte[] before = TargetState.read(source);
    byte[] body = state.body();
    boolean conflict = !state.isRecorded() || state.isOutdated();
    if (conflict && !(options.force() && source.startsWith(here.root()))) {
      throw Failure.of(
              state.isRecorded()
                  ? source + " has changed too since it was copied to " + state.name()
                  : "There is no record of whether " + source + " has changed since it was copied")
          .advise("Merge the two by hand into the source, then run 'setenv file use --force'.")
          .advise(
              source.startsWith(here.root())
                  ? "Or pass --force to overwrite the source, which goes to a backup."
                  : "");
    }
    Differences differences = Differences.NONE;
    if (EnvFileNames.isDotenv(state.name())) {
      // A broken line would else make the whole profile unusable.
      Layer after =
          Dotenv.parse(here.project().decode(state.file(), requireNonNull(state.content())))
              .layer();
      differences =
          Differences.between(valuesIn(here, source, before), Differences.valuesOf(after));
    }
    edit.check(source, body);
    // Without its header, the target may be another file altogether and not an edit of the source.
    boolean replaced = EnvFileNames.isDotenv(state.name()) && Arrays.equals(body, state.content());
    if ((conflict || replaced) && source.startsWith(here.root())) {
      overwritten.put(here.root().relativize(source).toString(), body, null, null, "");
    } else {
      edit.write(source, body);
    }
    return new Saved(state.file(), List.of(source), differences, List.of());
  }

  private static Map<String, Value> valuesIn(
      TargetDirectory here, Path source, byte @Nullable [] content) {
    try {
      return content == null
          ? Map.of()
          : Differences.valuesOf(Dotenv.parse(here.project().decode(source, content)).layer());
    } catch (Failure broken) {
      return Map.of();
    }
  }

  private static void remember(TargetDirectory here, List<TargetState> saved) {
    Map<String, Target> record = TargetState.recorded(here);
    for (TargetState state : saved) {
      Target target = state.target().orElseThrow();
      Target.Source source =
          state
              .source()
              .map(file -> Target.Source.copy(file, Sha256.of(state.body())))
              .orElseGet(() -> ResolvedSave.sourceAfter(here, state));
      record.put(
          state.name(), target.withContent(Sha256.of(requireNonNull(state.content())), source));
    }
    GeneratedFiles.record(here.root(), here.home(), record.values());
  }
}
