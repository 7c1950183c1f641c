package dev.setenv.engine;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.secret.FetchedSecretCache;
import dev.setenv.secret.Secrets;
import dev.setenv.shell.Activation;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fetches what an inspected profile lacks: by key, by command, or from a store. */
public final class Fetcher implements Lookup {
  private final UserInteraction user;
  private final Workspace workspace;
  private final Choice choice;

  /** Has the caller's whole environment, where the profile's own has only a part of it. */
  private Workspace caller;

  private final Map<String, String> withheld = new HashMap<>();
  private @Nullable Secrets secrets;
  private @Nullable FetchedSecretCache kept;

  Fetcher(UserInteraction user, Workspace workspace, Choice choice) {
    this.user = user;
    this.workspace = workspace;
    this.choice = choice;
    caller = workspace;
  }

  /** Takes keys and stores' settings from there: without AWS_PROFILE, another account answers. */
  Fetcher as(Workspace whole) {
    caller = whole;
    return this;
  }

  /** From now on it uses again what was fetched for a profile with {@code refresh}. */
  void reuse(Activation inspected, Clock clock) {
    kept = Refresh.kept(inspected, workspace.scope(), caller.scope(), secrets().keyring(), clock);
  }

  /** Stores what was fetched after {@link #reuse}, and says when it is to be fetched again. */
  @Nullable Instant keep() {
    return kept == null ? null : kept.store(user::warn);
  }

  /** Every value. Only a profile that has nothing to fetch can do without approval. */
  public Resolved resolve(Resolved inspected) {
    return resolve(inspected, null);
  }

  /** The same, but it fetches no further form once one variable is known. */
  Resolved resolve(Resolved inspected, @Nullable String only) {
    Plan plan = inspected.plan();
    boolean complete = inspected.unopened().isEmpty();
    for (Variable variable : inspected.variables().values()) {
      complete &= variable.evaluated() || (only != null && !only.equals(variable.name()));
    }
    if (complete) {
      return inspected;
    } else if (plan.usesProject()) {
      workspace.trust().requireAllowed();
    }
    withheld.putAll(caller.scope().environment());
    withheld.keySet().removeAll(workspace.scope().environment().keySet());
    withheld.keySet().removeAll(inspected.variables().keySet());
    return workspace.reader().resolve(unlock(plan), this, only);
  }

  private Plan unlock(Plan plan) {
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : plan.layers()) {
      Definition locked = layer.locked();
      if (locked == null || locked.value() instanceof Value.Source) {
        layers.add(layer);
      } else {
        Secret text = fetch(List.of(locked), workspace.scope().environment()).get(0);
        TextFile file = workspace.decode(layer.file(), Utf8.encode(text.reveal()));
        layers.add(Dotenv.parse(file).layer().asSecret());
      }
    }
    return plan.withLayers(layers);
  }

  @Override
  public List<Secret> fetch(List<Definition> definitions, Map<String, String> environment) {
    Lookup afresh =
        (lacking, known) -> {
          user.verbose("fetching " + lacking.stream().map(Definition::name).toList());
          Map<String, String> whole = new LinkedHashMap<>(withheld);
          whole.putAll(known);
          return secrets().fetch(lacking, whole);
        };
    return kept == null
        ? afresh.fetch(definitions, environment)
        : kept.fetch(definitions, environment, afresh);
  }

  @Override
  public boolean opens(Definition value, Definition source) {
    return secrets().opens(value, source);
  }

  /** Most profiles have no secret, and are not to pay for loading what fetches one. */
  private Secrets secrets() {
    if (secrets == null) {
      secrets = new Secrets(caller, choice.toString(), user.terminal());
    }
    return secrets;
  }
}
