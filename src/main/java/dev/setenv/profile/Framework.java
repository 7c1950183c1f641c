package dev.setenv.profile;

import java.util.Optional;

/** A program that loads a project's dotenv files by itself: {@code [project] framework}. */
public enum Framework {
  VITE("vite", "Vite"),
  NEXT("next", "Next.js"),
  SYMFONY("symfony", "Symfony"),
  RAILS("rails", "Rails"),
  LARAVEL("laravel", "Laravel"),
  COMPOSE("compose", "Docker Compose"),
  /** Any other program that loads its own files. */
  DOTENV("dotenv", "the project's dotenv library");

  private final String key;
  private final String title;

  Framework(String key, String title) {
    this.key = key;
    this.title = title;
  }

  public static Optional<Framework> named(String key) {
    for (Framework framework : values()) {
      if (framework.key.equals(key)) {
        return Optional.of(framework);
      }
    }
    return Optional.empty();
  }

  /** Its name in {@code .setenv.toml}. */
  public String key() {
    return key;
  }

  /** Whether {@code .env} and the modes' files are shared, and only {@code .local} ones are not. */
  public boolean commitsItsFiles() {
    return stacksFiles();
  }

  /** Whether it puts the variable into the code that it builds for the browser. */
  public boolean bundles(String name) {
    return (this == VITE && name.startsWith("VITE_"))
        || (this == NEXT && name.startsWith("NEXT_PUBLIC_"));
  }

  /** Whether it is known to load {@code .env} in every mode, with that mode's file over it. */
  public boolean stacksFiles() {
    return this == VITE || this == NEXT || this == SYMFONY || this == RAILS;
  }

  /** Its name in the middle of a sentence. */
  public String title() {
    return title;
  }
}
