package dev.setenv.framework;

import static dev.setenv.framework.References.Habit.EXPANDS_ENVIRONMENT;
import static dev.setenv.framework.References.Habit.KEEPS_UNSET;
import static dev.setenv.framework.References.Habit.NEEDS_DEFAULT;
import static dev.setenv.framework.References.Habit.NESTS;
import static dev.setenv.framework.References.Habit.PREFERS_DEFAULT;
import static dev.setenv.framework.References.Habit.RESCANS;
import static dev.setenv.framework.References.Habit.STOPS_EARLY;
import static dev.setenv.framework.References.Sight.ALL;
import static dev.setenv.framework.References.Sight.LINES_ABOVE_AND_HIGHER;
import static dev.setenv.framework.References.Sight.LINES_ABOVE_AND_LOWER;
import static dev.setenv.framework.References.Sight.OWN_FILE_AND_HIGHER;

import dev.setenv.profile.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Another program's dialect of dotenv: what it makes of one assignment. The tests compare each with
 * the real program.
 */
@SuppressWarnings("ImmutableEnumChecker") // References is unmodifiable.
public enum Loader {
  NPM("npm's dotenv", References.NONE),
  PYTHON("python-dotenv", References.of(":->-", "", LINES_ABOVE_AND_LOWER)),
  VITE("Vite", References.of(":- ->:- :+ +>:+", "", ALL, NESTS, RESCANS, STOPS_EARLY)),
  /** It parses with npm's dotenv, where its successor takes Node's own parser. */
  VITE_7("Vite 7", VITE.references),
  NEXT(
      "Next.js",
      References.of(
          ":-",
          "[}$]|:-",
          OWN_FILE_AND_HIGHER,
          NESTS,
          RESCANS,
          EXPANDS_ENVIRONMENT,
          PREFERS_DEFAULT)),
  NUXT("Nuxt", References.of(":- -", "", ALL, NESTS, KEEPS_UNSET)),
  EXPO("Expo", References.of(":- ->:-", "[.}]|:?-", ALL, RESCANS, NEEDS_DEFAULT)),
  REACT_SCRIPTS(
      "Create React App",
      References.of("", "}", OWN_FILE_AND_HIGHER, RESCANS, EXPANDS_ENVIRONMENT)),
  SYMFONY("Symfony", References.of(":-", ":[-=]", LINES_ABOVE_AND_LOWER)),
  PHP("Laravel", References.of("", "", LINES_ABOVE_AND_LOWER, KEEPS_UNSET)),
  RUBY_2("Ruby's dotenv 2.4", References.of("", "}", LINES_ABOVE_AND_HIGHER)),
  RUBY_3("Ruby's dotenv 3", RUBY_2.references),
  COMPOSE("Docker Compose", References.of(":- - :+ + :? ?", "", LINES_ABOVE_AND_LOWER, NESTS));

  /** Those to warn about where nobody knows which program reads a file. */
  public static final List<Loader> COMMON =
      List.of(NPM, PYTHON, VITE, NEXT, SYMFONY, PHP, RUBY_2, RUBY_3, COMPOSE);

  /** The reading of a value that depends on more than its text. No value can hold a NUL. */
  public static final String EXPANDS = "\0";

  private final String title;
  private final References references;

  Loader(String title, References references) {
    this.title = title;
    this.references = references;
  }

  /** "A, B and C". */
  public static String names(List<Loader> loaders) {
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < loaders.size(); i++) {
      names.append(i == 0 ? "" : i == loaders.size() - 1 ? " and " : ", ");
      names.append(loaders.get(i).title);
    }
    return names
        .toString()
        .replace(RUBY_2.title + ", " + RUBY_3.title, "Ruby's dotenv")
        .replace(RUBY_2.title + " and " + RUBY_3.title, "Ruby's dotenv");
  }

  public References references() {
    return references;
  }

  /** Whether it changes this value in the environment, if one of its files has the name too. */
  public boolean altersExported(String value) {
    if (!references.has(EXPANDS_ENVIRONMENT) || !value.contains("$")) {
      return false;
    }
    String line = value.replace('\n', ' ') + " ";
    return !line.equals(read(Spelling.of("'", line)));
  }

  /** Whether a file may start with a byte-order mark. */
  public boolean takesMark() {
    return this != PYTHON && this != SYMFONY && !usesNodesParser();
  }

  /** Whether a CR alone ends a line. */
  public boolean takesLoneCr() {
    return this != COMPOSE && !usesNodesParser();
  }

  private boolean usesNodesParser() {
    return this == VITE || this == NUXT || this == EXPO;
  }

  /** Whether it ignores the line, and so leaves the variable unset. */
  public boolean skips(Spelling written) {
    return switch (this) {
      case VITE, EXPO -> NodeLoaders.nodeSkips(written);
      case NUXT -> NodeLoaders.nodeSkips(written) || written.name().startsWith("_");
      case REACT_SCRIPTS ->
          written.hasColon() || written.isExportedWith(' ') || written.isExportedWith('\t');
      case PYTHON -> written.hasColon();
      case NPM, VITE_7, NEXT, SYMFONY, PHP, RUBY_2, RUBY_3, COMPOSE -> false;
    };
  }

  /**
   * The text that it gives, which has {@link #EXPANDS} in it if that depends on other variables;
   * null if it rejects the line or reads past it.
   */
  public @Nullable String read(Spelling written) {
    return switch (this) {
      case NPM -> NodeLoaders.dotenv(written);
      case VITE -> NodeExpansion.vite(NodeLoaders.node(written));
      case VITE_7 -> NodeExpansion.vite(NodeLoaders.dotenv(written));
      case NEXT -> NodeExpansion.next(NodeLoaders.dotenv(written));
      case NUXT -> NodeExpansion.nuxt(NodeLoaders.node(written));
      case EXPO -> NodeExpansion.expo(NodeLoaders.node(written));
      case REACT_SCRIPTS -> NodeExpansion.reactScripts(NodeLoaders.oldDotenv(written));
      case SYMFONY -> PhpLoaders.symfony(written);
      case PHP -> PhpLoaders.phpdotenv(written);
      case PYTHON -> OtherLoaders.python(written);
      case RUBY_2 -> OtherLoaders.ruby(written, false);
      case RUBY_3 -> OtherLoaders.ruby(written, true);
      case COMPOSE -> OtherLoaders.compose(written);
    };
  }

  /** The same as a literal or a template; null if setenv cannot tell what that is. */
  public @Nullable Value value(Spelling written) {
    String text = read(written);
    if (text == null) {
      return null;
    }
    return text.contains(EXPANDS)
        ? new ReferenceReader(this).read(written)
        : new Value.Literal(text);
  }
}
