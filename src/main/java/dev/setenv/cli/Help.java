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

  /** The commands of daily use, each as a call and what it does. The overview starts with them. */
  private static final List<List<String>> DAILY =
      List.of(
          List.of("setenv init", "Get this directory ready, in a new project or a fresh clone"),
          List.of("setenv list", "List the profiles"),
          List.of("setenv PROFILE", "Switch this shell to a profile"),
          List.of("setenv off", "Switch the profile off, and restore the old values"),
          List.of("setenv run PROFILE -- COMMAND", "Run one command with a profile"),
          List.of("setenv status", "Say which profile is active, and why"),
          List.of("setenv show", "Show the variables, and the file that each comes from"),
          List.of("setenv new PROFILE", "Create a profile"),
          List.of("setenv add PROFILE KEY VALUE", "Set a variable; add --secret to encrypt it"),
          List.of("setenv allow", "Trust this project's files, after a pull has changed them"));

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
    List<List<String>> daily =
        DAILY.stream().map(row -> List.of("", row.getFirst(), row.getLast())).toList();
    StringBuilder text =
        new StringBuilder("setenv keeps environment variables in named sets, called profiles.\n")
            .append("\nEvery day:\n")
            .append(Columns.align(daily))
            .append("\nAll commands follow. Each is called as: setenv COMMAND\n");
    for (CommandSpec.Group group : Commands.groups()) {
      text.append('\n').append(group.title()).append(":\n").append(commands(group.commands()));
    }
    text.append(options("Options of every command", GlobalOptions.class));
    return text.append("\nTo see a command's arguments and options, run: setenv help COMMAND\n")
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
