package dev.setenv.engine.secret;

import dev.setenv.edit.Edit;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.git.GitCheckout;
import dev.setenv.io.Disk;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectSearch;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.RecipientList;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Finds the other projects that a change of recipients bears on. */
final class ProjectFamily {
  private final Edit edit;
  private final Keyring keyring;
  private final List<Path> configs;

  /** Looks through the repository of a project, or without one through its directory. */
  ProjectFamily(Edit edit, Keyring keyring, Path root) {
    this.edit = edit;
    this.keyring = keyring;
    Path top = GitCheckout.around(root).map(GitCheckout::root).orElse(root);
    configs =
        ProjectSearch.in(top, edit.workspace().scope().environment()).stream()
            .map(directory -> directory.resolve(Project.CONFIG))
            .toList();
  }

  /** The lists of the projects that inherit from one, nearest first. They join the edit. */
  List<RecipientList> below(Path root, UserInteraction user) {
    List<RecipientList> lists = new ArrayList<>();
    Workspace here = edit.workspace();
    for (Path config : configs) {
      Path directory = Disk.parent(config);
      if (directory.startsWith(root) && !directory.equals(root)) {
        Workspace other = new Workspace(here.scope().in(directory), here.snapshot());
        if (other.fault().isPresent()) {
          user.warn(user.shown(directory) + " is left out: " + other.fault().get().getMessage());
        } else if (other.projects().stream().anyMatch(project -> project.root().equals(root))) {
          edit.include(other);
          lists.add(RecipientList.ofOther(edit, keyring, other));
        }
      }
    }
    return lists;
  }

  /** The projects' files that still have any of some keys, with the changes staged so far. */
  List<Path> holding(Collection<String> keys, Collection<Path> changed) {
    List<Path> files = new ArrayList<>();
    for (Path config : configs) {
      String text =
          changed.contains(config)
              ? edit.toml(config).file().text()
              : Utf8.decode(Disk.read(config));
      if (keys.stream().anyMatch(text::contains)) {
        files.add(config);
      }
    }
    return files;
  }
}
