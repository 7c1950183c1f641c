package dev.setenv.framework;

import dev.setenv.profile.LoadOrder;
import dev.setenv.profile.LoadOrder.Local;
import dev.setenv.profile.LoadOrder.OtherModes;
import dev.setenv.text.Lines;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A program that loads a project's dotenv files by itself: {@code [project] framework}.
 *
 * <p>A constant is all that setenv knows of one: how to recognise it, which files it reads and in
 * what order, who parses them, and which names it makes public. Detection takes the first constant
 * that fits, so each stands above the tools that it brings along.
 */
@SuppressWarnings("ImmutableEnumChecker") // Its lists are unmodifiable.
public enum Framework {
  LARAVEL(
      "laravel",
      "Laravel",
      List.of(Sign.of(Manifest.COMPOSER, "laravel/framework")),
      new LoadOrder(
          Local.NONE,
          Set.of(),
          List.of("local", "testing", "production"),
          "APP_ENV",
          OtherModes.BY_VARIABLE),
      List.of(Loader.PHP),
      "VITE_"),
  SYMFONY(
      "symfony",
      "Symfony",
      List.of(Sign.of(Manifest.COMPOSER, "symfony/dotenv symfony/framework-bundle")),
      new LoadOrder(
          Local.UNDER_MODE,
          Set.of("test"),
          List.of("dev", "test", "prod"),
          "APP_ENV",
          OtherModes.BY_VARIABLE),
      List.of(Loader.SYMFONY),
      "",
      Trait.FALLS_BACK_ON_DIST,
      Trait.MODE_FROM_FILES),
  RAILS(
      "rails",
      "Rails",
      List.of(Sign.of(Manifest.GEMFILE, "dotenv-rails rails+dotenv railties+dotenv")),
      LoadOrder.usual(Local.OVER_MODE, Set.of("test"), "RAILS_ENV", OtherModes.BY_VARIABLE),
      List.of(Loader.RUBY_3, Loader.RUBY_2),
      ""),
  NEXT(
      "next",
      "Next.js",
      List.of(Sign.ofTool("next", "next", "next.config.")),
      // It has no mode called testing, so there the caution of our own order holds.
      LoadOrder.usual(Local.OVER_MODE, Set.of("test", "testing"), "NODE_ENV", OtherModes.NONE),
      List.of(Loader.NEXT),
      "NEXT_PUBLIC_"),
  NUXT(
      "nuxt",
      "Nuxt",
      List.of(Sign.ofTool("nuxt", "nuxt", "nuxt.config.")),
      LoadOrder.OWN,
      List.of(Loader.NUXT),
      "NUXT_PUBLIC_ VITE_"),
  EXPO(
      "expo",
      "Expo",
      List.of(Sign.ofTool("expo", "expo", "eas.json")),
      NEXT.order,
      List.of(Loader.EXPO),
      "EXPO_PUBLIC_"),
  CREATE_REACT_APP(
      "create-react-app",
      "Create React App",
      List.of(Sign.ofTool("react-scripts", "react-scripts", "craco.config.")),
      NEXT.order,
      List.of(Loader.REACT_SCRIPTS),
      "REACT_APP_"),
  ASTRO(
      "astro",
      "Astro",
      List.of(Sign.ofTool("astro", "astro", "astro.config.")),
      LoadOrder.usual(Local.UNDER_MODE, Set.of(), "", OtherModes.BY_OPTION),
      List.of(Loader.VITE, Loader.VITE_7),
      "PUBLIC_"),
  SVELTEKIT(
      "sveltekit",
      "SvelteKit",
      List.of(Sign.ofTool("@sveltejs/kit", "svelte-kit", "svelte.config.")),
      ASTRO.order,
      ASTRO.loaders,
      "PUBLIC_ VITE_"),
  VITE(
      "vite",
      "Vite",
      List.of(Sign.ofTool("vite", "vite", "vite.config.")),
      ASTRO.order,
      ASTRO.loaders,
      "VITE_"),
  /** Any program that is told which files to load, and so may load every one. */
  DOTENV(
      "dotenv",
      "the project's dotenv library",
      List.of(Sign.of(Manifest.NPM, "dotenv-cli dotenv-flow @dotenvx/dotenvx @vue/cli-service")),
      LoadOrder.OWN,
      List.of(Loader.NPM, Loader.PYTHON),
      "",
      Trait.READS_EVERY_FILE,
      Trait.UNKNOWN_PARSER),
  /** Any other program that loads {@code .env} alone. */
  OTHER_DOTENV(
      "other-dotenv",
      "the project's dotenv library",
      List.of(
          Sign.of(Manifest.NPM, "dotenv+dotenv-expand @nestjs/config"),
          Sign.of(Manifest.PYTHON, "django-environ python-decouple"),
          Sign.of(Manifest.GO, "github.com/joho/godotenv"),
          Sign.of(Manifest.CARGO, "dotenv dotenvy"),
          Sign.of(Manifest.MAVEN, "dotenv-java spring-dotenv"),
          Sign.of(Manifest.GRADLE, "dotenv-java dotenv-kotlin spring-dotenv")),
      LoadOrder.OWN,
      List.of(),
      "",
      Trait.UNKNOWN_PARSER),
  NPM_DOTENV(
      "npm-dotenv",
      "npm's dotenv",
      List.of(Sign.of(Manifest.NPM, "dotenv")),
      LoadOrder.OWN,
      List.of(Loader.NPM),
      ""),
  PHP_DOTENV(
      "php-dotenv",
      "phpdotenv",
      List.of(Sign.of(Manifest.COMPOSER, "vlucas/phpdotenv")),
      LoadOrder.OWN,
      List.of(Loader.PHP),
      ""),
  RUBY_DOTENV(
      "ruby-dotenv",
      "Ruby's dotenv",
      List.of(Sign.of(Manifest.GEMFILE, "dotenv")),
      LoadOrder.OWN,
      RAILS.loaders,
      ""),
  PYTHON_DOTENV(
      "python-dotenv",
      "python-dotenv",
      List.of(Sign.of(Manifest.PYTHON, "python-dotenv dotenv")),
      LoadOrder.OWN,
      List.of(Loader.PYTHON),
      ""),
  COMPOSE(
      "compose",
      "Docker Compose",
      List.of(Sign.of(Manifest.COMPOSE, Manifest.APP_SERVICE)),
      // A profile's file stands in for .env, as it does with --env-file.
      new LoadOrder(Local.NONE, Set.of(), List.of(), "", OtherModes.NONE),
      List.of(Loader.COMPOSE),
      "");

