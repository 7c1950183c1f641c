package dev.setenv.cli.file;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.look.ProfileList;
import dev.setenv.files.GitHooks;
import dev.setenv.files.HookKind;
import dev.setenv.files.HookedCheckouts;
import dev.setenv.files.MergeSetup;
import dev.setenv.io.AllOrNone;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Has git switch files after a checkout and scan before a commit, or merge secrets by key. */
public final class GitInstallCommand implements Command {
  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Map<String, String> environment = invocation.scope().environment();
    String launcher = invocation.console().installation().launcher().toAbsolutePath().toString();
    String home = environment.getOrDefault("SETENV_HOME", "");
    if (words.contains(MergeSetup.WORD)) {
      new MergeSetup(invocation.directory(), environment).install(launcher, home);
      invocation.out().line("Installed the merge driver and the diff view in this clone");
      return 0;
    }
    List<HookKind> kinds = HookKind.named(words);
    GitHooks hooks = GitHooks.around(invocation.directory(), environment);
    new HookedCheckouts(invocation.scope().home()).remember(invocation.directory());
    Optional<Path> root =
        kinds.contains(HookKind.CHECKOUT)
            ? checkedRoot(invocation.engine().profiles())
            : Optional.empty();
    List<GitHooks.Installed> installed =
        AllOrNone.change(files ->
            kinds.stream().map(kind -> hooks.install(kind, root, launcher, home, files)).toList());
    for (HookKind kind : kinds) {
      show(invocation, kind, installed.get(kinds.indexOf(kind)));
      if (kind == HookKind.CHECKOUT && !invocation.engine().profiles().followBranches()) {
        invocation.note(
            "It does nothing until .setenv.toml has, under [project], a line such as"
                + " branches = { \"main\" = \"staging\" }");
      }
    }
    return 0;
  }

  private static Optional<Path> checkedRoot(ProfileList profiles) {
    if (profiles.fault().isPresent()) {
      throw profiles.fault().get();
    }
    return profiles.projectRoot();
  }

  private static void show(Invocation invocation, HookKind kind, GitHooks.Installed hook) {
    String file = invocation.shown(hook.file());
    if (!hook.lines().isEmpty()) {
      invocation.note(
          "The "
              + kind.word()
              + " hook is not installed yet, since a hook manager would overwrite it.\n"
              + "Add these lines to "
              + file
              + ", then run: "
              + hook.next());
      invocation.out().exact(hook.lines());
      return;
    }
    invocation.out().line("Installed the " + kind.word() + " hook in " + file);
    if (hook.earlier() != null) {
      invocation.note(
          "The hook that was there is "
              + invocation.shown(hook.earlier())
              + ", and runs after it.");
    }
    if (hook.next() != null) {
      invocation.warn("git runs it only after 'npm install' or '" + hook.next() + "'");
    }
  }
}
