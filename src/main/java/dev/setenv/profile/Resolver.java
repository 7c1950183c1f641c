package dev.setenv.profile;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns layers into values. Every command gets its variables from here. */
public final class Resolver {
  /** The order of fetching: a later form may need what an earlier one gave, such as a token. */
  private static final List<String> FORMS = List.of("file", "age", "command", "from");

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

  /**
   * Resolves, fetching only values that are used and whose form has a lookup.
   *
   * @param only a variable on which to stop as soon as it is known
   */
  public Resolved resolve(Plan plan, Map<String, Lookup> lookups, @Nullable String only) {
    IdentityHashMap<Definition, Secret> fetched = new IdentityHashMap<>();
    while (true) {
      Evaluation evaluation = new Evaluation(plan, environment, secretNames, checkout, fetched);
      Resolved resolved = evaluation.result();
      if (only != null && resolved.variable(only).map(Variable::evaluated).orElse(true)) {
        return resolved;
      }
      List<Definition> batch = List.of();
      for (String form : FORMS) {
        Lookup lookup = lookups.get(form);
        if (batch.isEmpty() && lookup != null && !evaluation.pending(form).isEmpty()) {
          batch = evaluation.pending(form);
          List<Secret> values =
              lookup.fetch(batch, form.equals("file") ? Map.of() : resolved.over(environment));
          for (int i = 0; i < batch.size(); i++) {
            fetched.put(batch.get(i), values.get(i));
          }
        }
      }
      if (batch.isEmpty()) {
        return resolved;
      }
    }
  }

  /** The lookups that fetch files with one and all other forms with another. */
  public static Map<String, Lookup> lookups(Lookup files, Lookup secrets) {
    return Map.of("file", files, "age", secrets, "command", secrets, "from", secrets);
  }
}