  /** What few frameworks do. */
  public enum Trait {
    /** It reads {@code .env.dist} where there is no {@code .env}. */
    FALLS_BACK_ON_DIST,
    /** With no mode in the environment, it takes the one that its base files set. */
    MODE_FROM_FILES,
    READS_EVERY_FILE,
    /** Its loaders are only guesses, so its files are read in setenv's own dialect. */
    UNKNOWN_PARSER
  }

  private final String key;
  private final String title;
  private final List<Sign> signs;
  private final LoadOrder order;
  private final List<Loader> loaders;
  private final List<Trait> traits;
  private final String publicPrefixes;

  /**
   * Describes a framework.
   *
   * @param order one with no modes means that it reads {@code .env} alone
   * @param loaders its parser, then those of older releases that are still common
   * @param publicPrefixes separated by spaces
   */
  Framework(
      String key,
      String title,
      List<Sign> signs,
      LoadOrder order,
      List<Loader> loaders,
      String publicPrefixes,
      Trait... traits) {
    this.key = key;
    this.title = title;
    this.signs = signs;
    this.order = order;
    this.loaders = loaders;
    this.publicPrefixes = publicPrefixes;
    this.traits = List.of(traits);
  }

  public static Optional<Framework> named(String key) {
    for (Framework framework : values()) {
      if (framework.key.equals(key)) {
        return Optional.of(framework);
      }
    }
    return Optional.empty();
  }

  /** How a project's files are stacked: in setenv's own order, if it has no framework. */
  public static LoadOrder orderOf(@Nullable Framework framework) {
    return framework == null ? LoadOrder.OWN : framework.order;
  }

  /** Its name in {@code .setenv.toml}. */
  public String key() {
    return key;
  }

  /** Its name in the middle of a sentence. */
  public String title() {
    return title;
  }

  List<Sign> signs() {
    return signs;
  }

  public LoadOrder order() {
    return order;
  }

  public List<Loader> loaders() {
    return loaders;
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether it loads a file of this name in any of its modes. */
  public boolean reads(String fileName) {
    return has(Trait.READS_EVERY_FILE)
        || (has(Trait.FALLS_BACK_ON_DIST) && fileName.equals(".env.dist"))
        || order.loads(fileName);
  }

  public boolean readsOnlyEnv() {
    return order.modes().isEmpty() && !has(Trait.READS_EVERY_FILE);
  }

  /** The files that it loads, in the middle of a sentence. */
  public String files() {
    return readsOnlyEnv() ? ".env" : "the .env files";
  }

  /** Whether it loads {@code .env} in every mode, with that mode's file over it. */
  public boolean stacksFiles() {
    return !order.modes().isEmpty() && !order.readsOneFile();
  }

  /** Whether {@code .env} and the modes' files are shared, and only {@code .local} ones are not. */
  public boolean commitsItsFiles() {
    return stacksFiles();
  }

  /** Whether it puts the variable into the code that it builds for the browser. */
  public boolean bundles(String name) {
    return Lines.words(publicPrefixes, ' ').stream().anyMatch(name::startsWith);
  }
}
