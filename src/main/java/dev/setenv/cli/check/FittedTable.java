package dev.setenv.cli.check;

import dev.setenv.cli.call.Console;
import dev.setenv.io.Programs;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import dev.setenv.ui.Width;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Lays out a table no wider than the terminal. A long cell is folded, so nothing is cut off. */
final class FittedTable {
  private static final int GAP = 2;
  private static final int NARROWEST = 4;
  private static final int USUAL_WIDTH = 80;

  private FittedTable() {}

  /** What {@code COLUMNS} says, else the terminal's width; a pipe has no limit. */
  static int available(Console console) {
    int given = count(console.environment().getOrDefault("COLUMNS", ""));
    if (given > 0 || !console.out().isTerminal()) {
      return given > 0 ? given : Integer.MAX_VALUE;
    }
    // stty asks about its input, so it reads our output and answers on its error stream.
    ProcessBuilder stty =
        Programs.shell("command -p stty size <&1 >&2", List.of(), Map.of())
            .redirectOutput(ProcessBuilder.Redirect.INHERIT);
    try (InputStream answer = stty.start().getErrorStream()) {
      String size = Utf8.decode(answer.readAllBytes()).strip();
      int columns = count(size.substring(size.indexOf(' ') + 1));
      return columns > 0 ? columns : USUAL_WIDTH;
    } catch (IOException e) {
      return USUAL_WIDTH;
    }
  }

  /** The text of each row: one line or several, each with its newline. */
  static List<String> fit(List<List<String>> rows, int available) {
    int[] widths = widths(rows, available);
    List<String> fitted = new ArrayList<>();
    for (List<String> row : rows) {
      List<List<String>> cells = new ArrayList<>();
      int height = 0;
      for (int column = 0; column < widths.length; column++) {
        cells.add(fold(Printable.line(row.get(column)), widths[column]));
        height = Math.max(height, cells.get(column).size());
      }
      StringBuilder text = new StringBuilder();
      for (int at = 0; at < height; at++) {
        text.append(line(cells, at, widths)).append('\n');
      }
      fitted.add(text.toString());
    }
    return fitted;
  }

  private static String line(List<List<String>> cells, int at, int[] widths) {
    StringBuilder line = new StringBuilder();
    int padding = 0;
    for (int column = 0; column < widths.length; column++) {
      String piece = at < cells.get(column).size() ? cells.get(column).get(at) : "";
      if (!piece.isEmpty()) {
        line.append(" ".repeat(padding)).append(piece);
        padding = 0;
      }
      padding += widths[column] - Width.of(piece) + GAP;
    }
    return line.toString();
  }

  /** Takes from the widest column until the table fits. */
  private static int[] widths(List<List<String>> rows, int available) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], Width.of(Printable.line(row.get(column))));
      }
    }
    int total = Arrays.stream(widths).sum() + GAP * (widths.length - 1);
    for (; total > available; total--) {
      int widest = 0;
      for (int column = 1; column < widths.length; column++) {
        widest = widths[column] >= widths[widest] ? column : widest;
      }
      if (widths[widest] <= NARROWEST) {
        break;
      }
      widths[widest]--;
    }
    return widths;
  }

  private static List<String> fold(String cell, int width) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    int used = 0;
    for (int at = 0; at < cell.length(); at = cell.offsetByCodePoints(at, 1)) {
      int next = Width.of(Character.toString(cell.codePointAt(at)));
      if (used + next > width) {
        pieces.add(cell.substring(start, at));
        start = at;
        used = 0;
      }
      used += next;
    }
    pieces.add(cell.substring(start));
    return pieces;
  }

  private static int count(String text) {
    return text.matches("[0-9]{1,6}") ? Integer.parseInt(text) : 0;
  }
}
