package dev.setenv.dotenv;

import dev.setenv.framework.Framework;
import dev.setenv.framework.Loader;
import dev.setenv.framework.Spelling;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Names;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Spells a value so that it reads back as itself: always here, and wherever a spelling allows it in
 * the project's framework too. With no framework known, that is npm's dotenv and python-dotenv.
 */
public final class DotenvQuoting {
  /** For a file whose reader is not known. */
  public static final DotenvQuoting COMMON = new DotenvQuoting(null);

  private final @Nullable Framework framework;

  private DotenvQuoting(@Nullable Framework framework) {
    this.framework = framework;
  }

  public static DotenvQuoting of(Optional<Framework> framework) {
    return framework.isEmpty() || framework.get().loaders().isEmpty()
        ? COMMON
        : new DotenvQuoting(framework.get());
  }

  /** The loaders that may read the file. Older releases of a framework are only tried for. */
  List<Loader> readers() {
    if (framework == null) {
      return Loader.COMMON;
    }
    List<Loader> loaders = framework.loaders();
    return framework.has(Framework.Trait.UNKNOWN_PARSER) ? loaders : loaders.subList(0, 1);
  }

  /** What follows {@code NAME=}. Fails if the framework would lose other lines over it. */
  public String spell(String name, String value) {
    if (isPlain(value)) {
      return value;
    }
    Spelling spelling = choose(value);
    if (framework != null && readers().getFirst().read(spelling) == null) {
      throw unfit(name, framework);
    }
    return spelling.text();
  }

  /**
   * The same for a file that setenv too reads in the framework's dialect. A spelling that only the
   * framework understands will do there, and one that it misreads would lose the value.
   */
  static String spellFor(Framework dialect, String name, String value) {
    List<Spelling> spellings = new ArrayList<>(List.of(new DotenvQuoting(dialect).choose(value)));
    for (String text : List.of(value, value.replace("$", "\\$"))) {
      for (String quote : List.of("'", "`", "\"", "")) {
        spellings.add(Spelling.of(quote, text));
      }
    }
    for (Spelling spelling : spellings) {
      if (readsAs(value, spelling, dialect)) {
        return spelling.text();
      }
    }
    throw unfit(name, dialect);
  }

  private static Failure unfit(String name, Framework framework) {
    return Failure.of(
            name + " has a value that " + framework.title() + " cannot read from a dotenv file")
        .advise("Choose another value, or keep this one out of the .env files:")
        .advise("  setenv add PROFILE " + name + " --secret");
  }

  /** {@code NAME=value} with its newline. */
  public String line(String name, String value) {
    return name + "=" + spell(name, value) + "\n";
  }

  /** Who will read {@link #spell}'s text as another value, in words that follow the name. */
  public Optional<String> caution(String value) {
    if (isPlain(value)) {
      return Optional.empty();
    }
    List<Loader> differing = differing(readers(), choose(value), value);
    if (differing.isEmpty()) {
      return Optional.empty();
    }
    String names = Loader.names(differing);
    return Optional.of(
        framework == null
            ? "would be read differently by "
                + names
                + "; if the project uses one of these, set framework under [project]"
            : "has no quoting that "
                + names
                + " and setenv both read as this value; pass it with 'setenv run', or change it");
  }

  /**
   * The same for a literal or a template. Only a known framework is expected to follow references.
   */
  public Optional<String> caution(Value value) {
    if (value instanceof Value.Literal literal) {
      return caution(literal.text());
    } else if (framework == null) {
      return Optional.empty();
    }
    List<LintProblem> problems =
        LoaderLint.of(parse(DotenvEditor.spellTemplate(value), null), framework);
    return problems.stream().findFirst().map(first -> first.message().substring("A ".length()));
  }

  Spelling choose(String value) {
    if (isPlain(value)) {
      return Spelling.of("", value);
    }
    Spelling spelling = agreed((framework == null ? Framework.DOTENV : framework).loaders(), value);
    if (spelling == null && framework != null) {
      spelling = agreed(readers(), value);
    }
    if (spelling != null) {
      return spelling;
    }
    boolean expands = framework != null && !framework.has(Framework.Trait.UNKNOWN_PARSER);
    if (!expands && !value.contains("'") && !value.contains("\r") && !value.endsWith("\\")) {
      return Spelling.of("'", value);
    }
    // Some loaders take \\" for an open string, and would read on into the next lines.
    return Spelling.of("\"", oneLine(escaped(value)))
        .withComment(value.endsWith("\\") ? "#\"" : "");
  }

  /** The first spelling, from the plainest on, that setenv and all these loaders read alike. */
  private static @Nullable Spelling agreed(List<Loader> loaders, String value) {
    String dollars = value.replace("$", "\\$");
    for (Spelling spelling :
        List.of(
            Spelling.of("'", value),
            Spelling.of("\"", oneLine(value)),
            Spelling.of("\"", value.replace("\r", "\\r")),
            Spelling.of("", value),
            Spelling.of("\"", oneLine(dollars)),
            Spelling.of("\"", dollars.replace("\r", "\\r")),
            Spelling.of("\"", oneLine(escaped(value))),
            Spelling.of("\"", oneLine(escaped(value).replace("\\$(", "$("))),
            Spelling.of("", dollars),
            Spelling.of("`", value))) {
      if (differing(loaders, spelling, value).isEmpty() && readsAs(value, spelling, null)) {
        return spelling;
      }
    }
    return null;
  }

  private static List<Loader> differing(List<Loader> loaders, Spelling spelling, String value) {
    List<Loader> differing = new ArrayList<>();
    for (Loader loader : loaders) {
      if (!value.equals(loader.read(spelling))) {
        differing.add(loader);
      }
    }
    return differing;
  }

  private static boolean readsAs(String value, Spelling spelling, @Nullable Framework dialect) {
    List<Statement> statements = parse(spelling.text(), dialect).statements();
    return statements.size() == 1
        && statements.get(0) instanceof Statement.Assignment assignment
        && assignment.quote().equals(spelling.quote())
        && assignment.doubt().isEmpty()
        && assignment.definition().value() instanceof Value.Literal literal
        && literal.text().equals(value);
  }

  private static Dotenv parse(String spelled, @Nullable Framework dialect) {
    return Dotenv.parse(TextFile.of(Path.of(".env"), "A=" + spelled), dialect);
  }

  private static String escaped(String value) {
    return value.replace("\\", "\\\\").replace("\"", "\\\"").replace("$", "\\$");
  }

  private static String oneLine(String text) {
    return text.replace("\r", "\\r").replace("\n", "\\n");
  }

  /** Every reader takes these as they are. {@code NAME==} could pass for the end of base64. */
  static boolean isPlain(String value) {
    for (int at = 0; at < value.length(); at++) {
      if (!Names.continuesVariable(value.charAt(at)) && "-./:@%+,=".indexOf(value.charAt(at)) < 0) {
        return false;
      }
    }
    return !value.equals("=");
  }
}
