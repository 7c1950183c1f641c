package dev.setenv.engine.look;

import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Selection;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.shell.Activation;
import dev.setenv.shell.Active;
import dev.setenv.shell.Kept;
import dev.setenv.text.Failure;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a shell has come to differ from its active profile.
 *
 * @param outdated whether the files have changed since the switch
 * @param changedByHand each name with its value now, or null where it was unset
 */
public record Drift(boolean outdated, Map<String, @Nullable String> changedByHand) {
  /** Only values that can be known without fetching them are compared. */
  public static Drift of(CallContext context, boolean reveal) {
    Active active = context.active();
    try {
      Selection selection = context.selector().selectActive().orElse(null);
      if (selection == null || !active.isApplied()) {
        return new Drift(false, Map.of());
      }
      Activation activation = selection.forShell();
      boolean current =
          active.id().equals(Optional.of(activation.id()))
              && active.beneath().map(kept -> isCurrent(context, kept)).orElse(true);
      return current
          ? new Drift(false, changed(active, selection.withKept(activation.profile()), reveal))
          : new Drift(true, Map.of());
    } catch (Failure failure) {
      return new Drift(true, Map.of());
    }
  }

  private static boolean isCurrent(CallContext context, Kept kept) {
    return context
        .selector()
        .selectKept(kept)
        .map(Selection::forShell)
        .filter(kept::is)
        .isPresent();
  }

  private static Map<String, @Nullable String> changed(
      Active active, Resolved profile, boolean reveal) {
    Map<String, @Nullable String> changed = new LinkedHashMap<>();
    for (Variable variable : profile.variables().values()) {
      String name = variable.name();
      String now = active.environment().get(name);
      boolean known = variable.evaluated() && !variable.needsFile();
      boolean comparable = active.names().contains(name) && (known || now == null);
      if (comparable && active.isChangedByHand(variable)) {
        boolean hide =
            now != null && !reveal && (variable.sensitive() || Mask.looksSecret(name, now));
        changed.put(name, hide ? Mask.TEXT : now);
      }
    }
    return changed;
  }
}
