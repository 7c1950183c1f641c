package dev.setenv.profile;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a loader stacks the dotenv files of a mode.
 *
 * @param local where {@code .env.local} lies
 * @param withoutLocal the profiles for which the loader passes over {@code .env.local}
 * @param modes those that it knows even with no file, the everyday one first
 * @param modeVariable the variable that tells it the mode, or empty
 * @param anyMode whether that variable may name other modes too
 */
public record LoadOrder(
    Local local,
    Set<String> withoutLocal,
    List<String> modes,
    String modeVariable,
    boolean anyMode) {
  /** Where {@code .env.local} lies. */
  public enum Local {
    UNDER_MODE,
    OVER_MODE,
    /** The loader reads one file: the mode's if there is one, else {@code .env}. */
    NONE
  }

  /** setenv's own order. A test suite could wipe the database that {@code .env.local} names. */
  public static final LoadOrder OWN =
      new LoadOrder(
          Local.OVER_MODE, Set.of("prod", "production", "test", "testing"), List.of(), "", false);

  public static LoadOrder of(@Nullable Framework framework) {
    if (framework == null) {
      return OWN;
    }
    List<String> usual = List.of("development", "test", "production");
    Set<String> test = Set.of("test");
    return switch (framework) {
      case VITE -> new LoadOrder(Local.UNDER_MODE, Set.of(), usual, "", false);
      // Next.js has no mode called testing, so there the caution of our own order holds.
      case NEXT ->
          new LoadOrder(Local.OVER_MODE, Set.of("test", "testing"), usual, "NODE_ENV", false);
      case RAILS -> new LoadOrder(Local.OVER_MODE, test, usual, "RAILS_ENV", true);
      case SYMFONY ->
          new LoadOrder(Local.UNDER_MODE, test, List.of("dev", "test", "prod"), "APP_ENV", true);
      case LARAVEL ->
          new LoadOrder(
              Local.NONE, Set.of(), List.of("local", "testing", "production"), "APP_ENV", true);
      case COMPOSE -> new LoadOrder(Local.NONE, Set.of(), List.of(), "", false);
      case DOTENV -> OWN;
    };
  }

  /** Whether no loader prescribes it. */
  @SuppressWarnings("ReferenceEquality") // A record's equals is slow to start.
  boolean isOwn() {
    return this == OWN;
  }

  public boolean readsOneFile() {
    return local == Local.NONE;
  }
}
