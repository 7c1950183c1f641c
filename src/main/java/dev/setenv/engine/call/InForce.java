package dev.setenv.engine.call;

import dev.setenv.framework.Framework;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code show}, {@code get} and {@code why} look at: a profile, and if the call names none,
 * the kept profile beneath it too.
 */
public final class InForce {
  private final Selection upper;
  private final @Nullable Selection kept;
  private Map<String, Variable> keptVariables = Map.of();

  InForce(Selection upper, @Nullable Selection kept) {
    this.upper = upper;
    this.kept = kept;
  }

  /** See {@link Selection#inspect}. */
  public Resolved inspect() {
    return overKept(upper.inspect(), false, null);
  }

  /** See {@link Selection#resolve(String)}. */
  public Resolved resolve(@Nullable String only) {
    Resolved profile = upper.resolve(only);
    boolean settled =
        only != null
            && (kept == null || !leftOut(profile).contains(only))
            && profile
                .variable(only)
                .filter(own -> own.effect() != Variable.Effect.KEEP)
                .isPresent();
    return overKept(profile, !settled, only);
  }

  private Resolved overKept(Resolved profile, boolean fetch, @Nullable String only) {
    if (kept == null) {
      return profile;
    }
    keptVariables = (fetch ? kept.resolve(only) : kept.inspect()).variables();
    // What setenv leaves to a framework is not exported, and so cannot override anything.
    Map<String, Variable> lower = new LinkedHashMap<>(keptVariables);
    Map<String, Variable> higher = new LinkedHashMap<>(keptVariables);
    higher.keySet().retainAll(leftOut(profile));
    lower.keySet().removeAll(higher.keySet());
    return profile.onTopOf(lower).beneath(higher);
  }

  private Set<String> leftOut(Resolved profile) {
    return upper.isNamed() ? Set.of() : upper.workspace().planner().unnamed(profile.plan()).left();
  }

  /** See {@link Selection#takingFromShell}. */
  public Optional<Framework> takingFromShell(Variable variable) {
    return upper.takingFromShell(variable);
  }

  /** The kept profile's name, if a definition in the last result is that profile's. */
  @SuppressWarnings("ReferenceEquality") // Both profiles may have read the same line.
  public @Nullable String keptAs(Definition definition) {
    Variable variable = keptVariables.get(definition.name());
    return kept != null
            && variable != null
            && variable.definitions().stream().anyMatch(each -> each == definition)
        ? kept.choice().toString()
        : null;
  }
}
