package dev.setenv.framework;

import dev.setenv.text.Lines;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The other programs that read dotenv files. The tests hold what is said of them to the real ones.
 */
public enum Loader {
  NPM("npm's dotenv", ""),
  PYTHON("python-dotenv", "{} :-"),
  VITE("Vite", "$ {} :- - :+ +"),
  NEXT("Next.js", "$ {} :-"),
  SYMFONY("Symfony", "$ {} :- :="),
  VITE_7("Vite 7", "$ {} :- - :+ +"),
  NUXT("Nuxt", "$ {}"),
  EXPO("Expo", "$ {}"),
  REACT_SCRIPTS("Create React App", "$ {}"),
  PHP("Laravel", "{}"),
  RUBY_2("Rails with dotenv 2.4", "$ {}"),
  /** Going by its source: the tests have only the older one. */
  RUBY_3("Rails with dotenv 3", "$ {}"),
  COMPOSE("Docker Compose", "$ {} :- - :+ + :? ?");

  /** The reading of a value that depends on more than its text. No value can hold a NUL. */
  public static final String EXPANDS = "\0";

  private final String title;

  /** The references that it knows: {@code $} for unbraced, {@code {}}, and the operators. */
  private final String forms;

  Loader(String title, String forms) {
    this.title = title;
    this.forms = forms;
  }

  /** Those that may read a project's files: all, if nothing is known. */
  public static List<Loader> of(@Nullable Framework framework) {
    return framework == null || framework.loaders().isEmpty()
        ? List.of(NPM, PYTHON, VITE, NEXT, SYMFONY, PHP, RUBY_2, RUBY_3, COMPOSE)
        : framework == Framework.RAILS
            ? List.of(RUBY_2, RUBY_3)
            : framework.loaders().subList(0, framework == Framework.DOTENV ? 2 : 1);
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
        .replace(RUBY_2.title + ", " + RUBY_3.title, "Rails")
        .replace(RUBY_2.title + " and " + RUBY_3.title, "Rails");
  }

  public boolean knows(String form) {
    return Lines.words(forms, ' ').contains(form);
  }

  /** Whether it takes {@code NAME: value}. */
  public boolean takesColon() {
    return this != PYTHON && this != SYMFONY && this != PHP;
  }

  /** The value that it gives, or {@link #EXPANDS}; null if it rejects the line or reads past it. */
  public @Nullable String read(Spelling written) {
    return switch (this) {
      case NPM -> NodeLoaders.dotenv(written);
      case VITE, VITE_7, NUXT, EXPO, REACT_SCRIPTS -> NodeLoaders.vite(written);
      case NEXT -> NodeLoaders.next(written);
      case SYMFONY -> PhpLoaders.symfony(written);
      case PHP -> PhpLoaders.laravel(written);
      case PYTHON -> OtherLoaders.python(written);
      case RUBY_2 -> OtherLoaders.ruby(written, false);
      case RUBY_3 -> OtherLoaders.ruby(written, true);
      case COMPOSE -> OtherLoaders.compose(written);
    };
  }
}
