package dev.setenv.engine.call;

import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.shell.Kept;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns when values of the user's own leave the machine as part of a project's profile. */
public final class PersonalValues {
  private PersonalValues() {}

  /**
   * Names each of some variables that comes from the user's configuration, or is made from a value
   * that does.
   *
   * @param canExclude whether the command has {@code --exclude}
   */
  public static void warn(
      CallContext context, Resolved profile, Collection<String> written, boolean canExclude) {
    if (!profile.plan().usesProject()) {
      return;
    }
    Workspace workspace = context.workspace();
    Set<Path> own = new HashSet<>(workspace.user().sourceFiles());
    own.add(workspace.user().path());
    List<String> names = new ArrayList<>();
    for (Variable variable : profile.variables().values()) {
      if (written.contains(variable.name())
          && (profile.restsOn(own, Set.of(variable.name())) || readsKept(context, variable))) {
        names.add(variable.name());
      }
    }
    if (!names.isEmpty()) {
      boolean one = names.size() == 1;
      context
          .user()
          .warn(
              "%s %s from your own %s, not from this project%s"
                  .formatted(
                      String.join(", ", names),
                      one ? "comes" : "come",
                      context.user().shown(workspace.user().path()),
                      canExclude
                          ? ". To leave %s out, add: --exclude %s"
                              .formatted(one ? "it" : "them", String.join(",", names))
                          : ""));
    }
  }

  private static boolean readsKept(CallContext context, Variable variable) {
    return !variable.inputs().isEmpty()
        && !Collections.disjoint(
            variable.inputs(), context.active().kept().map(Kept::names).orElse(Set.of()));
  }
}
