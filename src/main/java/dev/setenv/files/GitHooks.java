package dev.setenv.files;

import dev.setenv.git.Git;
import dev.setenv.git.GitCheckout;
import dev.setenv.io.AllOrNone;
import dev.setenv.io.Disk;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The hooks of one checkout. Each goes where it lasts: with the hook manager, if there is one. */
public final class GitHooks {
  private static final String HUSKY = ".husky";

  /** The folder that husky points git at, and writes anew at each {@code npm install}. */
  private static final String HUSKYS_OWN = "_";

  private static final String SET_UP_HUSKY = "npx husky";

  /**
   * What came of installing a hook.
   *
   * @param file the hook, or the configuration that the lines are for
   * @param lines what the user is to add to that; empty if the hook was written
   * @param earlier where the hook that was there has gone
   * @param next a command without which git does not run it
   */
  public record Installed(Path file, String lines, @Nullable Path earlier, @Nullable String next) {}

  /** Why a hook does not do its job, and what mends that. */
  public record Fault(String text, String fix) {}

  private final GitCheckout checkout;
  private final Map<String, String> environment;
  private final HookRecord record;

  /** Where git looks, which takes in {@code core.hooksPath} and worktrees. */
  private final Path active;

  private final @Nullable Path husky;
  private final @Nullable HookTool manager;

  private GitHooks(GitCheckout checkout, Path active, Map<String, String> environment) {
    this.checkout = checkout;
    this.active = active;
    this.environment = environment;
    record = new HookRecord(checkout);
    husky = huskyFolder();
    manager = husky == null ? HookTool.of(checkout.root()).orElse(null) : null;
  }

  public static GitHooks around(Path directory, Map<String, String> environment) {
    GitCheckout checkout = GitCheckout.required(directory);
    return of(checkout, environment)
        .orElseThrow(() ->
            Failure.of("git cannot say where the hooks of " + checkout.root() + " are")
                .advise("Check that git is on PATH, and that 'git status' works there."));
  }

  /** None if git cannot say where they are. */
  public static Optional<GitHooks> of(GitCheckout checkout, Map<String, String> environment) {
    return Git.in(checkout.root(), environment)
        .output("rev-parse", "--git-path", "hooks")
        .map(hooks ->
            new GitHooks(checkout, checkout.root().resolve(hooks).normalize(), environment));
  }

  private @Nullable Path huskyFolder() {
    if (active.endsWith(HUSKYS_OWN)
        && (Disk.parent(active).endsWith(HUSKY) || Files.exists(active.resolve("h")))) {
      return Disk.parent(active);
    }
    // In a fresh clone it has yet to take over.
    Path usual = checkout.root().resolve(HUSKY);
    boolean untouched = Disk.real(active).equals(standard());
    return untouched
            && Files.isDirectory(usual, LinkOption.NOFOLLOW_LINKS)
            && Disk.list(usual).stream().anyMatch(name -> !name.equals(HUSKYS_OWN))
        ? usual
        : null;
  }

  /**
   * Installs a hook, or gives the lines for a hook manager.
   *
   * @param project the directory in which the checkout hook is to switch files, if not the top
   * @param home the value of {@code SETENV_HOME}, or empty
   */
  public Installed install(
      HookKind kind, Optional<Path> project, String launcher, String home, AllOrNone files) {
    files.include(record.file());
    Path top = checkout.root();
    String path =
        Path.of(".")
            .resolve(top.relativize(project.filter(root -> root.startsWith(top)).orElse(top)))
            .toString();
    GitHook hook = hook(kind);
    if (manager != null && !hook.isInstalled()) {
      String lines = HookText.forManager(manager, kind, path);
      record.add(kind, launcher, home);
      return new Installed(manager.configs(top).get(0), lines, null, manager.installCommand(kind));
    }
    List<GitHook> strays = strays(kind);
    List<String> earlier = new ArrayList<>(hook.lines());
    strays.forEach(stray -> earlier.addAll(stray.lines()));
    String paths =
        isShared(hook.file()) ? HookText.pathsFromRecord() : HookText.paths(launcher, home);
    hook.install(paths + HookText.calls(kind, path, earlier), files);
    record.add(kind, launcher, home);
    if (husky != null && huskyRuns(kind)) {
      strays.forEach(stray -> stray.uninstall(files));
    }
    return new Installed(
        hook.file(),
        "",
        Files.exists(hook.earlier(), LinkOption.NOFOLLOW_LINKS) ? hook.earlier() : null,
        husky == null || huskyRuns(kind) ? null : SET_UP_HUSKY);
  }

