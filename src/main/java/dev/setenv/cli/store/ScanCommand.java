package dev.setenv.cli.store;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.engine.store.RepositoryScan;
import dev.setenv.export.Json;
import dev.setenv.secret.scan.Detector;
import dev.setenv.secret.scan.Leak;
import dev.setenv.secret.scan.Repository;
import dev.setenv.secret.scan.Scan;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks for secrets in the files that git tracks, or is about to commit. */
public final class ScanCommand extends Report {
  @Parameter(names = "--staged", description = "Scan what the next commit would add or change")
  private boolean staged;

  @Parameter(
      names = "--resolve",
      description = "Also look for the values that commands and stores give")
  private boolean resolve;

  @Override
  public int run(Invocation invocation, List<String> words) {
    RepositoryScan scan = invocation.engine().repositoryScan(invocation.console().environment());
    words.forEach(scan::requireTracked);
    // With --path 'apps/*' each directory is to be scanned once, and not the whole tree for each.
    List<String> paths = words.isEmpty() && invocation.hasWildcard() ? List.of(".") : words;
    Scan.Outcome outcome = scan.run(paths, staged, resolve);
    outcome.skipped().forEach((file, why) -> invocation.warn(file + " was not scanned: " + why));
    if (json) {
      invocation.report(report(outcome));
    } else {
      print(invocation, scan.root(), outcome);
    }
    return outcome.leaks().isEmpty() ? 0 : 1;
  }

  private void print(Invocation invocation, Path root, Scan.Outcome outcome) {
    for (Leak leak : outcome.leaks()) {
      String file =
          Utf8.isText(leak.file())
              ? invocation.directory().relativize(root.resolve(leak.file())).toString()
              : leak.file();
      String masked = leak.masked().isEmpty() ? "" : " (" + leak.masked() + ")";
      invocation.out().line(file + ":" + leak.line() + ": " + leak.description() + masked);
    }
    String files = Printable.count(outcome.files(), staged ? "staged file" : "tracked file");
    if (outcome.leaks().isEmpty()) {
      invocation.note("No secrets found in " + files + ".");
      return;
    }
    invocation.note(
        Printable.count(outcome.leaks().size(), "finding")
            + " in "
            + files
            + ".\nStore each secret with 'setenv add --secret' instead. If it was pushed, change it."
            + "\nIf it is no secret, put '"
            + Detector.ALLOW
            + "' on its line, or 'PATH -"
            + Repository.ATTRIBUTE
            + "' in .gitattributes.");
  }

  private static Object report(Scan.Outcome outcome) {
    List<Object> leaks = new ArrayList<>();
    for (Leak each : outcome.leaks()) {
      Map<String, @Nullable Object> leak = Json.object("file", each.file(), "line", each.line());
      leak.put("rule", each.rule());
      leak.put("description", each.description());
      leak.put("masked", each.masked());
      leaks.add(leak);
    }
    return Json.object(
        "files", outcome.files(), "findings", leaks, "skipped", outcome.skipped().keySet());
  }
}
