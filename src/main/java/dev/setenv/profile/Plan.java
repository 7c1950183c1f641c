package dev.setenv.profile;

import java.util.List;
import java.util.Set;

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
}
