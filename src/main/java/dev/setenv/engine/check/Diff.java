package dev.setenv.engine.check;

import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Selection;
import dev.setenv.profile.Comparison;
import dev.setenv.profile.Resolved;
import dev.setenv.text.Failure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares profiles, with their secrets fetched or not. */
public final class Diff {
  private final CallContext context;
  private final boolean resolve;

  public Diff(CallContext context, boolean resolve) {
    this.context = context;
    this.resolve = resolve;
  }

  /** With no left side, that is the active profile or the directory's. */
  public Comparison between(@Nullable String left, String right) {
    Resolved after = read(context.select(List.of(right)));
    Selection before =
        left == null
            ? current().orElseThrow(() -> nothingActive(right))
            : context.select(List.of(left));
    return Comparison.of(read(before), after);
  }

  public Overview overview() {
    Resolved base = current().map(this::read).orElse(null);
    List<Overview.Row> rows = new ArrayList<>();
    Set<String> variables = new HashSet<>();
    for (String name : Validation.profilesOf(context.workspace())) {
      try {
        Resolved profile = read(context.select(List.of(name)));
        variables.addAll(profile.variables().keySet());
        rows.add(new Overview.Row(name, profile, ""));
      } catch (Failure failure) {
        rows.add(new Overview.Row(name, null, String.valueOf(failure.getMessage())));
      }
    }
    return new Overview(base, rows, variables.size());
  }

  private Optional<Selection> current() {
    return context.selector().directoryChooses()
        ? Optional.of(context.select(List.of()))
        : context.selector().selectActive();
  }

  private Resolved read(Selection selection) {
    return resolve ? selection.resolve() : selection.inspect();
  }

  private static Failure nothingActive(String name) {
    return Failure.of("No profile is active to compare '" + name + "' with")
        .advise("Name both: setenv diff OTHER " + name);
  }
}
