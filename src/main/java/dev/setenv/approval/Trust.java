package dev.setenv.approval;

import dev.setenv.home.Scope;
import dev.setenv.io.Snapshot;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Whether the project in a directory, with those it inherits from, may act: set variables in a
 * shell or a command, name files to write, or have anything run, fetched or decrypted.
 *
 * <p>It goes by the stored {@link Approvals}, {@code --trust} and {@code SETENV_TRUST}. The files
 * are judged as the workspace read them, so what was checked is what is used.
 */
public final class Trust {
  private final Scope scope;
  private final Approvals approvals;
  private final Supplier<List<Project>> projects;
  private Approvals.@Nullable State state;

  /** The supplier fails for a project that cannot be read. */
  public Trust(Scope scope, Snapshot snapshot, Supplier<List<Project>> projects) {
    this.scope = scope;
    this.projects = projects;
    approvals = new Approvals(scope, snapshot);
  }

  public Approvals approvals() {
    return approvals;
  }

  /** The weakest approval among the projects. */
  public Approvals.State state() {
    if (state == null) {
      Approvals.State weakest = Approvals.State.ALWAYS;
      for (Project project : projects.get()) {
        Approvals.State own = approvals.state(project);
        weakest = own.compareTo(weakest) < 0 ? own : weakest;
      }
      state = weakest;
    }
    return state;
  }

  public boolean isAllowed() {
    return state().holds() || scope.trust() || scope.environmentTrusts();
  }

  /** Whether the user has said to trust the project whatever it holds. */
  public boolean isWaived() {
    return scope.trust() || scope.environmentTrusts() || state() == Approvals.State.ALWAYS;
  }

  /** One line on a project that is not allowed: its path, and a file that changed. */
  public String whyNotAllowed() {
    return approvals.reason(projects.get(), state());
  }

  /** The command that allows the project again under the rule that it has. */
  public String allowCommand() {
    Path root = projects.get().get(projects.get().size() - 1).root();
    return approvals.rule(root) == Approvals.Rule.STRICT ? "setenv allow --strict" : "setenv allow";
  }

  public void requireAllowed() {
    if (!isAllowed()) {
      throw Failure.of(Failure.Kind.NOT_ALLOWED, whyNotAllowed())
          .advise("Look over its files, then run '" + allowCommand() + "'. In CI, pass --trust.");
    }
  }
}
