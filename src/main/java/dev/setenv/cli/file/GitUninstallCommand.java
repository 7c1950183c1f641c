package dev.setenv.cli.file;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.files.GitHooks;
import dev.setenv.files.HookKind;
import dev.setenv.files.MergeSetup;
import dev.setenv.io.AllOrNone;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Takes setenv out of git's hooks and merges. */
public final class GitUninstallCommand implements Command {
  @Override
  public int run(Invocation invocation, List<String> words) {
    boolean onlyMerge = words.contains(MergeSetup.WORD);
    if (!onlyMerge) {
      removeHooks(invocation, HookKind.named(words));
    }
    if ((onlyMerge || words.isEmpty())
        && new MergeSetup(invocation.directory(), invocation.scope().environment()).uninstall()) {
      invocation.out().line("Removed the merge driver and the diff view");
    } else if (onlyMerge) {
      invocation.out().line("The merge driver is not installed");
    }
    return 0;
  }

  private static void removeHooks(Invocation invocation, List<HookKind> kinds) {
    GitHooks hooks = GitHooks.around(invocation.directory(), invocation.scope().environment());
    List<List<Path>> changed =
        AllOrNone.change(all -> kinds.stream().map(kind -> hooks.uninstall(kind, all)).toList());
    for (HookKind kind : kinds) {
      String name = kind.word() + " hook";
      List<Path> files = changed.get(kinds.indexOf(kind));
      files.forEach(
          file -> invocation.out().line("Removed the " + name + " from " + invocation.shown(file)));
      Optional<Path> listing = hooks.listing(kind);
      if (listing.isPresent()) {
        invocation.note(
            "To end the " + name + ", take its lines out of " + invocation.shown(listing.get()));
      } else if (files.isEmpty()) {
        invocation.out().line("The " + name + " is not installed");
      }
    }
  }
}
