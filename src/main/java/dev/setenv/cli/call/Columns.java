package dev.setenv.cli.call;

import dev.setenv.text.Printable;
import dev.setenv.ui.Width;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lays text out in columns. */
public final class Columns {
  /** One long cell is not to push every row's next column off the screen. */
  private static final int WIDEST = 48;

  private Columns() {}

  public static String align(List<List<String>> rows) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size() - 1; i++) {
        int width = Width.of(Printable.line(row.get(i)));
        widths.merge(i, width > WIDEST ? 0 : width, Math::max);
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        String cell = Printable.line(row.get(i));
        line.append(cell)
            .append(" ".repeat(2 + Math.max(0, widths.getOrDefault(i, 0) - Width.of(cell))));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
