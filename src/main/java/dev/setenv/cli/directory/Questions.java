package dev.setenv.cli.directory;

import dev.setenv.advice.ExampleWarnings;
import dev.setenv.advice.Need;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Prompts;
import dev.setenv.engine.directory.MissingValues;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Asks on the terminal for the values that a project needs, and stores each answer at once. */
final class Questions {
  /** A comment may be a page long, and its end is what is nearest to the variable. */
  private static final int LINES_SHOWN = 12;

  private static final String PEM_START = "-----BEGIN ";
  private static final String PEM_END = "-----END ";

  private final Invocation invocation;
  private final Prompts prompts;
  private final MissingValues values;

  /** Two examples may have the same variable. An empty answer is one that was skipped. */
  private final Map<String, String> answers = new HashMap<>();

  private final Set<String> files = new LinkedHashSet<>();

  Questions(Invocation invocation, MissingValues values) {
    this.invocation = invocation;
    this.values = values;
    prompts = invocation.prompts();
  }

  /** Asks for what the app needs, and then offers the rest. */
  void ask() {
    List<Need> all = values.needs().all();
    List<Need> essential = all.stream().filter(Need::isEssential).toList();
    // A blank is offered when it arrives. An earlier run that left questions may not have got to
    // it.
    boolean resumed = !essential.stream().allMatch(values::hasJustArrived);
    List<Need> others =
        all.stream()
            .filter(need -> !need.isEssential() && (resumed || values.hasJustArrived(need)))
            .toList();
    Path root = values.needs().project().root();
    String who = root.equals(invocation.directory()) ? "The project" : invocation.shown(root);
    if (!essential.isEmpty()) {
      invocation.note(
          "\n"
              + who
              + " needs "
              + Printable.count(essential.size(), "value")
              + " from you. Enter skips one. Ctrl-C stops, and keeps your answers.");
      essential.forEach(this::askFor);
    }
    if (!others.isEmpty()) {
      invocation.note(
          "\n"
              + who
              + " has blanks that are not marked as required: "
              + ExampleWarnings.names(others));
      if (prompts.agrees("Fill these in now?")) {
        others.forEach(this::askFor);
      }
    }
    if (!files.isEmpty()) {
      invocation.note("\nYour answers are in " + String.join(" and ", files) + ".");
    }
  }

  private void askFor(Need need) {
    String answer = answers.computeIfAbsent(need.name(), _ -> validAnswer(need));
    if (!answer.isEmpty()) {
      try {
        files.add(invocation.shown(values.answer(need, answer)));
      } catch (Failure failure) {
        invocation.warn(need.name() + " was not stored: " + failure.getMessage());
      }
    }
  }

  private String validAnswer(Need need) {
    List<String> comment = need.description();
    invocation.tell("");
    comment.stream()
        .skip(Math.max(0, comment.size() - LINES_SHOWN))
        .forEach(line -> invocation.tell("# " + line));
    need.placeholder().ifPresent(text -> invocation.tell("# The example has: " + text));
    while (true) {
      String answer = read(need, need.name() + (need.isSecret() ? " (hidden): " : ": "));
      List<String> violations = answer.isEmpty() ? List.of() : need.violations(answer);
      if (violations.isEmpty()) {
        return answer;
      }
      invocation.tell(need.name() + " " + String.join(" and ", violations) + ". Try again.");
    }
  }

  /** The lines of a pasted key must not become the answers to the next questions. */
  private String read(Need need, String question) {
    StringBuilder answer = new StringBuilder(line(need, question));
    while (answer.indexOf(PEM_START) == 0 && answer.indexOf(PEM_END) < 0) {
      answer.append('\n').append(line(need, ""));
    }
    return answer.toString();
  }

  private String line(Need need, String question) {
    return (need.isSecret() ? prompts.askHidden(question) : prompts.ask(question)).strip();
  }
}
