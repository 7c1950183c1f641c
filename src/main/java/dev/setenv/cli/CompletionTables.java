package dev.setenv.cli;

import static java.util.Objects.requireNonNull;

import dev.setenv.cli.call.CommandSpec;
import dev.setenv.cli.call.GlobalOptions;
import dev.setenv.cli.call.Option;
import dev.setenv.engine.look.ProfileList;
import dev.setenv.export.Formats;
import dev.setenv.profile.Names;
import dev.setenv.shell.Dialects;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What {@code shell/lib/complete.sh} completes from. Of a project it tells only checked names. */
public final class CompletionTables {
  private CompletionTables() {}

  /** The script that hands over the tables; without a list it has no profiles. */
  public static List<String> of(@Nullable ProfileList known) {
    StringJoiner commands = new StringJoiner("\n").add(";;" + options(GlobalOptions.class) + ";");
    for (CommandSpec spec : Commands.all()) {
      // The name of a new profile is nothing to complete.
      String places = spec.name().equals("new") ? "" : spec.words();
      commands.add(String.join(";", spec.name(), places, options(spec.type()), spec.summary()));
    }
    StringJoiner profiles = new StringJoiner("\n");
    for (String name : known == null ? List.<String>of() : known.names()) {
      if (Names.isProfile(name)) {
        profiles.add(name + ";" + String.join(" ", requireNonNull(known).variablesOf(name)));
      }
    }
    return List.of(Dialects.SH.call("completions", commands.toString(), profiles.toString()));
  }

  private static String options(Class<?> type) {
    StringJoiner options = new StringJoiner(" ");
    for (Option option : Option.of(type)) {
      for (String name : option.names()) {
        options.add(option.takesValue() ? name + "=" + choices(option.placeholder()) : name);
      }
    }
    return options.toString();
  }

  private static String choices(String placeholder) {
    return switch (placeholder) {
      case "SHELL" -> "bash|zsh|fish";
      case "FORMAT" -> String.join("|", Formats.NAMES);
      default -> placeholder;
    };
  }
}
