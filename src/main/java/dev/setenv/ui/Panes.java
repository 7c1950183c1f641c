package dev.setenv.ui;

import dev.setenv.engine.look.ProfileViews;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Variable;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jline.utils.AttributedStyle;
import org.jspecify.annotations.Nullable;

/** Lays the browser out: profiles on the left, the chosen one's variables on the right. */
final class Panes {
  /** The heading, the detail, the message and the keys. */
  private static final int OTHER_ROWS = 4;

  private final Browsing state;
  private final int columns;
  private final int height;
  private final int left;
  private final int nameWidth;
  private final int valueWidth;

  Panes(Browsing state, int columns, int rows) {
    this.state = state;
    this.columns = columns;
    height = Math.max(1, rows - OTHER_ROWS);
    left = Math.min(Math.max(widest(state.all.names()), "Profiles".length()) + 4, columns / 3);
    int right = columns - left - " | ".length();
    nameWidth =
        Math.min(Math.max(widest(state.variables.items()), "Variables".length()) + 5, right / 2);
    valueWidth = (right - nameWidth) / (state.compared == null ? 1 : 2);
  }

  private static int widest(List<String> names) {
    return names.stream().mapToInt(Width::of).max().orElse(0);
  }

  /** All rows but the last two, which are the browser's own. */
  List<Line> lines() {
    List<Line> lines = new ArrayList<>(List.of(heading()));
    List<String> profiles = state.profiles.window(height);
    List<String> variables = state.variables.window(height);
    for (int row = 0; row < height; row++) {
      Line line = new Line();
      if (row < profiles.size()) {
        String name = profiles.get(row);
        String marks =
            (state.profiles.isAt(name) ? ">" : " ")
                + (name.equals(state.all.active()) ? "* " : "  ");
        line.cell(marks + name, left, style(state.profiles, name));
      } else {
        line.cell("", left, Line.PLAIN);
      }
      line.add(" | ", Line.FAINT);
      lines.add(row < variables.size() ? addVariable(line, variables.get(row)) : line);
    }
    lines.add(new Line().cell(state.focused().position() + "  " + detail(), columns, Line.PLAIN));
    return lines;
  }

  private Line heading() {
    Line line = new Line().cell("   Profiles", left, Line.STRONG).add(" | ", Line.FAINT);
    line.cell("   Variables", nameWidth, Line.STRONG);
    if (state.compared != null) {
      line.cell(state.all.view(state.compared).name(), valueWidth, Line.STRONG);
    }
    return line.cell(state.view().map(ProfileViews.View::name).orElse(""), valueWidth, Line.STRONG);
  }

  private Line addVariable(Line line, String name) {
    boolean here = state.inVariables && state.variables.isAt(name);
    char mark = state.compared == null ? ' ' : state.difference(name);
    AttributedStyle style = here ? Line.CHOSEN : mark == ' ' ? Line.PLAIN : Line.STRONG;
    line.cell((here ? ">" : " ") + mark + " " + name, nameWidth - 1, style).add(" ", style);
    String profile = state.profiles.current().orElse(null);
    // What looks secret on one side is one on the other.
    boolean masked =
        Stream.of(state.compared, profile)
            .anyMatch(side -> state.variable(side, name).filter(Variable::sensitive).isPresent());
    if (state.compared != null) {
      line.cell(value(state.compared, name, masked), valueWidth - 1, style).add(" ", style);
    }
    return line.cell(value(profile, name, masked), valueWidth, style);
  }

  private String value(@Nullable String profile, String name, boolean masked) {
    Variable variable = state.variable(profile, name).orElse(null);
    if (variable == null || !variable.isSet()) {
      return variable == null ? "(missing)" : "(unset)";
    }
    return masked && !state.revealed && !variable.sensitive()
        ? Mask.TEXT
        : variable.shown(state.revealed);
  }

  private AttributedStyle style(Menu menu, String item) {
    if (!menu.isAt(item)) {
      return Line.PLAIN;
    }
    return state.inVariables ? Line.STRONG : Line.CHOSEN;
  }

  private String detail() {
    ProfileViews.View view = state.view().orElse(null);
    if (view == null) {
      return state.search.text().isEmpty() ? "There is no profile" : "Nothing matches";
    }
    Variable variable = state.variables.current().map(view.variables()::get).orElse(null);
    if (state.inVariables && variable != null) {
      return variable.name() + " is set at " + state.all.source(variable);
    } else if (state.compared != null && !view.remark().startsWith("Error")) {
      return summary();
    }
    return Printable.count(view.variables().size(), "variable")
        + (view.remark().isEmpty() ? "" : "; " + view.remark());
  }

  private String summary() {
    Map<Character, Integer> counts = new HashMap<>();
    state.variables.items().forEach(name -> counts.merge(state.difference(name), 1, Integer::sum));
    return String.format(
        Locale.ROOT,
        "%d changed, %d added, %d missing, %d the same%s",
        counts.getOrDefault('~', 0),
        counts.getOrDefault('+', 0),
        counts.getOrDefault('-', 0),
        counts.getOrDefault(' ', 0),
        counts.containsKey('?') ? ", " + counts.get('?') + " not fetched" : "");
  }
}
