package dev.setenv.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A choice laid out as layers, lowest first.
 *
 * @param choice with default variants spelled out
 * @param options those of all profiles that take part
 * @param usesProject whether any layer or option is a project's
 * @param yielded the names for which the environment's value beats every layer
 * @param left the names that are left to the framework: others may refer to them, but they are
 *     neither delivered nor held to the schema
 */
public record Plan(
    Choice choice,
    List<Layer> layers,
    ProfileOptions options,
    boolean usesProject,
    Set<String> yielded,
    Set<String> left) {
  public Plan(Choice choice, List<Layer> layers, ProfileOptions options, boolean usesProject) {
    this(choice, layers, options, usesProject, Set.of(), Set.of());
  }

  public Plan withLayers(List<Layer> newLayers) {
    return new Plan(choice, newLayers, options, usesProject, yielded, left);
  }

  public Plan yieldingTo(Set<String> names) {
    return new Plan(choice, layers, options, usesProject, names, left);
  }

  public Plan leaving(Set<String> names) {
    return new Plan(choice, layers, options, usesProject, yielded, names);
  }

  /** The values of all layers. In the place of a source stands what it is fetched from. */
  public List<Value> values() {
    List<Value> values = new ArrayList<>();
    for (Layer layer : layers) {
      for (Definition each :
          layer.locked() == null ? layer.definitions() : List.of(layer.locked())) {
        values.add(each.value() instanceof Value.Source source ? source.of() : each.value());
      }
    }
    return values;
  }

  /** The variables that its commands name, as {@code $NAME} or {@code ${NAME}}. */
  public Set<String> namedByCommands() {
    Set<String> names = new TreeSet<>();
    for (Value value : values()) {
      String script = value instanceof Value.FromCommand command ? command.command() : "";
      for (int at = script.indexOf('$'); at >= 0; at = script.indexOf('$', at + 1)) {
        int start = at + (script.startsWith("${", at) ? 2 : 1);
        String name = script.substring(start, Names.variableEnd(script, start));
        if (Names.variableProblem(name).isEmpty()) {
          names.add(name);
        }
      }
    }
    return names;
  }
}
