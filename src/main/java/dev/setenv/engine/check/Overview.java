package dev.setenv.engine.check;

import dev.setenv.profile.Comparison;
import dev.setenv.profile.Resolved;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All profiles side by side.
 *
 * @param base the one that the others are compared with, if any is active or chosen
 * @param variables how many names the profiles have among them
 */
public record Overview(@Nullable Resolved base, List<Row> rows, int variables) {
  /** A profile, or why it cannot be read. */
  public record Row(String name, @Nullable Resolved profile, String fault) {}

  public boolean hasFaults() {
    return rows.stream().anyMatch(row -> row.profile() == null);
  }

  /** Whether any profile differs from the base, or with no base from another. */
  public boolean differs() {
    Resolved first = base;
    for (Row row : rows) {
      Resolved profile = row.profile();
      first = first == null ? profile : first;
      if (first != null && profile != null && !Comparison.of(first, profile).isSame()) {
        return true;
      }
    }
    return false;
  }

  public boolean isBase(Resolved profile) {
    return base != null && base.name().equals(profile.name());
  }

  /** How many names a profile lacks that others have. */
  public int lacking(Resolved profile) {
    return variables - profile.variables().size();
  }
}
