package dev.setenv.dotenv;

import dev.setenv.io.TextFile;
import dev.setenv.profile.Checkout;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Resolver;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A parsed dotenv file. One parse serves resolving, editing, linting and formatting. */
public record Dotenv(TextFile file, List<Statement> statements) {
  /** Parses any text; faults are among the statements. */
  public static Dotenv parse(TextFile file) {
    return new Dotenv(file, new DotenvParser(file.path(), file.text()).statements());
  }

  /** Parses what a program printed, in which a {@code $} is only itself. */
  public static Dotenv parseWithoutReferences(TextFile file) {
    return new Dotenv(file, new DotenvParser(file.path(), file.text(), false).statements());
  }

  /** The file's definitions. Fails if a line is broken. */
  public Layer layer() {
    List<Definition> definitions = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    for (Statement statement : statements) {
      if (statement instanceof Statement.Assignment assignment) {
        definitions.add(assignment.definition());
        if (!assignment.doubt().isEmpty()) {
          warnings.add(new Warning(assignment.definition().location(), assignment.doubt()));
        }
      } else if (statement instanceof Statement.Skipped skipped) {
        Location location = new Location(file.path(), skipped.span().line());
        warnings.add(new Warning(location, skipped.problem()));
      } else if (statement instanceof Statement.Broken broken) {
        throw broken.failure();
      }
    }
    return new Layer(file.path(), definitions, warnings, null);
  }

  /** The first line that sets nothing and is no comment, as its warning. */
  public Optional<Warning> firstSkipped() {
    for (Statement statement : statements) {
      if (statement instanceof Statement.Skipped skipped) {
        Location location = new Location(file.path(), skipped.span().line());
        return Optional.of(new Warning(location, skipped.problem()));
      }
    }
    return Optional.empty();
  }

  /** The file resolved by itself. */
  public Resolved resolve(Map<String, String> environment) {
    Plan plan = new Plan(new Choice(List.of()), List.of(layer()), ProfileOptions.NONE, false);
    return new Resolver(environment, Set.of(), Checkout.NONE).resolve(plan);
  }

  /** A statement as it is written, with its line ending. */
  public String textOf(Statement statement) {
    return file.text().substring(statement.span().start(), statement.span().end());
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
