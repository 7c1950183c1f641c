package dev.setenv.files;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds a copied profile to its schema, and names the variables that a copy leaves behind. */
final class CopyCheck {
  private CopyCheck() {}

  static List<String> of(TargetDirectory here, Plan used, Map<String, Path> sources) {
    String name = sources.keySet().stream().filter(EnvFileNames::isDotenv).findFirst().orElse(null);
    if (name == null) {
      return List.of();
    }
    Workspace workspace = here.workspace();
    Resolved profile;
    try {
      profile = workspace.reader().inspect(used);
    } catch (Failure unresolved) {
      // The tool that reads the copy may well have the variable that a reference lacks here.
      return List.of("Warning: " + unresolved.getMessage());
    }
    workspace.planner().schema(used).enforce(profile, workspace.scope().environment());
    Set<Path> elsewhere = new HashSet<>(sources.values());
    elsewhere.add(workspace.user().path());
    elsewhere.add(here.root().resolve(".env.local"));
    if (!sources.containsKey(TargetDirectory.DEFAULT_TARGET)) {
      elsewhere.add(here.root().resolve(TargetDirectory.DEFAULT_TARGET));
    }
    Set<String> missing = new LinkedHashSet<>();
    Set<String> notes = new LinkedHashSet<>();
    for (Variable variable : profile.variables().values()) {
      if (variable.isSet() && !elsewhere.contains(variable.location().file())) {
        missing.add(variable.name());
      } else if (variable.definition().value() instanceof Value.Foreign file
          && sources.containsValue(file.file())) {
        notes.add(stillEncrypted(file));
      }
    }
    for (Layer layer : profile.plan().layers()) {
      Definition closed = layer.locked();
      if (closed != null && closed.value() instanceof Value.Source) {
        missing.add("the variables of " + closed.name());
      } else if (closed != null && closed.value() instanceof Value.Foreign file) {
        if (sources.containsValue(file.file())) {
          notes.add(stillEncrypted(file));
        } else {
          missing.add("the variables of " + closed.name());
        }
      }
    }
    if (!missing.isEmpty()) {
      notes.add(leftBehind(name, List.copyOf(missing)));
    }
    return List.copyOf(notes);
  }

  private static String stillEncrypted(Value.Foreign file) {
    return "The copy of %s is still encrypted by %s. --resolved writes the values in the clear."
        .formatted(file.file().getFileName(), file.program());
  }

  private static String leftBehind(String name, List<String> missing) {
    return name
        + " is a copy of one file, so it lacks what other files set for "
        + String.join(", ", missing.subList(0, Math.min(5, missing.size())))
        + (missing.size() > 5 ? " and " + (missing.size() - 5) + " more" : "")
        + ". --resolved writes them all.";
  }
}
