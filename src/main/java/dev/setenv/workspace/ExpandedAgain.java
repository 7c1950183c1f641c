package dev.setenv.workspace;

import dev.setenv.framework.Framework;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.Project;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.List;

/**
 * Notices an exported value that the framework will not leave alone. Next.js and Create React App
 * expand the environment's value of each name that their files have, which cuts a password short.
 */
final class ExpandedAgain {
  private ExpandedAgain() {}

  static List<Warning> in(Workspace workspace, Resolved profile) {
    Framework framework = workspace.framework().orElse(null);
    List<Warning> warnings = new ArrayList<>();
    if (framework == null || framework.loaders().isEmpty()) {
      return warnings;
    }
    Project project = workspace.project().orElseThrow();
    for (Variable variable : profile.variables().values()) {
      if (!variable.evaluated()
          || !framework.loaders().getFirst().altersExported(variable.value())) {
        continue;
      }
      for (Definition each : variable.definitions().reversed()) {
        if (project.frameworkReads(each.location().file())) {
          warnings.add(new Warning(each.location(), problem(each.name(), framework)));
          break;
        }
      }
    }
    return warnings;
  }

  private static String problem(String name, Framework framework) {
    return "%s has a $, which %s expands once more when setenv exports it, because this file has that name. Store it with 'setenv add --secret', and remove the name from all .env files"
        .formatted(name, framework.title());
  }
}
