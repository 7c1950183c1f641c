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
    return new DotenvQuoting(framework.orElse(null));
  }

  @Nullable Framework framework() {
    return framework;
  }

  /** What follows {@code NAME=}. Fails if the framework would lose other lines over it. */
  public String spell(String name, String value) {
    if (isPlain(value)) {
      return value;
    }
    Spelling spelling = choose(value);
    if (framework != null && Loader.of(framework).get(0).read(spelling) == null) {
      throw Failure.of(
              name
                  + " cannot be written to a dotenv file that "
                  + framework.title()
                  + " can still read")
          .advise(
              "Give it another value, or keep it out of the files: 'setenv add PROFILE KEY --secret'.");
    }
    return spelling.text();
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
    List<Loader> differing = differing(Loader.of(framework), choose(value), value);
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
                + " and setenv both read as this value; deliver it with setenv, or change it");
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
    List<LintProblem> problems = LoaderLint.of(parse(DotenvEditor.spellTemplate(value)), framework);
    return problems.stream().findFirst().map(first -> first.message().substring("A ".length()));
  }

  Spelling choose(String value) {
    if (isPlain(value)) {
      return Spelling.of("", value);
    }
    List<Loader> loaders = Loader.of(framework == null ? Framework.DOTENV : framework);
    Spelling spelling = agreed(loaders, value);
    if (spelling == null && framework == Framework.RAILS) {
      spelling = agreed(List.of(Loader.RUBY_2), value);
    }
    if (spelling != null) {
      return spelling;
    }
    boolean expands = framework != null && framework != Framework.DOTENV;
    if (!expands && !value.contains("'") && !value.contains("\r") && !value.endsWith("\\")) {
      return Spelling.of("'", value);
    }
    // Some loaders take \\" for an open string, and would read on into the next lines.
    return new Spelling("\"", oneLine(escaped(value)), value.endsWith("\\") ? "#\"" : "");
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
      if (differing(loaders, spelling, value).isEmpty() && readsHere(spelling, value)) {
        return spelling;
      }
    }
    return null;
  }

  static List<Loader> differing(List<Loader> loaders, Spelling spelling, String value) {
    List<Loader> differing = new ArrayList<>();
    for (Loader loader : loaders) {
      if (!value.equals(loader.read(spelling))) {
        differing.add(loader);
      }
    }
    return differing;
  }

  private static boolean readsHere(Spelling spelling, String value) {
    List<Statement> statements = parse(spelling.text()).statements();
    return statements.size() == 1
        && statements.get(0) instanceof Statement.Assignment assignment
        && assignment.quote().equals(spelling.quote())
        && assignment.doubt().isEmpty()
        && assignment.definition().value() instanceof Value.Literal literal
        && literal.text().equals(value);
  }

  static Dotenv parse(String spelled) {
    return Dotenv.parse(TextFile.of(Path.of(".env"), "A=" + spelled));
  }

  private static String escaped(String value) {
    return value.replace("\\", "\\\\").replace("\"", "\\\"").replace("$", "\\$");
  }

  private static String oneLine(String text) {
    return text.replace("\r", "\\r").replace("\n", "\\n");
  }

  /** Every reader takes these as they are. {@code NAME==} could pass for the end of base64. */
  private static boolean isPlain(String value) {
    for (int at = 0; at < value.length(); at++) {
      if (!Names.continuesVariable(value.charAt(at)) && "-./:@%+,=".indexOf(value.charAt(at)) < 0) {
        return false;
      }
    }
    return !value.equals("=");
  }
}
