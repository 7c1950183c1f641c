package dev.setenv.cli.call;

import java.util.List;

/** One thing that setenv does. Its options are its fields, annotated for JCommander. */
public interface Command {
  /** How a command takes a {@code --path} that matches several directories. */
  enum Reach {
    /** It refuses. */
    ONE,
    /** It is run in each, under a label. */
    EACH,
    /** It is run once, and goes through {@link Invocation#each} itself. */
    ALL
  }

  /**
   * Does the work and gives the exit status.
   *
   * @param words what is left of the command line without the command's name and the options
   */
  int run(Invocation invocation, List<String> words);

  /**
   * Whether, with these options, it changes nothing and reads only profiles and the environment.
   * The launcher may then replay its answer.
   */
  default boolean isRepeatable() {
    return false;
  }

  default Reach reach() {
    return Reach.ONE;
  }
}
