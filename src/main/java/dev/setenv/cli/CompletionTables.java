package dev.setenv.cli;

import static java.util.Objects.requireNonNull;

import dev.setenv.cli.call.CommandSpec;
import dev.setenv.cli.call.GlobalOptions;
import dev.setenv.cli.call.Option;
import dev.setenv.export.Formats;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Names;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What {@code shell/lib/complete.sh} completes from. Of a project it tells only checked names. */
public final class CompletionTables {
  private CompletionTables() {}

  /** The script that hands over the tables; without a workspace it has no profiles. */
  public static List<String> of(@Nullable Workspace workspace) {
    StringJoiner commands = new StringJoiner("\n").add(";;" + options(GlobalOptions.class) + ";");
    for (CommandSpec spec : Commands.all()) {
      // The name of a new profile is nothing to complete.
      String places = spec.name().equals("new") ? "" : spec.words();
      commands.add(String.join(";", spec.name(), places, options(spec.type()), spec.summary()));
    }
    StringJoiner profiles = new StringJoiner("\n");
    for (String name : workspace == null ? Set.<String>of() : workspace.catalog().names()) {
      if (Names.isProfile(name)) {
        profiles.add(name + ";" + String.join(" ", variables(requireNonNull(workspace), name)));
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

  private static Set<String> variables(Workspace workspace, String profile) {
    Set<String> names = new TreeSet<>();
    try {
      for (Layer layer : workspace.planner().plan(Choice.of(profile)).layers()) {
        layer.definitions().forEach(definition -> names.add(definition.name()));
      }
    } catch (Failure expected) {
      // A broken profile is still a name to complete, for 'edit' above all.
    }
    return names;
  }
}
