package dev.setenv.secret;

import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.project.AccessLists;
import dev.setenv.project.Project;
import dev.setenv.text.Location;
import dev.setenv.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The secrets of a project that the user cannot read, and how to change that.
 *
 * @param profile the one that has them; {@link AccessLists#BASE} for {@code [vars]}
 * @param needed whether the profile for everyday work uses them
 */
public record UnreadableSecrets(String profile, boolean needed, Invitation invitation) {
  /** Those that a plan uses first, and then the others. Makes the user's key if they have none. */
  public static List<UnreadableSecrets> in(Workspace workspace, Plan plan, Keyring keyring) {
    Set<Location> used = new HashSet<>();
    for (Layer layer : plan.layers()) {
      used.add(new Location(layer.file(), 0));
      layer.definitions().forEach(each -> used.add(each.location()));
    }
    List<UnreadableSecrets> found = new ArrayList<>();
    for (boolean needed : List.of(true, false)) {
      for (Project project : workspace.projects()) {
        AccessLists lists = AccessLists.of(project, workspace.snapshot());
        for (StoredSecret secret : StoredSecret.in(project, workspace.snapshot())) {
          if (used.contains(secret.location()) == needed
              && !isReadable(secret, lists, keyring, workspace.trust().isAllowed())) {
            Invitation invitation = Invitation.to(workspace, lists, keyring, secret.profile());
            found.add(new UnreadableSecrets(secret.profile(), needed, invitation));
          }
        }
      }
    }
    return found;
  }

  /**
   * A value of an earlier release does not record its readers, and only approval lets us try it.
   */
  private static boolean isReadable(
      StoredSecret secret, AccessLists lists, Keyring keyring, boolean mayOpen) {
    List<String> readers =
        secret.record().map(record -> record.among(lists.allKeys())).orElse(List.of());
    if (!readers.isEmpty()) {
      return readers.stream().anyMatch(keyring::holds);
    }
    return mayOpen
        ? secret.tryToOpen(keyring).isPresent()
        : lists.of(secret.profile()).keys().stream().anyMatch(keyring::holds);
  }
}
