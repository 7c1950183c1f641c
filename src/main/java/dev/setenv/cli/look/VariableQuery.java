package dev.setenv.cli.look;

import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.call.InForce;
import dev.setenv.text.Failure;
import java.util.List;

/** The {@code [PROFILE] KEY} of a command line. */
record VariableQuery(InForce selection, String name) {
  static VariableQuery of(Invocation invocation, String command, List<String> words) {
    if (words.isEmpty()) {
      throw Failure.wrongCall("'setenv " + command + "' needs KEY")
          .advise("Usage: setenv " + command + " [PROFILE] KEY");
    }
    invocation.answer().showsOnly(words.get(words.size() - 1));
    return new VariableQuery(
        invocation.engine().selector().selectInForce(words.subList(0, words.size() - 1)),
        words.get(words.size() - 1));
  }
}
