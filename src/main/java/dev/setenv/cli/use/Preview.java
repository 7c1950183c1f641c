package dev.setenv.cli.use;

import dev.setenv.cli.call.Invocation;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;

/** What {@code --dry-run} shows. */
final class Preview {
  private Preview() {}

  static void print(Invocation invocation, Resolved profile) {
    profile.warnings().forEach(invocation::warn);
    for (Variable variable : profile.variables().values()) {
      if (!variable.isSet()) {
        invocation.out().line("unset " + variable.name());
      } else if (variable.effect() != Variable.Effect.KEEP) {
        invocation.out().line("set " + variable);
      }
    }
    profile
        .unopened()
        .forEach(file -> invocation.out().line("set the variables of " + invocation.shown(file)));
  }
}
