package dev.setenv.shell;

import dev.setenv.profile.Checkout;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Names;
import dev.setenv.profile.Plan;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Resolver;
import dev.setenv.profile.Value;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The environment that setenv was called in, as a profile. */
public final class CallerEnvironment {
  private static final Location WHERE = new Location(Path.of("the environment"), 0);

  /** Every shell rewrites these, the launcher's too. */
  private static final Set<String> BOOKKEEPING = Set.of("_", "SHLVL", "PWD", "OLDPWD");

  private CallerEnvironment() {}

  /** Its variables by name, less setenv's own state, which holds earlier values and secrets. */
  public static Resolved of(Map<String, String> environment, Set<String> secretNames) {
    List<Definition> definitions = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    new TreeMap<>(environment)
        .forEach((name, value) -> {
          if (!Names.isVariable(name)) {
            warnings.add(new Warning(WHERE, "'" + name + "' is no variable name, and is left out"));
          } else if (!Names.isReserved(name) && !BOOKKEEPING.contains(name)) {
            definitions.add(Definition.of(name, new Value.Literal(value), WHERE, ""));
          }
        });
    Layer layer = new Layer(WHERE.file(), definitions, warnings, null);
    Plan plan = new Plan(new Choice(List.of()), List.of(layer), ProfileOptions.NONE, false);
    return new Resolver(Map.of(), secretNames, Checkout.NONE).resolve(plan);
  }
}
