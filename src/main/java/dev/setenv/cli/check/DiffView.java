package dev.setenv.cli.check;

import dev.setenv.export.Json;
import dev.setenv.profile.Comparison;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Variable;
import dev.setenv.schema.Type;
import dev.setenv.text.Location;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Shows a comparison to people and to programs. */
final class DiffView {
  private static final int LONGEST_SHOWN_NUMBER = 5;

  private final Comparison comparison;
  private final boolean reveal;

  DiffView(Comparison comparison, boolean reveal) {
    this.comparison = comparison;
    this.reveal = reveal;
  }

  String table(boolean withSame, int width, boolean colour) {
    List<Comparison.Row> shown = rows(withSame);
    if (shown.isEmpty()) {
      return "";
    }
    List<List<String>> cells = new ArrayList<>();
    cells.add(List.of("", "", comparison.left().name(), comparison.right().name()));
    for (Comparison.Row row : shown) {
      cells.add(
          List.of(
              sign(row.state()), row.name(), cell(row.left(), reveal), cell(row.right(), reveal)));
    }
    List<String> lines = FittedTable.fit(cells, width);
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < lines.size(); at++) {
      String style = !colour ? "" : at == 0 ? "1" : style(shown.get(at - 1).state());
      text.append(
          style.isEmpty() ? lines.get(at) : "\033[" + style + "m" + lines.get(at) + "\033[0m");
    }
    return text.append('\n').toString();
  }

  /** Such as "2 changed, 1 only in dev, 5 the same". */
  String summary() {
    if (comparison.isSame()) {
      return "No differences in " + Printable.count(comparison.rows().size(), "variable");
    }
    StringJoiner parts = new StringJoiner(", ");
    for (Comparison.State state : Comparison.State.values()) {
      if (comparison.count(state) > 0) {
        parts.add(comparison.count(state) + " " + words(state));
      }
    }
    if (!comparison.locked().isEmpty()) {
      boolean onlyFiles = comparison.locked().stream().allMatch(place -> place.line() == 0);
      parts.add(
          Printable.count(comparison.locked().size(), onlyFiles ? "locked file" : "layer")
              + " not opened");
    }
    return parts.toString();
  }

  Map<String, @Nullable Object> report(boolean withSame) {
    List<Object> variables = new ArrayList<>();
    for (Comparison.Row row : rows(withSame)) {
      variables.add(
          Json.object(
              "name", row.name(),
              "state", key(row.state()),
              "left", value(row.left(), reveal),
              "right", value(row.right(), reveal)));
    }
    return Json.object(
        "left", comparison.left().name(),
        "right", comparison.right().name(),
        "same", comparison.isSame(),
        "summary", counts(),
        "variables", variables,
        "locked", comparison.locked().stream().map(Location::toString).toList());
  }

  Map<String, Integer> counts() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Comparison.State state : Comparison.State.values()) {
      counts.put(key(state), comparison.count(state));
    }
    return counts;
  }

  private List<Comparison.Row> rows(boolean withSame) {
    return comparison.rows().stream()
        .filter(row -> withSame || row.state() != Comparison.State.SAME)
        .toList();
  }

  static String cell(@Nullable Variable variable, boolean reveal) {
    if (variable == null) {
      return "";
    } else if (!variable.isSet()) {
      return "(unset)";
    }
    String value = shown(variable, reveal);
    // Else a difference in the space round a value could not be seen.
    return value.isEmpty() || !value.equals(value.strip()) ? '"' + value + '"' : value;
  }

  static @Nullable String value(@Nullable Variable variable, boolean reveal) {
    return variable == null || !variable.isSet() ? null : shown(variable, reveal);
  }

  private static String shown(Variable variable, boolean reveal) {
    String value = variable.shown(reveal);
    boolean placeholder =
        !variable.evaluated() && variable.definition().value().origin().isExternal();
    boolean harmless =
        value.isEmpty()
            || Type.flag(value).isPresent()
            || (value.length() <= LONGEST_SHOWN_NUMBER && Type.number(value).isPresent());
    return reveal || placeholder || harmless ? value : Mask.TEXT;
  }

  private String words(Comparison.State state) {
    return switch (state) {
      case CHANGED -> "changed";
      case ONLY_LEFT -> "only in " + comparison.left().name();
      case ONLY_RIGHT -> "only in " + comparison.right().name();
      case UNKNOWN -> "not compared";
      case SAME -> "the same";
    };
  }

  private static String key(Comparison.State state) {
    return state.name().toLowerCase(Locale.ROOT);
  }

  private static String sign(Comparison.State state) {
    return switch (state) {
      case CHANGED -> "~";
      case ONLY_LEFT -> "-";
      case ONLY_RIGHT -> "+";
      case UNKNOWN -> "?";
      case SAME -> "=";
    };
  }

  private static String style(Comparison.State state) {
    return switch (state) {
      case CHANGED -> "33";
      case ONLY_LEFT -> "31";
      case ONLY_RIGHT -> "32";
      case UNKNOWN, SAME -> "";
    };
  }
}
