package dev.setenv.cli.call;

import dev.setenv.shell.Dialects;
import dev.setenv.shell.Syntax;
import java.util.Map;
import java.util.Optional;

/** The user's own shell, as {@code SHELL} names it. */
public final class LoginShell {
  private LoginShell() {}

  /** Its syntax, if we have one. With no {@code SHELL}, as in a container, it is bash. */
  public static Optional<Syntax> in(Map<String, String> environment) {
    String program = environment.getOrDefault("SHELL", "");
    if (program.isEmpty()) {
      return Optional.of(Dialects.BASH);
    }
    // A version or a variant may follow the name: fish-3.6, bash5, zsh-static.
    int start = program.lastIndexOf('/') + 1;
    int end = start;
    while (end < program.length() && Character.isLetter(program.charAt(end))) {
      end++;
    }
    return Dialects.shell(program.substring(start, end));
  }
}
