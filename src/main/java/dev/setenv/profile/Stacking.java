package dev.setenv.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Puts a project's base, local files and mode around the layers of the chosen profiles. */
final class Stacking {
  private final List<ProfileSource> projects;
  private final ProfileSource innermost;
  private final LoadOrder order;
  private final List<String> members;
  private final List<String> lineage;

  /**
   * Stacks for one choice.
   *
   * @param members the profiles that were chosen
   * @param lineage the same, each after those that it extends
   */
  Stacking(List<ProfileSource> projects, List<String> members, List<String> lineage) {
    this.projects = projects;
    this.members = members;
    this.lineage = lineage;
    innermost = projects.get(projects.size() - 1);
    order = innermost.order();
  }

  List<Layer> around(List<Layer> own, boolean protect) {
    String mode = mode();
    Set<String> owners = new LinkedHashSet<>(mode.isEmpty() ? List.of() : List.of(mode));
    for (String member : members) {
      owners.add(Names.withoutVariant(member));
      owners.add(member);
    }
    boolean takesLocal =
        Collections.disjoint(owners, order.withoutLocal()) && !(protect && order.isOwn());
    List<Layer> layers = base();
    List<Layer> local = takesLocal ? local("") : List.of();
    boolean under = order.local() == LoadOrder.Local.UNDER_MODE;
    layers.addAll(under ? local : own);
    layers.addAll(under ? own : local);
    for (String owner : owners) {
      layers.addAll(local(owner));
    }
    if (!mode.isEmpty() && !tableSetsMode(own)) {
      // On top, as the loader lets the environment's variable beat every file.
      layers.addAll(innermost.mode(mode));
    }
    return layers;
  }

  private List<Layer> base() {
    List<Layer> layers = new ArrayList<>();
    for (ProfileSource project : projects) {
      boolean replaced = false;
      for (String profile : project.order().readsOneFile() ? lineage : List.<String>of()) {
        replaced |= project.hasFile(profile);
      }
      layers.addAll(replaced ? project.baseWithoutEnv() : project.base());
    }
    return layers;
  }

  private List<Layer> local(String owner) {
    List<Layer> layers = new ArrayList<>();
    for (ProfileSource project : projects) {
      layers.addAll(project.local(owner));
    }
    return layers;
  }

  /** The last profile that the loader would take for a mode, or empty. */
  private String mode() {
    String mode = "";
    for (String profile : lineage) {
      if (order.modes().contains(profile)
          || (order.otherModes() == LoadOrder.OtherModes.BY_VARIABLE
              && !profile.contains(":")
              && innermost.hasFile(profile))) {
        mode = profile;
      }
    }
    return mode;
  }

  /** A profile's table may say, for one, that staging runs as production. */
  private boolean tableSetsMode(List<Layer> own) {
    for (Layer layer : own) {
      if (layer.file().toString().endsWith(".toml") && layer.defines(order.modeVariable())) {
        return true;
      }
    }
    return false;
  }
}
