package dev.setenv.engine.secret;

import dev.setenv.approval.Approvals;
import dev.setenv.approval.ApprovedReaders;
import dev.setenv.edit.Edit;
import dev.setenv.git.GitObjects;
import dev.setenv.git.Revision;
import dev.setenv.home.Scope;
import dev.setenv.io.Snapshot;
import dev.setenv.project.AccessLists;
import dev.setenv.project.Project;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.MergeRecipients;
import dev.setenv.secret.RecipientList;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * The keys that a merge in one project may encrypt for: those of the user's last approval. The work
 * tree is no guide, since it may be half-way through a rebase or have conflict markers.
 */
final class MergeApproval implements MergeRecipients.Approved {
  /** During a merge, git sets a variable with this prefix and the other side's commit. */
  private static final String OTHER_HEAD = "GITHEAD_";

  private final Scope scope;
  private final Keyring keyring;
  private final Path root;
  private final Map<String, Set<String>> known = new HashMap<>();

  MergeApproval(Scope scope, Keyring keyring, Path root) {
    this.scope = scope.in(root);
    this.keyring = keyring;
    this.root = root;
  }

  @Override
  public Set<String> keys(AccessLists lists, String profile) {
    return known.computeIfAbsent(profile, _ -> find(lists, profile));
  }

  /** The project's lists in the work tree, or in a revision. */
  AccessLists listsIn(Snapshot snapshot) {
    return AccessLists.of(AccessLists.read(root.resolve(Project.CONFIG), snapshot), snapshot);
  }

  private Set<String> find(AccessLists lists, String profile) {
    if (lists.of(profile).isEmpty()) {
      return keyring.find().isEmpty()
          ? Set.of()
          : new LinkedHashSet<>(RecipientList.ofUser(new Edit(scope), keyring).keys());
    }
    ApprovedReaders readers = new ApprovedReaders(scope.home(), lists);
    Set<String> keys = new LinkedHashSet<>(readers.of(profile));
    if (isWaived()) {
      keys.addAll(lists.of(profile).keys());
      for (String name : scope.environment().keySet()) {
        if (name.matches(OTHER_HEAD + "[0-9a-f]+")) {
          GitObjects objects = GitObjects.around(root, scope.environment());
          Revision theirs = Revision.of(objects, name.substring(OTHER_HEAD.length()));
          keys.addAll(listsIn(new Snapshot(theirs)).of(profile).keys());
        }
      }
    } else if (!readers.exist()) {
      // An approval by 0.2.0 is of the files alone.
      Workspace workspace = Workspace.open(scope);
      if (workspace.fault().isEmpty() && workspace.trust().isAllowed()) {
        keys.addAll(listsIn(workspace.snapshot()).of(profile).keys());
      }
    }
    return keys;
  }

  private boolean isWaived() {
    return scope.trust()
        || scope.environmentTrusts()
        || new Approvals(scope, new Snapshot()).rule(root) == Approvals.Rule.ALWAYS;
  }
}
