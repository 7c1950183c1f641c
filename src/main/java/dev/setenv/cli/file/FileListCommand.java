package dev.setenv.cli.file;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.engine.files.TargetReport;
import dev.setenv.export.Json;
import dev.setenv.files.TargetDirectory;
import java.util.ArrayList;
import java.util.List;

/** Lists the profiles that the files here can be switched to, and marks those that they hold. */
public final class FileListCommand extends Report {
  @Parameter(names = "--root", description = "In a git worktree, read the main checkout's files")
  private boolean root;

  @Override
  public int run(Invocation invocation, List<String> words) {
    TargetDirectory here = invocation.engine().targetFiles(root).directory();
    if (TargetOutput.skips(invocation, here, json)) {
      return 0;
    }
    TargetReport targets = invocation.engine().targetReport();
    List<List<String>> rows = new ArrayList<>();
    List<Object> report = new ArrayList<>();
    for (String name : here.profiles()) {
      boolean held = targets.holds(name);
      rows.add(List.of((held ? "  * " : "    ") + name, String.join(", ", targets.linesOf(name))));
      report.add(Json.object("name", name, "active", held, "targets", targets.jsonOf(name)));
    }
    if (json) {
      invocation.report(report);
    } else {
      invocation.out().line("Available profiles:");
      invocation.out().table(rows);
    }
    return 0;
  }
}
