package dev.setenv.workspace;

import dev.setenv.profile.Names;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.project.Project;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Notices a variable of {@code detect} that a file of all profiles, such as {@code .env.local},
 * sets to another profile's name. The program would take itself for staging, with dev's values.
 */
final class DetectMismatch {
  private DetectMismatch() {}

  static Optional<Warning> in(Workspace workspace, Resolved profile) {
    // A profile of the user's own must not fail because the project here cannot be read.
    Project project = profile.plan().usesProject() ? workspace.project().orElse(null) : null;
    if (project == null) {
      return Optional.empty();
    }
    for (String name : workspace.settings().detect()) {
      Variable variable = profile.variables().get(name);
      if (variable == null || !(variable.definition().value() instanceof Value.Literal)) {
        continue;
      }
      String meant = new ChoiceRules(workspace).detections().get(variable.value());
      if (meant != null) {
        // As in choosing, the first variable that names a profile decides.
        return isForAllProfiles(project, variable) && !takesPart(meant, profile)
            ? Optional.of(warning(variable, meant, profile))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** A profile's own files may well say NODE_ENV=production in staging. */
  private static boolean isForAllProfiles(Project project, Variable variable) {
    Path file = variable.location().file();
    return project.envFiles().base().contains(file) || project.envFiles().local("").contains(file);
  }

  private static boolean takesPart(String meant, Resolved profile) {
    return profile.plan().choice().profiles().stream()
        .anyMatch(each -> Names.withoutVariant(each).equals(meant));
  }

  private static Warning warning(Variable variable, String meant, Resolved profile) {
    return new Warning(
        variable.location(),
        "%s asks for the profile '%s', but the values are those of '%s'. detect reads only your shell's variables: export it there, or run 'setenv bind %s'"
            .formatted(variable.name(), meant, profile.name(), meant));
  }
}
