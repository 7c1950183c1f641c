package dev.setenv.shell;

import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a wrapper says of itself, in a first argument {@code --wrapper=PROTOCOL,SHELL,MODE,PLACE}.
 *
 * @param place where to resolve when nothing was typed: a directory, a configuration file, or empty
 */
public record WrapperCall(String protocol, Syntax shell, Mode mode, String place) {
  private static final String FLAG = "--wrapper=";

  private static final Map<String, String> MODES_OF_PROTOCOL_1 =
      Map.of("refresh", "edited", "survey", "project");

  private static final List<String> OLDER_PROTOCOLS = List.of("1", "2");

  /** Why the wrapper calls. */
  public enum Mode {
    /** Any command whose output is the user's to see. */
    DIRECT,
    /** A switch that the user typed. */
    TYPED,
    /** The active profile, again. */
    RELOAD,
    /** The active profile, if an edit changed it. */
    EDITED,
    /** The active profile, as it is time to fetch its values again. */
    RENEW,
    /** The profile that a new shell has inherited. */
    RESUME,
    /** A profile that the hook wants. */
    HOOK,
    /** The same in a command substitution, for which nothing is fetched. */
    PEEK,
    /** What the hook needs to know of a project. */
    PROJECT,
    /** The tables that completion works from. */
    COMPLETE;

    /** Whether nobody is waiting to be asked. */
    public boolean isUnattended() {
      return this != DIRECT && this != TYPED && this != RELOAD;
    }

    public boolean isHook() {
      return this == HOOK || this == PEEK;
    }
  }

  public static Optional<WrapperCall> parse(String argument) {
    List<String> fields = Lines.fields(argument, ',');
    if (argument.startsWith(FLAG) && fields.size() >= 4) {
      for (Mode mode : Mode.values()) {
        if (mode.name()
            .equalsIgnoreCase(MODES_OF_PROTOCOL_1.getOrDefault(fields.get(2), fields.get(2)))) {
          String protocol = fields.get(0).substring(FLAG.length());
          String place = String.join(",", fields.subList(3, fields.size()));
          Syntax shell =
              fields.get(1).equals("sh") ? Dialects.SH : Dialects.shell(fields.get(1)).orElse(null);
          return shell == null
              ? Optional.empty()
              : Optional.of(new WrapperCall(protocol, shell, mode, place));
        }
      }
    }
    return Optional.empty();
  }

  /** The dialect of the scripts that it gets. */
  public Dialect dialect() {
    return Dialects.compiledFor(shell);
  }

  /** Whether it is an older wrapper that is waiting for a script. Its other calls are as ours. */
  public boolean needsUpgrade() {
    return OLDER_PROTOCOLS.contains(protocol) && mode != Mode.DIRECT;
  }

  public boolean isNewer() {
    return !OLDER_PROTOCOLS.contains(protocol) && !protocol.equals(Installation.PROTOCOL);
  }

  /** The script that loads this release's wrapper, and does with it what was asked of the old. */
  public String upgrade(Installation installation, List<String> arguments) {
    List<String> call = new ArrayList<>();
    switch (mode) {
      case TYPED -> {
        call.add("setenv");
        call.addAll(arguments);
      }
      case RELOAD -> call.addAll(List.of("setenv", "reload"));
      case EDITED -> call.addAll(List.of("_setenv_enter", "_setenv_bring_active", "edited"));
      default -> call.add("_setenv_hook");
    }
    Scripts scripts = new Scripts(dialect());
    return scripts.reply(scripts.upgrade(installation, call));
  }
}
