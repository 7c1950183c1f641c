package dev.setenv.dotenv;

import dev.setenv.framework.Framework;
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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A parsed dotenv file. One parse serves resolving, editing, linting and formatting.
 *
 * @param dialect the framework whose reading it has; null for setenv's own
 */
public record Dotenv(TextFile file, List<Statement> statements, @Nullable Framework dialect) {
  /** Parses any text; faults are among the statements. */
  public static Dotenv parse(TextFile file) {
    return parse(file, null);
  }

  /** Parses a file as the framework does that loads it, if setenv knows how that is. */
  public static Dotenv parse(TextFile file, @Nullable Framework reader) {
    Framework dialect =
        reader == null || reader.has(Framework.Trait.UNKNOWN_PARSER) ? null : reader;
    DotenvParser parser = new DotenvParser(file.path(), file.text(), true, dialect);
    return new Dotenv(file, parser.statements(), dialect);
  }

  /** The same file with other text, in the same dialect. */
  Dotenv withText(String text) {
    return parse(file.withText(text), dialect);
  }

  /** Whether what looks like an assignment's comment is part of its value. */
  public boolean takesComment(Statement.Assignment assignment) {
    return dialect != null
        && FrameworkReading.takesComment(assignment.spelling(), dialect.loaders().getFirst());
  }

  /** Parses what a program printed, in which a {@code $} is only itself. */
  public static Dotenv parseWithoutReferences(TextFile file) {
    return new Dotenv(
        file, new DotenvParser(file.path(), file.text(), false, null).statements(), null);
  }

  /** The file's definitions. Fails if a line is broken. */
  public Layer layer() {
    List<Definition> definitions = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    if (dialect != null) {
      for (LintProblem problem : LoaderLint.ofEncoding(file, dialect)) {
        warnings.add(new Warning(new Location(file.path(), problem.line()), problem.message()));
      }
    }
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

  /** The names that would get another value if the file were read in setenv's own dialect. */
  public List<String> changedByOwnDialect() {
    Map<String, String> shapes = new HashMap<>();
    for (Definition each : layer().definitions()) {
      shapes.put(each.name(), FrameworkReading.shape(each.value()));
    }
    Map<String, String> own = new LinkedHashMap<>();
    for (Definition each : parse(file).layer().definitions()) {
      own.put(each.name(), FrameworkReading.shape(each.value()));
    }
    own.entrySet().removeAll(shapes.entrySet());
    return List.copyOf(own.keySet());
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
