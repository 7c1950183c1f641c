package dev.setenv.schema;

import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** The rules for a profile's variables, by name. What all profiles need of them is sorted once. */
public final class Schema {
  public static final Schema NONE = new Schema(Map.of());

  /**
   * A way in which a profile breaks its schema. The message quotes no value.
   *
   * @param command for a variable that is not set, the command that sets it; else empty
   */
  public record Problem(String name, Location location, String message, String command) {
    public Problem(String name, Location location, String message) {
      this(name, location, message, "");
    }

    @Override
    public String toString() {
      return location
          + ": "
          + name
          + " "
          + message
          + (command.isEmpty() ? "" : ". Run: " + command);
    }
  }

  private final Map<String, Rule> rules;
  private final List<Layer> defaults = new ArrayList<>();
  private final List<Rule> publicRules = new ArrayList<>();
  private final Set<String> secretNames = new HashSet<>();

  public Schema(Map<String, Rule> rules) {
    this.rules = rules;
    for (Rule rule : rules.values()) {
      if (rule.fallback() != null) {
        defaults.add(Layer.of(rule.location().file(), List.of(rule.fallback())));
      }
      if (rule.isPublic()) {
        publicRules.add(rule);
      }
      if (rule.secret()) {
        secretNames.add(rule.name());
      }
    }
  }

  public Map<String, Rule> rules() {
    return rules;
  }

  List<Rule> publicRules() {
    return publicRules;
  }

  /** This schema under a higher one, whose rule for a name replaces ours. */
  public Schema under(Schema higher) {
    Map<String, Rule> merged = new LinkedHashMap<>(rules);
    merged.putAll(higher.rules);
    return new Schema(merged);
  }

  /** The plan with the defaults as its lowest layers. */
  public Plan fillIn(Plan plan) {
    List<Layer> layers = new ArrayList<>(defaults);
    layers.addAll(plan.layers());
    return plan.withLayers(layers);
  }

  public boolean isPublic(String name) {
    Rule rule = rules.get(name);
    return rule != null && rule.isPublic();
  }

  public Set<String> secretNames() {
    return Collections.unmodifiableSet(secretNames);
  }

  /**
   * Checks all values that are evaluated.
   *
   * @param environment where a required name may come from if the profile lacks it
   */
  public List<Problem> check(Resolved profile, Map<String, String> environment) {
    List<Problem> problems = new ArrayList<>();
    for (Rule rule : rulesFor(profile)) {
      Variable variable = profile.variables().get(rule.name());
      boolean required = isRequired(rule, profile);
      String outside = variable == null && required ? environment.get(rule.name()) : null;
      if (variable != null && variable.isSet()) {
        // A rule describes what a program reads, and for a file that is a path of our making.
        for (String violation :
            variable.evaluated() && !variable.needsFile()
                ? rule.violations(variable.value())
                : List.<String>of()) {
          problems.add(new Problem(rule.name(), variable.location(), violation));
        }
      } else if (outside != null) {
        for (String violation : rule.violations(outside)) {
          problems.add(
              new Problem(rule.name(), rule.location(), "(from the environment) " + violation));
        }
      } else if (required && profile.unopened().isEmpty()) {
        String about = rule.description().isEmpty() ? "" : " (" + rule.description() + ")";
        List<String> names = profile.plan().choice().profiles();
        String command = names.isEmpty() ? "" : rule.commandToSet(names.get(names.size() - 1));
        problems.add(
            new Problem(rule.name(), rule.location(), "is required but not set" + about, command));
      }
    }
    return problems;
  }

  /** Fails with every problem at once. */
  public void enforce(Resolved profile, Map<String, String> environment) {
    List<Problem> problems = check(profile, environment);
    if (!problems.isEmpty()) {
      String count = Printable.count(problems.size(), "problem");
      throw Failure.of(
              Failure.Kind.FAILS_SCHEMA,
              "Profile '" + profile.name() + "' fails its schema, with " + count + ":")
          .advise(list(problems));
    }
  }

  private static boolean isRequired(Rule rule, Resolved profile) {
    return rule.supply().isRequiredIn(profile.plan().choice());
  }

  private List<Rule> rulesFor(Resolved profile) {
    List<Rule> applying = new ArrayList<>();
    for (Rule rule : rules.values()) {
      if (!profile.plan().left().contains(rule.name())) {
        applying.add(rule);
      }
    }
    return applying;
  }

  /** Problems as the indented lines under an error. */
  public static String list(List<Problem> problems) {
    StringJoiner lines = new StringJoiner("\n");
    for (Problem problem : problems) {
      lines.add("  " + Printable.line(problem.toString()));
    }
    return lines.toString();
  }

  /** The required variables that the profile leaves to the environment, with their values. */
  public Map<String, String> supplied(Resolved profile, Map<String, String> environment) {
    Map<String, String> supplied = new LinkedHashMap<>();
    for (Rule rule : rules.values()) {
      String value = environment.get(rule.name());
      if (isRequired(rule, profile)
          && value != null
          && !profile.variables().containsKey(rule.name())) {
        supplied.put(rule.name(), value);
      }
    }
    return supplied;
  }

  /** Whether the verdict depends on the environment, and so cannot be compiled. */
  public boolean readsEnvironment(Resolved profile) {
    for (Rule rule : rulesFor(profile)) {
      Variable variable = profile.variables().get(rule.name());
      if (variable == null
          ? isRequired(rule, profile)
          : variable.effect() == Variable.Effect.EXTEND
              || variable.pieces().stream().anyMatch(piece -> piece.input() != null)) {
        return true;
      }
    }
    return false;
  }
}
