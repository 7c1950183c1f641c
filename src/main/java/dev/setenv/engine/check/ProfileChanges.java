package dev.setenv.engine.check;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What happened to one profile between a revision and the work tree.
 *
 * @param state whether the profile itself was added or removed, and else whether anything changed
 * @param dismissed the secrets whose warning about a removed key was dismissed
 * @param problem why it cannot be compared; empty if it can
 */
public record ProfileChanges(
    String name,
    State state,
    List<Row> rows,
    List<Reader> gains,
    List<Reader> losses,
    List<String> dismissed,
    String problem) {
  /** What happened to a variable or to a profile. */
  public enum State {
    ADDED,
    REMOVED,
    CHANGED,
    /** Its ciphertext differs, and was not opened. */
    UNKNOWN,
    REENCRYPTED,
    SAME;

    public boolean isChange() {
      return this != REENCRYPTED && this != SAME;
    }
  }

  /**
   * A variable. With neither side, it is a locked file or a source as a whole.
   *
   * @param unread the origins of what would have to be read to compare it
   */
  public record Row(
      String name,
      State state,
      @Nullable Variable before,
      @Nullable Variable after,
      Set<Value.Origin> unread) {}

  /** A public key, and its name if it has one. */
  public record Reader(String key, @Nullable String name) {}

  /** The rows for two versions, of which one is null if it lacks the profile. */
  static List<Row> between(@Nullable ProfileVersion old, @Nullable ProfileVersion now) {
    Map<String, String> wasClosed = old == null ? Map.of() : old.closed();
    Map<String, String> isClosed = now == null ? Map.of() : now.closed();
    Map<String, Variable> was = old == null ? Map.of() : old.variables();
    Map<String, Variable> is = now == null ? Map.of() : now.variables();
    List<Row> rows = new ArrayList<>();
    for (String name : namesOf(was, is)) {
      Variable before = was.get(name);
      Variable after = is.get(name);
      State state;
      if (old == null || before == null) {
        // It may have been in a file that is no longer locked.
        state = isClosed.keySet().containsAll(wasClosed.keySet()) ? State.ADDED : State.UNKNOWN;
      } else if (now == null || after == null) {
        state = wasClosed.keySet().containsAll(isClosed.keySet()) ? State.REMOVED : State.UNKNOWN;
      } else {
        state = compare(old, before, now, after);
      }
      Set<Value.Origin> unread =
          before == null || after == null
              ? ProfileVersion.unread(wasClosed.toString(), isClosed.toString())
              : ProfileVersion.unread(before.value(), after.value());
      rows.add(new Row(name, state, shown(old, before), shown(now, after), unread));
    }
    for (String name : namesOf(wasClosed, isClosed)) {
      Set<Value.Origin> unread =
          ProfileVersion.unread(wasClosed.getOrDefault(name, ""), isClosed.getOrDefault(name, ""));
      rows.add(new Row(name, compare(wasClosed.get(name), isClosed.get(name)), null, null, unread));
    }
    if (old != null && now != null) {
      now.onlyEncryptedAgainSince(old)
          .forEach(name -> rows.add(new Row(name, State.REENCRYPTED, null, null, Set.of())));
    }
    return rows;
  }

  private static Set<String> namesOf(Map<String, ?> one, Map<String, ?> other) {
    Set<String> names = new TreeSet<>(one.keySet());
    names.addAll(other.keySet());
    return names;
  }

  private static @Nullable Variable shown(
      @Nullable ProfileVersion version, @Nullable Variable variable) {
    return version == null || variable == null ? null : version.shown(variable);
  }

  private static State compare(
      ProfileVersion old, Variable before, ProfileVersion now, Variable after) {
    State state = compare(before.value(), after.value());
    Definition was = old.written(before);
    Definition is = now.written(after);
    if (before.isSet() != after.isSet() || was.asFile() != is.asFile() || hasNewSetting(was, is)) {
      return State.CHANGED;
    }
    return state == State.SAME && !Objects.equals(ciphertext(was), ciphertext(is))
        ? State.REENCRYPTED
        : state;
  }

  private static @Nullable String ciphertext(Definition definition) {
    return definition.value() instanceof Value.Encrypted(String base64) ? base64 : null;
  }

  private static State compare(@Nullable String before, @Nullable String after) {
    if (before == null || after == null) {
      return before == null ? State.ADDED : State.REMOVED;
    } else if (before.equals(after)) {
      return State.SAME;
    }
    return ProfileVersion.uncertain(before).equals(ProfileVersion.uncertain(after))
        ? State.CHANGED
        : State.UNKNOWN;
  }

  /** Whether something beside the ciphertext differs, such as the date on which it expires. */
  private static boolean hasNewSetting(Definition before, Definition after) {
    return before.value() instanceof Value.Encrypted(String old)
        && after.value() instanceof Value.Encrypted(String now)
        && !settings(before, old).equals(settings(after, now));
  }

  private static String settings(Definition definition, String base64) {
    return definition.source().replace(base64, "").replaceAll("[\\s'\"]", "");
  }
}
