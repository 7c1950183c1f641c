package dev.setenv.profile;

import dev.setenv.profile.Value.Origin;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a {@link Plan} into a {@link Resolved} profile. Every command, the browser and the library
 * get their variables from here. The highest layer that sets a name wins, and references are filled
 * in.
 *
 * <p>It does no input or output. A value that needs a file, a key, a command or a store is asked of
 * a {@link Lookup}, and only if the result uses it. Without a lookup it gets a placeholder.
 */
public final class Resolver {
  private final Map<String, String> environment;
  private final Set<String> secretNames;
  private final Checkout checkout;

  /**
   * Makes a resolver.
   *
   * @param environment as it was before setenv changed it
   * @param secretNames the names that are declared secret
   */
  public Resolver(Map<String, String> environment, Set<String> secretNames, Checkout checkout) {
    this.checkout = checkout;
    this.environment = environment;
    this.secretNames = secretNames;
  }

  /** Resolves with placeholders for all external values. */
  public Resolved resolve(Plan plan) {
    return new Evaluation(plan, environment, secretNames, checkout, Map.of()).result();
  }

  /** Resolves with placeholders for all values but those in files. */
  public Resolved resolve(Plan plan, Lookup files) {
    IdentityHashMap<Definition, Secret> fetched = new IdentityHashMap<>();
    while (true) {
      Evaluation evaluation = new Evaluation(plan, environment, secretNames, checkout, fetched);
      Resolved resolved = evaluation.result();
      if (!fetch(evaluation.pending(Origin.OTHER_FILE), files, Map.of(), fetched)) {
        return resolved;
      }
    }
  }

  /**
   * Resolves, fetching only values that are used. A later step may need what an earlier one gave,
   * such as a token, so the order is: files, what is encrypted, commands, sources, stores.
   *
   * @param only a variable on which to stop as soon as it is known
   */
  public Resolved resolve(
      Plan closed, Lookup files, Lookup secrets, Opener opener, @Nullable String only) {
    IdentityHashMap<Definition, Secret> fetched = new IdentityHashMap<>();
    Plan plan = closed;
    while (true) {
      Evaluation evaluation = new Evaluation(plan, environment, secretNames, checkout, fetched);
      Resolved resolved = evaluation.result();
      if (only != null && isKnown(only, resolved)) {
        return resolved;
      }
      if (fetch(evaluation.pending(Origin.OTHER_FILE), files, Map.of(), fetched)
          || fetch(evaluation.pending(Origin.KEY), secrets, Map.of(), fetched)) {
        continue;
      }
      Layer layer = evaluation.pendingForeignLayer();
      List<Definition> next = layer == null ? evaluation.pending(Origin.COMMAND) : List.of();
      layer = layer == null ? firstUnopened(plan) : layer;
      next = next.isEmpty() ? before(layer, evaluation.pending(Origin.STORE), secrets) : next;
      if (!next.isEmpty()) {
        fetch(next, secrets, secrets.environmentOf(resolved, environment), fetched);
      } else if (layer != null) {
        plan = opener.open(plan, layer, secrets.environmentOf(resolved, environment));
      } else {
        return resolved;
      }
    }
  }

  private static boolean fetch(
      List<Definition> batch,
      Lookup lookup,
      Map<String, String> known,
      IdentityHashMap<Definition, Secret> fetched) {
    List<Secret> values = batch.isEmpty() ? List.of() : lookup.fetch(batch, known);
    for (int i = 0; i < batch.size(); i++) {
      fetched.put(batch.get(i), values.get(i));
    }
    return !batch.isEmpty();
  }

  /** The values from stores that cannot wait until a layer is open; all if there is none. */
  private static List<Definition> before(
      @Nullable Layer layer, List<Definition> values, Lookup secrets) {
    List<Definition> needed = new ArrayList<>();
    for (Definition value : values) {
      if (layer == null || (layer.locked() != null && secrets.opens(value, layer.locked()))) {
        needed.add(value);
      }
    }
    return needed;
  }

  private static @Nullable Layer firstUnopened(Plan plan) {
    for (Layer layer : plan.layers()) {
      if (layer.locked() != null) {
        return layer;
      }
    }
    return null;
  }

  /** Whether no more fetching could change a variable, or bring it about. */
  private static boolean isKnown(String name, Resolved resolved) {
    Variable variable = resolved.variables().get(name);
    if (variable == null) {
      return resolved.unopened().isEmpty();
    }
    boolean standsAlone =
        switch (variable.definition().value().form()) {
          case TEMPLATE, ENTRIES -> false;
          case LITERAL, DEFAULT, PORT, PATH, UNSET, FILE, AGE, FOREIGN, COMMAND, FROM, SOURCE ->
              true;
        };
    boolean open = true;
    for (Layer layer : resolved.plan().layers()) {
      open = layer.locked() == null && (open || (standsAlone && layer.defines(name)));
    }
    return open && variable.evaluated() && !resolved.restsOnUncheckedText(Set.of(name));
  }
}
