package dev.setenv.shell;

import dev.setenv.profile.Piece;
import dev.setenv.profile.Variable;
import java.util.List;

/** How one shell spells compiled scripts. It decides nothing. */
public interface Dialect extends Syntax {
  /** Lines that run only if all of them could be read. */
  String block(List<String> lines);

  String function(String name, List<String> lines);

  /** Ends the script or function with a failure unless the command succeeds. */
  String guard(String command);

  /** Ends the script or function with success if the command succeeds. */
  String stopIf(String command);

  /** Lines that are passed over if the command succeeds. */
  default String unless(String command, List<String> lines) {
    return command + " || " + block(lines);
  }

  /** A command that holds if all tests do; each is the words of one expression. */
  String test(List<String> tests);

  /** How a variable, which may be unset, is read inside double quotes. */
  default String valueOf(String variable) {
    return "${" + variable + "-}";
  }

  /** Sets a variable that a calling function of the wrapper has declared. */
  String assign(String name, String value);

  /**
   * Declares a variable for this script or function alone; the value is a word as it is spelled.
   */
  String local(String name, String word);

  /** A command that holds if the branch that was read matches a wildcard. */
  String matchesBranch(String pattern);

  /** A command that holds if the text that was read is this one. */
  String isText(String text);

  /** A command that holds if the text that was read is these parts, with anything between them. */
  String matchesText(List<String> parts);

  /** The lines that save the earlier state of variables and then set those that are plain. */
  List<String> begin(List<Variable> variables, boolean takeInputsFromShell);

  /** A call of one of the wrapper's functions. */
  default String call(String function, String... arguments) {
    return call(function, List.of(arguments));
  }

  default String call(String function, List<String> arguments) {
    StringBuilder line = new StringBuilder("_setenv_").append(function);
    for (String argument : arguments) {
      line.append(' ').append(quote(argument));
    }
    return line.toString();
  }

  /** A variable's value as one word, which reads outside variables where it is told to. */
  default String word(Variable variable, boolean takeInputsFromShell) {
    if (!takeInputsFromShell || variable.pieces().isEmpty()) {
      return quote(variable.value());
    }
    StringBuilder word = new StringBuilder();
    for (Piece piece : variable.pieces()) {
      word.append(
          piece.input() == null ? quote(piece.text()) : "\"$_setenv_in_" + piece.input() + '"');
    }
    return word.toString();
  }
}
