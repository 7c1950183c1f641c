package dev.setenv.cli.look;

import dev.setenv.cli.Invocation;
import dev.setenv.engine.Selection;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.text.Failure;
import dev.setenv.text.Suggestion;
import java.util.List;

/** The {@code [PROFILE] KEY} of a command line. */
record VariableQuery(Selection selection, String name) {
  static VariableQuery of(Invocation invocation, List<String> words) {
    if (words.isEmpty()) {
      throw Failure.wrongCall("'setenv " + invocation.commandName() + "' needs KEY")
          .advise("Usage: setenv " + invocation.commandName() + " [PROFILE] KEY");
    }
    invocation.answer().showsOnly(words.get(words.size() - 1));
    return new VariableQuery(
        invocation.select(words.subList(0, words.size() - 1)), words.get(words.size() - 1));
  }

  Variable in(Resolved profile) {
    return profile
        .variable(name)
        .orElseThrow(
            () ->
                Failure.of("Profile '" + profile.name() + "' has no variable " + name)
                    .advise(Suggestion.of(name, profile.variables().keySet()))
                    .advise(
                        profile.unopened().isEmpty()
                            ? ""
                            : "It may be in the locked "
                                + profile.unopened().get(0)
                                + "; --resolve opens that."));
  }
}
