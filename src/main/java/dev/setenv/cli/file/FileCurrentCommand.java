package dev.setenv.cli.file;

import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.engine.files.TargetReport;
import dev.setenv.export.Json;
import dev.setenv.files.TargetDirectory;
import dev.setenv.files.TargetState;
import java.util.List;
import java.util.Optional;

/** Names the profile that the files here hold. */
public final class FileCurrentCommand extends Report {
  @Override
  public int run(Invocation invocation, List<String> words) {
    TargetDirectory here = invocation.engine().targetFiles(false).directory();
    if (TargetOutput.skips(invocation, here, json)) {
      return 0;
    }
    Optional<String> profile = TargetState.activeProfile(here);
    TargetReport targets = invocation.engine().targetReport();
    if (json) {
      invocation.report(Json.object("profile", profile.orElse(null), "targets", targets.json()));
    } else {
      invocation.out().line(profile.orElse("No profile active"));
      if (profile.isEmpty() && !targets.lines().isEmpty()) {
        invocation.note(
            "The files come from different profiles: " + String.join(", ", targets.lines()));
      }
    }
    return 0;
  }
}
