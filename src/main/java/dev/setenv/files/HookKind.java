package dev.setenv.files;

import dev.setenv.text.Failure;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The two git hooks that setenv can install. */
public enum HookKind {
  CHECKOUT("post-checkout", "file use --by-branch"),
  COMMIT("pre-commit", "secret scan --staged");

  /** What git calls it. */
  final String hookName;

  /** The words by which a hook manager's configuration shows that it has the hook. */
  final String command;

  HookKind(String hookName, String command) {
    this.hookName = hookName;
    this.command = command;
  }

  /** The kind that was named, or both. */
  public static List<HookKind> named(List<String> words) {
    List<HookKind> kinds =
        Stream.of(values()).filter(kind -> words.isEmpty() || words.contains(kind.word())).toList();
    if (kinds.isEmpty()) {
      throw Failure.wrongCall("Unknown hook '" + words.get(0) + "': use checkout, commit or merge");
    }
    return kinds;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
