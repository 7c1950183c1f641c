package dev.setenv.cli;

import dev.setenv.cli.call.CommandSpec;
import dev.setenv.cli.call.GlobalOptions;
import dev.setenv.cli.call.Option;
import java.util.Locale;
import java.util.stream.Collectors;

/** The manual page and the command reference, both from the table of commands. */
public final class Manual {
  private Manual() {}

  /** The manual page, in roff. */
  public static String page(String version) {
    StringBuilder page = new StringBuilder(".TH SETENV 1 \"\" \"setenv " + version + "\"\n");
    page.append(
        """
        .SH NAME
        setenv \\- environment variable profiles for shells, commands and files
        .SH SYNOPSIS
        .B setenv
        .IR PROFILE ...
        .br
        .B setenv
        .I COMMAND
        .RI [ OPTION ...]
        .SH DESCRIPTION
        Switches the current bash, zsh or fish to a named profile, and cleanly removes the last one.
        Entering an allowed project does so by itself.
        Any first word that is not a command is a profile.
        """);
    for (CommandSpec.Group group : Commands.groups()) {
      page.append(".SH ").append(group.title().toUpperCase(Locale.ROOT)).append('\n');
      for (CommandSpec spec : group.commands()) {
        page.append(item(spec.usage(), spec.summary()));
        page.append(".RS\n").append(items(spec.type())).append(".RE\n");
      }
    }
    page.append(".SH OPTIONS OF EVERY COMMAND\n").append(items(GlobalOptions.class));
    page.append(".SH FILES\n");
    page.append(item("~/.setenv/config.toml", "Your profiles; SETENV_HOME moves the folder"));
    page.append(item(".setenv.toml, .env, .env.PROFILE", "A project's profiles"));
    return page.append(".SH EXIT STATUS\n1 for a failure, 2 for a wrong call.\n").toString();
  }

  /** The tables of {@code docs/commands.md}. */
  public static String reference() {
    StringBuilder text = new StringBuilder();
    for (CommandSpec.Group group : Commands.groups()) {
      text.append("## ")
          .append(group.title())
          .append("\n\n| Command or option | Does |\n|---|---|\n");
      for (CommandSpec spec : group.commands()) {
        text.append(row("**`" + spec.usage() + "`**", spec.summary())).append(rows(spec.type()));
      }
      text.append('\n');
    }
    text.append("## Options of every command\n\n| Option | Does |\n|---|---|\n");
    return text.append(rows(GlobalOptions.class)).toString();
  }

  private static String items(Class<?> type) {
    return Option.of(type).stream()
        .map(option -> item(option.usage(), option.description()))
        .collect(Collectors.joining());
  }

  private static String item(String term, String meaning) {
    return ".TP\n\\fB" + roff(term) + "\\fR\n\\&" + roff(meaning) + ".\n";
  }

  private static String roff(String text) {
    return text.replace("\\", "\\e")
        .replace("-", "\\-")
        .replace("'", "\\(aq")
        .replace("~", "\\(ti");
  }

  private static String rows(Class<?> type) {
    return Option.of(type).stream()
        .map(option -> row("`" + option.usage() + "`", option.description()))
        .collect(Collectors.joining());
  }

  private static String row(String term, String meaning) {
    return "| "
        + term.replace("|", "\\|")
        + " | "
        + meaning.replace("|", "\\|").replace("*", "\\*")
        + " |\n";
  }
}
