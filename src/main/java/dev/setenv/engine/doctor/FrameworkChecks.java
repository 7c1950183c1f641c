package dev.setenv.engine.doctor;

import dev.setenv.advice.ComposeGaps;
import dev.setenv.advice.ProjectAdvice;
import dev.setenv.advice.ShellOverrides;
import dev.setenv.advice.UnreadFiles;
import dev.setenv.engine.call.CallContext;
import dev.setenv.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Checks that the project's own programs get the values that its files and secrets have. */
final class FrameworkChecks {
  private FrameworkChecks() {}

  static List<Diagnosis> of(CallContext context) {
    Workspace workspace = context.workspace();
    List<ProjectAdvice.Advice> advice = new ArrayList<>(ComposeGaps.advice(workspace));
    UnreadFiles.advice(workspace).ifPresent(advice::add);
    ShellOverrides.advice(workspace, context.active()).ifPresent(advice::add);
    return advice.stream().map(Diagnosis::of).toList();
  }
}
