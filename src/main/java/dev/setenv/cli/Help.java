package dev.setenv.cli;

import dev.setenv.cli.call.Columns;
import dev.setenv.cli.call.CommandSpec;
import dev.setenv.cli.call.GlobalOptions;
import dev.setenv.cli.call.Option;
import dev.setenv.profile.Names;
import dev.setenv.text.Failure;
import dev.setenv.text.Suggestion;
import java.util.ArrayList;
import java.util.List;

/** Help texts, made from the table of commands. */
public final class Help {
  static final String QUICK_START =
      """

      Switch to a profile:  setenv PROFILE
      Make your own:        setenv new PROFILE, then setenv add PROFILE KEY VALUE
      See all commands:     setenv help
      """;

  private Help() {}

  /** Help on a command or a group of commands; on everything if the name is empty. */
  public static String about(String name) {
    if (name.isEmpty()) {
      return overview();
    }
    CommandSpec spec = Commands.named(name).orElse(null);
    if (spec != null) {
      return "Usage: "
          + spec.usage()
          + "\n\n"
          + spec.summary()
          + ".\n"
          + options("Options", spec.type())
          + options("Options of every command", GlobalOptions.class);
    } else if (Commands.under(name).isEmpty()) {
      throw Failure.wrongCall("There is no command '" + name + "'")
          .advise(Suggestion.of(name, Names.COMMANDS));
    }
    return "Usage: setenv " + name + " COMMAND\n\n" + commands(Commands.under(name));
  }

  private static String overview() {
    StringBuilder text = new StringBuilder("Usage: setenv PROFILE...\n       setenv COMMAND\n");
    for (CommandSpec.Group group : Commands.groups()) {
      text.append('\n').append(group.title()).append(":\n").append(commands(group.commands()));
    }
    text.append(options("Options of every command", GlobalOptions.class));
    return text.append("\nFor one command's arguments and options: setenv help COMMAND\n")
        .toString();
  }

  private static String commands(List<CommandSpec> specs) {
    List<List<String>> rows = new ArrayList<>();
    for (CommandSpec spec : specs) {
      rows.add(List.of("", spec.name(), spec.summary()));
    }
    return Columns.align(rows);
  }

  private static String options(String title, Class<?> type) {
    List<List<String>> rows = new ArrayList<>();
    for (Option option : Option.of(type)) {
      rows.add(List.of("", option.usage(), option.description()));
    }
    return rows.isEmpty() ? "" : "\n" + title + ":\n" + Columns.align(rows);
  }
}
