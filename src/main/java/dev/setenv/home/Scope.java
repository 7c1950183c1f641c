package dev.setenv.home;

import dev.setenv.text.Failure;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where to look for profiles, and how.
 *
 * @param directory a real path from which to look for a project; null for the user's profiles alone
 * @param config a file that stands in for the user's configuration
 * @param environment as it was before setenv changed it
 * @param trust whether projects count as allowed
 * @param encoding for files that are not Unicode
 * @param mainCheckout whether a git worktree must read the main checkout's env files
 */
public record Scope(
    Home home,
    @Nullable Path directory,
    @Nullable Path config,
    Map<String, String> environment,
    boolean trust,
    @Nullable Charset encoding,
    boolean mainCheckout) {
  /** The variable that, at 1, lets every project count as allowed. */
  public static final String TRUST = "SETENV_TRUST";

  /** The directory, for work that cannot do without one. */
  public Path requireDirectory() {
    if (directory == null) {
      throw Failure.of("The working directory no longer exists").advise("Go to one that does.");
    }
    return directory;
  }

  /** The plain scope of a directory. */
  public static Scope of(@Nullable Path directory, Map<String, String> environment) {
    return new Scope(Home.of(environment), directory, null, environment, false, null, false);
  }

  public Scope in(@Nullable Path other) {
    return new Scope(home, other, config, environment, trust, encoding, mainCheckout);
  }

  public Scope withConfig(@Nullable Path other) {
    return new Scope(home, directory, other, environment, trust, encoding, mainCheckout);
  }

  public Scope withEnvironment(Map<String, String> other) {
    return new Scope(home, directory, config, other, trust, encoding, mainCheckout);
  }

  public Scope withMainCheckout() {
    return new Scope(home, directory, config, environment, trust, encoding, true);
  }

  public Scope trusting() {
    return new Scope(home, directory, config, environment, true, encoding, mainCheckout);
  }

  public boolean environmentTrusts() {
    return "1".equals(environment.get(TRUST));
  }

  /** Whether a wrapper, which knows only a place, would mean the same scope. */
  public boolean isPlain() {
    return config == null && !trust && encoding == null && !mainCheckout;
  }
}
