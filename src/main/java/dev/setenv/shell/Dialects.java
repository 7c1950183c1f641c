package dev.setenv.shell;

import java.util.List;
import java.util.Optional;

/** The table of shells. */
public final class Dialects {
  public static final Dialect BASH = new PosixDialect("bash", OwnedNames.BASH);
  public static final Dialect ZSH = new PosixDialect("zsh", OwnedNames.ZSH);
  public static final Dialect FISH = new FishDialect();

  /** The launcher's own, in which {@code run} is compiled. */
  public static final Dialect SH = new PosixDialect("sh", OwnedNames.SH);

  public static final List<Dialect> WRAPPED = List.of(BASH, ZSH, FISH);
  public static final List<Dialect> ALL = List.of(BASH, ZSH, FISH, SH);

  public static final Syntax NU = new NuSyntax();
  public static final Syntax POWERSHELL = new PowerShellSyntax();

  /** The shells that a user can name. The last two apply the JSON that the launcher prints. */
  public static final List<Syntax> SHELLS = List.of(BASH, ZSH, FISH, NU, POWERSHELL);

  private Dialects() {}

  /** The launcher runs the compiled scripts of a shell that applies its JSON. */
  public static Dialect compiledFor(Syntax shell) {
    return shell instanceof Dialect own ? own : SH;
  }

  /** The shell of this name, or whose program has it. */
  public static Optional<Syntax> shell(String name) {
    for (Syntax shell : SHELLS) {
      if (shell.name().equals(name)) {
        return Optional.of(shell);
      }
    }
    return name.equals("pwsh") ? Optional.of(POWERSHELL) : Optional.empty();
  }

  public static Optional<Dialect> named(String name) {
    for (Dialect dialect : ALL) {
      if (dialect.name().equals(name)) {
        return Optional.of(dialect);
      }
    }
    return Optional.empty();
  }
}
