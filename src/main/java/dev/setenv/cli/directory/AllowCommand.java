package dev.setenv.cli.directory;

import com.beust.jcommander.Parameter;
import dev.setenv.approval.Approvals.Rule;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.directory.Permission;
import dev.setenv.text.Failure;
import java.util.List;

/** Approves a project's files as they are now. */
public final class AllowCommand implements Command {
  @Parameter(
      names = "--always",
      description = "Trust this directory from now on, even when its files change")
  private boolean always;

  @Parameter(
      names = "--strict",
      description = "Ask again after any change, even your own, and in each worktree")
  private boolean strict;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (always && strict) {
      throw Failure.wrongCall("--always and --strict cannot be combined");
    }
    Rule rule = always ? Rule.ALWAYS : strict ? Rule.STRICT : Rule.USUAL;
    Permission.Allowed allowed = invocation.engine().allow(rule);
    String done = always ? "Always allowed " : "Allowed ";
    invocation.out().line(done + allowed.root());
    allowed.below().forEach(app -> invocation.tell(done + app));
    allowed.notes().forEach(invocation::tell);
    return 0;
  }
}
