package dev.setenv.cli.call;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.util.List;

/**
 * What help, completion, the manual and the parser know of a command besides its options.
 *
 * @param name one word or several, as in {@code secret key public}
 * @param words placeholders such as {@code [PROFILE] KEY}, which also say how many words it takes
 */
public record CommandSpec(
    String name, String words, String summary, Class<? extends Command> type) {
  /** Commands that are listed under one heading. */
  public record Group(String title, List<CommandSpec> commands) {}

  public String usage() {
    return ("setenv " + name + " " + words).strip();
  }

  public Command create() {
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Whether the words after {@code --} are a command line of their own. */
  public boolean takesCommandLine() {
    return words.contains("--");
  }

  public void checkCount(List<String> given) {
    List<String> places = Lines.words(words, ' ');
    int required = 0;
    while (required < places.size() && !places.get(required).startsWith("[")) {
      required++;
    }
    if (given.size() < required) {
      throw wrongCall("'setenv " + name + "' needs " + places.get(given.size()).replace("...", ""));
    } else if (given.size() > places.size() && !words.contains("...")) {
      throw wrongCall("Too many arguments for 'setenv " + name + "'");
    }
  }

  private Failure wrongCall(String problem) {
    return Failure.wrongCall(problem).advise("Usage: " + usage());
  }
}
