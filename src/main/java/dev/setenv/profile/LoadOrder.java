package dev.setenv.profile;

import dev.setenv.text.Lines;
import java.util.List;
import java.util.Set;

/**
 * How a loader stacks the dotenv files of a mode.
 *
 * @param local where {@code .env.local} lies
 * @param withoutLocal the profiles for which the loader skips {@code .env.local}
 * @param modes those that it knows even with no file, the everyday one first
 * @param modeVariable the variable that tells it the mode, or empty
 */
public record LoadOrder(
    Local local,
    Set<String> withoutLocal,
    List<String> modes,
    String modeVariable,
    OtherModes otherModes) {
  /** Where {@code .env.local} lies. */
  public enum Local {
    UNDER_MODE,
    OVER_MODE,
    /** The loader reads one file: the mode's if there is one, else {@code .env}. */
    NONE
  }

  /** How the loader can be given a mode that it does not know, such as staging. */
  public enum OtherModes {
    NONE,
    BY_OPTION,
    BY_VARIABLE
  }

  /** setenv's own order. A test suite could wipe the database that {@code .env.local} names. */
  public static final LoadOrder OWN =
      new LoadOrder(
          Local.OVER_MODE,
          Set.of("prod", "production", "test", "testing"),
          List.of(),
          "",
          OtherModes.NONE);

  /** An order whose modes are development, test and production. */
  public static LoadOrder usual(
      Local local, Set<String> withoutLocal, String modeVariable, OtherModes otherModes) {
    List<String> modes = List.of("development", "test", "production");
    return new LoadOrder(local, withoutLocal, modes, modeVariable, otherModes);
  }

  /** Whether no loader prescribes it. */
  @SuppressWarnings("ReferenceEquality") // A record's equals is slow to start.
  boolean isOwn() {
    return this == OWN;
  }

  public boolean readsOneFile() {
    return local == Local.NONE;
  }

  /** Whether the loader reads a file of this name in any mode. With no modes, only .env is. */
  public boolean loads(String fileName) {
    if (modes.isEmpty() || !fileName.startsWith(".env.")) {
      return fileName.equals(".env");
    }
    List<String> words = Lines.fields(fileName.substring(".env.".length()), '.');
    String mode = words.getFirst();
    boolean known = modes.contains(mode) || (otherModes != OtherModes.NONE && !mode.equals("base"));
    return words.size() == 1
        ? known || mode.equals("local")
        : known && !readsOneFile() && words.equals(List.of(mode, "local"));
  }
}
