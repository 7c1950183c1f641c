package dev.setenv.cli.look;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.Report;
import dev.setenv.engine.files.TargetReport;
import dev.setenv.export.Json;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.project.Workspace;
import dev.setenv.shell.WrapperCall;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lists the profiles within reach. */
public final class ListCommand extends Report {
  @Parameter(
      names = {"--long", "-l"},
      description = "Add the number of variables, the files and the description")
  private boolean detailed;

  @Parameter(names = "--root", description = "In a git worktree, read the main checkout's files")
  private boolean root;

  /** One profile. One that cannot be resolved has an error and no count. */
  private record Details(
      @Nullable Integer variables,
      List<Path> files,
      String description,
      boolean protect,
      @Nullable String error) {}

  @Override
  public boolean isRepeatable() {
    return !json && !detailed && !root;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Workspace workspace =
        root ? Workspace.open(invocation.scope().withMainCheckout()) : invocation.workspace();
    workspace
        .fault()
        .ifPresent(fault -> invocation.warn("the project here is left out: " + fault.getMessage()));
    List<String> active = Choice.of(invocation.active().profile().orElse("")).profiles();
    List<List<String>> rows = new ArrayList<>();
    List<Object> report = new ArrayList<>();
    TargetReport targets = json || detailed ? TargetReport.of(invocation.engine()) : null;
    for (String name : workspace.catalog().names()) {
      List<String> row = new ArrayList<>(List.of((active.contains(name) ? "  * " : "    ") + name));
      if (targets != null) {
        Details details = details(workspace, name);
        row.addAll(cells(invocation, details, targets.linesOf(name)));
        report.add(
            Json.object(
                "name",
                name,
                "active",
                active.contains(name),
                "variables",
                details.variables(),
                "files",
                details.files(),
                "description",
                details.description(),
                "protected",
                details.protect(),
                "targets",
                targets.jsonOf(name),
                "error",
                details.error()));
      }
      rows.add(row);
    }
    if (json) {
      invocation.report(report);
    } else {
      invocation.out().line("Available profiles:");
      invocation.out().table(rows);
    }
    WrapperCall wrapper = invocation.wrapper().orElse(null);
    if (wrapper != null && !root) {
      invocation.compiler().list(workspace, wrapper.dialect());
    }
    return 0;
  }

  private static Details details(Workspace workspace, String name) {
    try {
      Catalog catalog = workspace.catalog();
      Plan plan = workspace.plan(Choice.of(name));
      return new Details(
          workspace.inspect(plan).values().size(),
          catalog.ownLayers(name).stream().map(Layer::file).toList(),
          Objects.toString(catalog.options(name).description(), ""),
          plan.options().protect(),
          null);
    } catch (Failure failure) {
      return new Details(null, List.of(), "", false, failure.getMessage());
    }
  }

  private static List<String> cells(Invocation invocation, Details details, List<String> targets) {
    if (details.variables() == null) {
      return List.of("broken", String.valueOf(details.error()));
    }
    return List.of(
        Printable.count(details.variables(), "variable"),
        String.join(", ", details.files().stream().map(invocation::shown).toList()),
        (targets.isEmpty() ? "" : "in " + String.join(", ", targets) + "  ")
            + (details.protect() ? "(protected) " : "")
            + details.description());
  }
}
