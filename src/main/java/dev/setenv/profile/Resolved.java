package dev.setenv.profile;

import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Suggestion;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A profile's variables, in the order in which its layers first name them.
 *
 * @param inputs the outside variables that were consulted, and what was found
 * @param confidential whether a value needs, or came from, a key, a command or a store, or is
 *     delivered as a file
 */
public record Resolved(
    Plan plan,
    Map<String, Variable> variables,
    Map<String, Presence> inputs,
    List<Warning> warnings,
    boolean confidential) {

  /** All that the shape of a result depends on in an outside variable. */
  public enum Presence {
    UNSET,
    EMPTY,
    FILLED
  }

  public String name() {
    return plan.choice().toString();
  }

  public Optional<Variable> variable(String name) {
    return Optional.ofNullable(variables.get(name));
  }

  /** The variable that a user asked for. Fails if there is none. */
  public Variable require(String name) {
    Variable variable = variables.get(name);
    if (variable == null) {
      throw Failure.of("Profile '" + name() + "' has no variable " + name)
          .advise(Suggestion.of(name, variables.keySet()))
          .advise(
              unopened().isEmpty()
                  ? ""
                  : (unopened().get(0).line() == 0
                          ? "It may be in the locked "
                          : "It may be in the source at ")
                      + unopened().get(0)
                      + "; --resolve opens that.");
    }
    return variable;
  }

  /** The names and values of the variables that are set. */
  public Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    for (Variable variable : variables.values()) {
      if (variable.isSet()) {
        values.put(variable.name(), variable.value());
      }
    }
    return values;
  }

  /** An environment with this profile applied, less whatever is not evaluated. */
  public Map<String, String> over(Map<String, String> environment) {
    Map<String, String> result = new LinkedHashMap<>(environment);
    for (Variable variable : variables.values()) {
      if (!variable.isSet()) {
        result.remove(variable.name());
      } else if (variable.evaluated()) {
        result.put(variable.name(), variable.value());
      }
    }
    return result;
  }

  /** Whether there is nothing left to fetch; given a variable, nothing for that one. */
  public boolean isComplete(@Nullable String only) {
    boolean complete = unopened().isEmpty();
    for (Variable variable : variables.values()) {
      complete &= variable.evaluated() || (only != null && !only.equals(variable.name()));
    }
    return complete && !restsOnUncheckedText(only == null ? variables.keySet() : Set.of(only));
  }

  /**
   * Whether one of some variables is or refers to one in a file of sops that is still to be opened.
   * sops signs the values that it leaves in the clear, and only opening checks that.
   */
  public boolean restsOnUncheckedText(Set<String> wanted) {
    Set<Path> signed = new HashSet<>();
    for (Layer layer : plan.layers()) {
      if (layer.isSigned()) {
        signed.add(layer.file());
      }
    }
    return !signed.isEmpty() && restsOn(signed, wanted);
  }

  /**
   * Whether one of some variables has its value from one of some files, or refers to such a one.
   */
  public boolean restsOn(Set<Path> files, Set<String> wanted) {
    Set<String> seen = new HashSet<>(wanted);
    for (Deque<String> names = new ArrayDeque<>(seen); !names.isEmpty(); ) {
      Variable variable = variables.get(names.remove());
      List<Definition> definitions = variable == null ? List.of() : variable.definitions();
      boolean used = true;
      for (int i = definitions.size() - 1; i >= 0 && used; i--) {
        Definition each = definitions.get(i);
        if (files.contains(each.location().file())) {
          return true;
        }
        List<String> referred = new ArrayList<>();
        if (each.value() instanceof Value.Template template) {
          addReferences(template.parts(), referred);
        }
        used = referred.contains(each.name()) || each.value() instanceof Value.Entries;
        referred.stream().filter(seen::add).forEach(names::add);
      }
    }
    return false;
  }

  private static void addReferences(List<Part> parts, List<String> names) {
    for (Part part : parts) {
      if (part instanceof Part.Reference reference) {
        names.add(reference.name());
        addReferences(reference.argument(), names);
      }
    }
  }

  /** Whether a value is to be delivered as a file. See {@link SecretFiles}. */
  public boolean needsFiles() {
    for (Variable variable : variables.values()) {
      if (variable.needsFile()) {
        return true;
      }
    }
    return false;
  }

  Resolved withVariables(Map<String, Variable> others) {
    return new Resolved(plan, others, inputs, warnings, confidential);
  }

  public Resolved withWarning(Warning warning) {
    List<Warning> all = new ArrayList<>(warnings);
    all.add(warning);
    return new Resolved(plan, variables, inputs, all, confidential);
  }

  /** This profile with the variables of another, which was resolved apart, beneath its own. */
  public Resolved onTopOf(Map<String, Variable> lower) {
    Map<String, Variable> all = new LinkedHashMap<>(variables);
    lower.forEach((name, variable) -> all.merge(name, variable, Variable::onTopOf));
    return withVariables(all);
  }

  /** This profile with some variables of another above its own. */
  public Resolved beneath(Map<String, Variable> higher) {
    Map<String, Variable> all = new LinkedHashMap<>(variables);
    higher.forEach((name, variable) -> all.merge(name, variable, (own, over) -> over.onTopOf(own)));
    return withVariables(all);
  }

  /** Whether it has values to fetch, and uses them again for a time. */
  public boolean isRefreshed() {
    return confidential && plan.options().refresh() != null;
  }

  /**
   * What is left of an inspected profile when nothing secret may be delivered, and nothing opened.
   *
   * @param ruled the names in the schema, any of which an unopened layer may hold
   */
  public Resolved withoutSecrets(Set<String> ruled) {
    Set<String> left = new HashSet<>(plan.left());
    left.addAll(unopened().isEmpty() ? Set.of() : ruled);
    Map<String, Variable> plain = new LinkedHashMap<>();
    for (Variable variable : variables.values()) {
      if ((variable.secret() && variable.isSet()) || !variable.evaluated()) {
        left.add(variable.name());
      } else {
        left.remove(variable.name());
        plain.put(variable.name(), variable);
      }
    }
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : plan.layers()) {
      if (layer.locked() == null) {
        layers.add(layer);
      }
    }
    return new Resolved(plan.withLayers(layers).leaving(left), plain, inputs, warnings, false);
  }

  /** The locked files, and the lines of the sources, whose variables are not among these. */
  public List<Location> unopened() {
    List<Location> places = new ArrayList<>();
    for (Layer layer : plan.layers()) {
      if (layer.locked() != null) {
        places.add(layer.locked().location());
      }
    }
    return places;
  }

  /** What is said of one of those, after its place. */
  public static String whyUnopened(Location place) {
    return place.line() == 0 ? "is locked" : "is a source that was not read";
  }
}
