package dev.setenv.testing;

import java.util.ArrayList;
import java.util.List;

/** A real shell. One that is missing fails the test that needs it. */
public enum Shell {
  BASH("bash", "--norc", "--noprofile"),
  ZSH("zsh", "-f"),
  FISH("fish", "--no-config");

  private final List<String> command;

  Shell(String... command) {
    this.command = List.of(command);
  }

  public String program() {
    return command.get(0);
  }

  /** The command line that starts it with no rc file. */
  public List<String> command(String... arguments) {
    List<String> all = new ArrayList<>(command);
    all.addAll(List.of(arguments));
    return all;
  }

  /** Quoting of the tests' own, so that they do not lean on the code under test. */
  public String quote(Object text) {
    String plain = text.toString();
    return "'"
        + (this == FISH
            ? plain.replace("\\", "\\\\").replace("'", "\\'")
            : plain.replace("'", "'\\''"))
        + "'";
  }

  /** The line that loads this checkout's wrapper. */
  public String loadWrapper() {
    QuickRun.leavesOut("a wrapper");
    return "source " + quote(Sandbox.CHECKOUT.resolve("shell/setenv." + program()));
  }

  /** The line that runs what the shell runs before a prompt. */
  public String prompt() {
    return switch (this) {
      case BASH -> "eval \"$PROMPT_COMMAND\"";
      case ZSH -> "for hook in \"${precmd_functions[@]}\"; do $hook; done";
      case FISH -> "emit fish_prompt";
    };
  }

  public String export(String name, String value) {
    return this == FISH
        ? "set -gx " + name + " " + quote(value)
        : "export " + name + "=" + quote(value);
  }

  /** Sets a variable without exporting it. */
  public String assign(String name, String value) {
    return this == FISH ? "set -g " + name + " " + quote(value) : name + "=" + quote(value);
  }

  /** The last exit status, as a word. */
  public String status() {
    return this == FISH ? "$status" : "$?";
  }
}
