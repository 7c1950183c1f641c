package dev.setenv.cli.directory;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.engine.Review;
import dev.setenv.project.Approvals.Rule;
import dev.setenv.project.Discovery;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectAdvice;
import dev.setenv.project.Workspace;
import dev.setenv.text.Failure;
import java.util.List;

/** Approves a project's files as they are now. */
public final class AllowCommand implements Command {
  @Parameter(
      names = "--always",
      description = "Trust this directory for good, whatever its files become")
  private boolean always;

  @Parameter(
      names = "--strict",
      description = "Allow these very bytes, in this directory alone: any edit needs approval")
  private boolean strict;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (always && strict) {
      throw Failure.wrongCall("--always and --strict cannot go together");
    }
    Workspace workspace = invocation.workspace();
    Project project = workspace.project().orElseThrow(() -> noProject(invocation));
    new Review(invocation, workspace).show();
    Rule rule = always ? Rule.ALWAYS : strict ? Rule.STRICT : Rule.USUAL;
    boolean loosens =
        rule == Rule.USUAL && workspace.approvals().rule(project.root()) == Rule.STRICT;
    workspace.approvals().allow(workspace.projects(), rule);
    invocation.changed(List.of());
    invocation.out().line((always ? "Always allowed " : "Allowed ") + project.root());
    if (loosens) {
      invocation.note("The approval is no longer strict. To keep it so: setenv allow --strict");
    }
    ProjectAdvice.of(workspace).forEach(invocation::warn);
    if (Discovery.marked(project.root(), workspace.scope().home()).isEmpty()) {
      invocation.note("To have cd load it too, run 'setenv init' or 'setenv bind PROFILE'.");
    }
    return 0;
  }

  static Failure noProject(Invocation invocation) {
    return Failure.of("There is no project at " + invocation.directory())
        .advise("A project has a .setenv.toml or .env files. 'setenv init' starts one.");
  }
}