  /** Gives the files that had the hook. */
  public List<Path> uninstall(HookKind kind, AllOrNone files) {
    files.include(record.file());
    List<GitHook> hooks = strays(kind);
    hooks.add(0, hook(kind));
    List<Path> changed =
        hooks.stream().filter(hook -> hook.uninstall(files)).map(GitHook::file).toList();
    record.remove(kind);
    return changed;
  }

  /** The hook manager's configuration, if that has a hook. */
  public Optional<Path> listing(HookKind kind) {
    return manager == null ? Optional.empty() : manager.listing(checkout.root(), kind);
  }

  /** Whether the user asked for a hook here, or there is a trace of one. */
  public boolean isWanted(HookKind kind) {
    return record.has(kind)
        || hook(kind).isInstalled()
        || listing(kind).isPresent()
        || !strays(kind).isEmpty();
  }

  /** What is wrong with a hook that {@link #isWanted}. */
  public Optional<Fault> fault(HookKind kind) {
    String name = "the " + kind.word() + " hook";
    String again = "setenv git install " + kind.word();
    GitHook hook = hook(kind);
    Path run = active.resolve(kind.hookName);
    if (hook.isInstalled()) {
      if (husky != null && !huskyRuns(kind)) {
        return fault("git does not run " + name + ": husky is not set up", SET_UP_HUSKY);
      } else if (!Files.isExecutable(run)) {
        return fault("git does not run " + name + ": it is not executable", again);
      } else if (HookText.namesPaths(hook.lines()) && isShared(hook.file())) {
        return fault(name + " has this machine's paths, in a file that git would commit", again);
      }
      return Optional.empty();
    } else if (manager != null && listing(kind).isPresent()) {
      return manager.wrote(run)
          ? Optional.empty()
          : fault(
              "git does not run " + name + ": " + manager.program + " has not installed it",
              manager.installCommand(kind));
    } else if (manager == HookTool.PRE_COMMIT && manager.wrote(run) && legacy(kind).isInstalled()) {
      return Optional.empty();
    }
    return husky != null && GitHook.at(run).isInstalled()
        ? fault(name + " is where the next 'npm install' ends it", again)
        : fault(name + " is lost: git no longer runs it", again);
  }

  private static Optional<Fault> fault(String text, String fix) {
    return Optional.of(new Fault(text, fix));
  }

  private GitHook hook(HookKind kind) {
    return husky == null
        ? GitHook.at(active.resolve(kind.hookName))
        : GitHook.ofHusky(husky.resolve(kind.hookName));
  }

  /** pre-commit moves a hook that it finds to this name, and goes on running it. */
  private GitHook legacy(HookKind kind) {
    return GitHook.at(active.resolve(kind.hookName + ".legacy"));
  }

  /** Our lines in other places: where git used to look, or where a hook manager has moved them. */
  private List<GitHook> strays(HookKind kind) {
    List<GitHook> strays = new ArrayList<>();
    List<Path> seen = new ArrayList<>(List.of(Disk.real(hook(kind).file())));
    for (Path folder : List.of(active, standard())) {
      for (String suffix : List.of("", ".legacy", ".old")) {
        GitHook stray = GitHook.at(folder.resolve(kind.hookName + suffix));
        if (stray.isInstalled() && !seen.contains(Disk.real(stray.file()))) {
          seen.add(Disk.real(stray.file()));
          strays.add(stray);
        }
      }
    }
    return strays;
  }

  private boolean huskyRuns(HookKind kind) {
    return active.endsWith(HUSKYS_OWN) && Files.isExecutable(active.resolve(kind.hookName));
  }

  private Path standard() {
    return checkout.commonDirectory().resolve("hooks");
  }

  /** Whether a file is one that some repository tracks, or would add. */
  private boolean isShared(Path file) {
    Path real = Disk.real(Disk.parent(file)).resolve(file.getFileName());
    GitCheckout owner = GitCheckout.around(Disk.parent(real)).orElse(null);
    if (owner == null || real.startsWith(owner.commonDirectory())) {
      return false;
    }
    return Git.in(owner.root(), environment).wouldAdd(owner.root().relativize(real).toString());
  }
}
