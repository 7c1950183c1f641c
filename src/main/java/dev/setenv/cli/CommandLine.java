package dev.setenv.cli;

import com.beust.jcommander.JCommander;
import com.beust.jcommander.ParameterException;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.CommandSpec;
import dev.setenv.cli.call.GlobalOptions;
import dev.setenv.cli.call.Option;
import dev.setenv.cli.use.UseCommands;
import dev.setenv.profile.Names;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Suggestion;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command line, sorted into the command, its options and its words. */
final class CommandLine {
  final GlobalOptions options = new GlobalOptions();
  final List<String> words = new ArrayList<>();

  /** What follows {@code --}, for a command that starts another. */
  final List<String> tail = new ArrayList<>();

  /** Empty if there is no first word; only a group's name if no command of the group follows. */
  String name = "";

  @Nullable CommandSpec spec;
  @Nullable Command command;

  /** Whether the first word was a profile. */
  boolean implied;

  private final List<String> optionWords = new ArrayList<>();
  private @Nullable Map<String, Option> known;

  void parse(List<String> arguments) {
    List<String> rest = new ArrayList<>(arguments);
    takeName(rest);
    command = spec == null ? null : spec.create();
    for (int at = 0; at < rest.size(); at++) {
      String argument = rest.get(at);
      boolean last = at == rest.size() - 1;
      boolean afterKey =
          at > 0 && !words.isEmpty() && rest.get(at - 1).equals(words.get(words.size() - 1));
      if ((afterKey && isValueOfAdd(argument, last)) || !isOption(argument)) {
        words.add(argument);
      } else if (argument.equals("--")) {
        (spec != null && spec.takesCommandLine() ? tail : words)
            .addAll(rest.subList(at + 1, rest.size()));
        break;
      } else {
        at += takeOption(argument, last ? null : rest.get(at + 1));
      }
      if (name.equals("plugin") && !words.isEmpty()) {
        words.addAll(rest.subList(at + 1, rest.size()));
        break;
      }
    }
    if (!optionWords.isEmpty()) {
      assignOptions();
    }
  }

  private void takeName(List<String> rest) {
    int at = firstWord(rest);
    if (at < 0 || !Names.COMMANDS.contains(rest.get(at))) {
      implied = at >= 0 || rest.contains("--");
      spec = !implied ? null : rest.contains("--") ? UseCommands.RUN : UseCommands.SWITCH;
      name = spec == null ? "" : spec.name();
      return;
    }
    name = rest.remove(at);
    spec = name.equals("switch") ? UseCommands.SWITCH : Commands.named(name).orElse(null);
    for (at = firstWord(rest); spec == null && at >= 0; at = firstWord(rest)) {
      List<String> next = Commands.nextWords(name);
      if (!next.contains(rest.get(at))) {
        throw Failure.wrongCall("'setenv " + name + "' has no command '" + rest.get(at) + "'")
            .advise(Suggestion.of(rest.get(at), next))
            .advise("Its commands: " + String.join(", ", next) + ".");
      }
      name += " " + rest.remove(at);
      spec = Commands.named(name).orElse(null);
    }
  }

  private static int firstWord(List<String> arguments) {
    for (int at = 0; at < arguments.size() && !arguments.get(at).equals("--"); at++) {
      if (!isOption(arguments.get(at))) {
        return at;
      }
      at += GlobalOptions.WITH_VALUE.contains(arguments.get(at)) ? 1 : 0;
    }
    return -1;
  }

  private static boolean isOption(String argument) {
    return argument.length() > 1 && argument.startsWith("-");
  }

  /** After {@code add PROFILE KEY} comes the value, even {@code -n} or {@code --help}. */
  private boolean isValueOfAdd(String argument, boolean last) {
    if (!name.equals("add") || words.size() != 2 || !isOption(argument)) {
      return false;
    }
    return List.of("--", "--verbose", "--debug").contains(argument)
        ? last
        : List.of("--help", "-h", "--version", "--local").contains(argument)
            || !known().containsKey(Lines.fields(argument, '=').get(0));
  }

  /** Gives the number of further arguments that the option used. */
  private int takeOption(String argument, @Nullable String following) {
    int equals = argument.indexOf('=');
    String optionName = equals < 0 ? argument : argument.substring(0, equals);
    Option option = known().get(optionName);
    if (option == null) {
      throw Failure.wrongCall("Unknown option " + optionName)
          .advise(Suggestion.ofOption(optionName, known().keySet()))
          .advise(("See 'setenv help " + name).strip() + "'.");
    } else if (!option.takesValue()) {
      if (equals >= 0) {
        throw Failure.wrongCall(optionName + " takes no value");
      }
      optionWords.add(optionName);
      return 0;
    } else if (equals < 0 && following == null) {
      throw Failure.wrongCall(optionName + " needs a value: " + option.usage());
    }
    optionWords.add(optionName);
    optionWords.add(equals < 0 ? following : argument.substring(equals + 1));
    return equals < 0 ? 1 : 0;
  }

  private Map<String, Option> known() {
    if (known == null) {
      known = new LinkedHashMap<>();
      List<Option> all = new ArrayList<>(Option.of(GlobalOptions.class));
      all.addAll(spec == null ? List.of() : Option.of(spec.type()));
      for (Option option : all) {
        for (String each : option.names()) {
          known.put(each, option);
        }
      }
    }
    return known;
  }

  private void assignOptions() {
    JCommander parser = new JCommander();
    parser.setExpandAtSign(false);
    parser.setAllowParameterOverwriting(true);
    parser.addObject(command == null ? List.of(options) : List.of(options, command));
    try {
      parser.parse(optionWords.toArray(new String[0]));
    } catch (ParameterException e) {
      throw Failure.wrongCall(String.valueOf(e.getMessage())).causedBy(e);
    }
  }
}
