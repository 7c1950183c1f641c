package dev.setenv.engine.call;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.OnExit;
import dev.setenv.io.SecretFolder;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Secret;
import dev.setenv.profile.SecretFiles;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.secret.FetchedSecretCache;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.PackedValues;
import dev.setenv.secret.Secrets;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fetches what an inspected profile lacks: by key, by command, or from a store. */
final class Fetcher implements Lookup {
  /** Files that exist for one step of the fetching. */
  private record Lent(SecretFolder folder, OnExit onExit) {}

  private final UserInteraction user;
  private final Workspace workspace;
  private final Choice choice;
  private final Clock clock;

  /** Keys and stores' settings come from here: without AWS_PROFILE, another account answers. */
  private final Workspace caller;

  private final Map<String, String> withheld = new HashMap<>();
  private @Nullable Secrets secrets;
  private @Nullable FetchedSecretCache kept;
  private @Nullable PackedValues pack;
  private @Nullable Lent lent;
  private @Nullable String asked;

  Fetcher(UserInteraction user, Workspace workspace, Workspace caller, Choice choice, Clock clock) {
    this.clock = clock;
    this.user = user;
    this.workspace = workspace;
    this.choice = choice;
    this.caller = caller;
  }

  Keyring keyring() {
    return secrets().keyring();
  }

  /** Fetches no further form once a given variable is known, and nothing that the cache has. */
  Resolved resolve(Resolved inspected, @Nullable String only, @Nullable FetchedSecretCache cache) {
    kept = cache;
    asked = only;
    if (!inspected.plan().options().protect()) {
      String origin = workspace.place().map(Path::toString).orElse("");
      pack = new PackedValues(workspace.scope().home(), origin, choice.toString(), clock);
    }
    withheld.putAll(caller.scope().environment());
    withheld.keySet().removeAll(workspace.scope().environment().keySet());
    withheld.keySet().removeAll(inspected.variables().keySet());
    try {
      return workspace.reader().resolve(unlock(inspected.plan()), this, only);
    } finally {
      deleteLentFiles();
    }
  }

  /** A command or a store may sign in with one of the profile's files. */
  @Override
  public Map<String, String> environmentOf(Resolved partial, Map<String, String> outside) {
    deleteLentFiles();
    SecretFiles files = new SecretFiles(partial);
    if (!partial.needsFiles() || files.users().stream().noneMatch(Variable::evaluated)) {
      return partial.over(outside);
    }
    SecretFolder folder = SecretFolder.create(caller.scope().environment(), FileDelivery.self());
    lent = new Lent(folder, new OnExit(() -> folder.release(FileDelivery.self())));
    return files.placedIn(FileDelivery.filled(folder, partial).path()).over(outside);
  }

  private void deleteLentFiles() {
    if (lent != null) {
      lent.folder().release(FileDelivery.self());
      lent.onExit().cancel();
      lent = null;
    }
  }

  private Plan unlock(Plan plan) {
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : plan.layers()) {
      Definition locked = layer.locked();
      if (locked == null || locked.value().origin() != Value.Origin.KEY) {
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
          return secrets().fetch(lacking, whole, pack, asked);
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
