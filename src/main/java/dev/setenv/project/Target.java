package dev.setenv.project;

import dev.setenv.home.StoredRows;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of a file that was written from a profile.
 *
 * @param name its path from the project's root
 * @param hash of the content as written or last saved; empty if another tool or machine wrote it
 * @param original the backup of the hand-written file that it displaced, or empty
 */
public record Target(
    String name, String profile, NamedBy namedBy, String hash, Source source, String original) {

  /** Who made the file a target. */
  public enum NamedBy {
    PROJECT,
    PROFILE,
    OPTION
  }

  /**
   * Where the content came from.
   *
   * @param file the file that was copied; null if the profile was resolved
   * @param hash of that file, or of all definitions in the profile's layers
   * @param values for a resolved profile, a short hash of each variable
   * @param confidential whether a value is nowhere else on disk in the clear
   * @param mainCheckout whether a worktree was told to read the main checkout
   */
  public record Source(
      @Nullable Path file,
      String hash,
      Map<String, String> values,
      boolean confidential,
      boolean mainCheckout) {

    public static Source copy(Path file, String hash) {
      return new Source(file, hash, Map.of(), false, false);
    }
  }

  public Target withContent(String newHash, Source newSource) {
    return new Target(name, profile, namedBy, newHash, newSource, original);
  }

  public Target withOriginal(String backup) {
    return new Target(name, profile, namedBy, hash, source, backup);
  }

  /** One row for the target, and one for each variable. */
  public void addTo(StoredRows rows) {
    rows.add(
        "target",
        name,
        profile,
        namedBy.name().toLowerCase(Locale.ROOT),
        hash,
        Objects.toString(source.file(), ""),
        source.hash(),
        source.confidential(),
        source.mainCheckout(),
        original);
    source.values().forEach((variable, short256) -> rows.add("value", name, variable, short256));
  }

  /** The targets among some rows, by name. */
  public static Map<String, Target> allIn(StoredRows rows) {
    Map<String, Map<String, String>> values = new HashMap<>();
    for (List<String> row : rows.of("value", 3)) {
      values.computeIfAbsent(row.get(0), name -> new TreeMap<>()).put(row.get(1), row.get(2));
    }
    Map<String, Target> targets = new TreeMap<>();
    for (List<String> row : rows.of("target", 9)) {
      try {
        Source source =
            new Source(
                row.get(4).isEmpty() ? null : Path.of(row.get(4)),
                row.get(5),
                values.getOrDefault(row.get(0), Map.of()),
                Boolean.parseBoolean(row.get(6)),
                Boolean.parseBoolean(row.get(7)));
        NamedBy namedBy = NamedBy.valueOf(row.get(2).toUpperCase(Locale.ROOT));
        targets.put(
            row.get(0),
            new Target(row.get(0), row.get(1), namedBy, row.get(3), source, row.get(8)));
      } catch (IllegalArgumentException e) {
        throw rows.damaged().causedBy(e);
      }
    }
    return targets;
  }
}
