package dev.setenv.engine.doctor;

import dev.setenv.files.GitHooks;
import dev.setenv.files.HookKind;
import dev.setenv.git.GitCheckout;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Checks that git still runs the hooks that were installed here. */
final class GitHookChecks {
  private static final String CHECK = "git hooks";

  private GitHookChecks() {}

  static List<Diagnosis> of(Path directory, Map<String, String> environment) {
    List<Diagnosis> diagnoses = new ArrayList<>();
    GitHooks hooks =
        GitCheckout.around(directory).flatMap(at -> GitHooks.of(at, environment)).orElse(null);
    for (HookKind kind : HookKind.values()) {
      try {
        if (hooks != null && hooks.isWanted(kind)) {
          diagnoses.add(
              hooks
                  .fault(kind)
                  .map(fault -> new Diagnosis(CHECK, fault.text(), fault.fix()))
                  .orElse(Diagnosis.fine(CHECK, "git runs the " + kind.word() + " hook")));
        }
      } catch (Failure failure) {
        String fix = "fix that file, then run 'setenv git install " + kind.word() + "'";
        diagnoses.add(new Diagnosis(CHECK, String.valueOf(failure.getMessage()), fix));
      }
    }
    return diagnoses;
  }
}
