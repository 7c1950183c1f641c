package dev.setenv.engine.check;

import dev.setenv.profile.Definition;
import dev.setenv.schema.Schema;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Something that {@code validate} has to say. Its message quotes no value.
 *
 * @param check the check that found it, by the name that JSON reports give it
 * @param variable the variable that it is about, if there is one
 */
public record Finding(
    Level level,
    String check,
    @Nullable Location location,
    @Nullable String variable,
    String message) {
  private static final Location NOWHERE = new Location(Path.of(""), 0);

  /** Only an error fails the command. */
  public enum Level {
    ERROR,
    WARNING,
    UNCHECKED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** By level, file and line. Comparator.comparing would make its classes anew at each start. */
  static int compare(Finding one, Finding other) {
    Location here = Objects.requireNonNullElse(one.location(), NOWHERE);
    Location there = Objects.requireNonNullElse(other.location(), NOWHERE);
    int order = one.level().compareTo(other.level());
    order = order != 0 ? order : here.file().toString().compareTo(there.file().toString());
    return order != 0 ? order : Integer.compare(here.line(), there.line());
  }

  static Finding of(Level level, String check, Schema.Problem problem) {
    // In quotes, since the report goes on with the profiles.
    String command = problem.command().isEmpty() ? "" : ". Run '" + problem.command() + "'";
    String message = problem.name() + " " + problem.message() + command;
    return new Finding(level, check, problem.location(), problem.name(), message);
  }

  static Finding about(Level level, String check, Definition definition, String message) {
    return of(level, check, new Schema.Problem(definition.name(), definition.location(), message));
  }

  static Finding of(Failure failure) {
    // The advice is kept, on the same line: it often holds the suggestion.
    List<String> lines = failure.describe().lines().toList();
    StringJoiner message = new StringJoiner(" ", failure.problem() + ". ", "");
    message.setEmptyValue(failure.problem());
    lines.stream().skip(1).filter(line -> !line.startsWith(" ")).forEach(message::add);
    return new Finding(
        Level.ERROR, "read", failure.location().orElse(null), null, message.toString());
  }
}
