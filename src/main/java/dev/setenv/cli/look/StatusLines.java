package dev.setenv.cli.look;

import dev.setenv.cli.call.Columns;
import dev.setenv.cli.call.Invocation;
import dev.setenv.export.Json;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code status} says, gathered for people and for JSON side by side. */
final class StatusLines {
  /** How a word stands out on a terminal. */
  enum Colour {
    RED(31),
    GREEN(32),
    YELLOW(33);

    private final int code;

    Colour(int code) {
      this.code = code;
    }
  }

  private record Mark(String word, Colour colour) {}

  private final Map<Integer, Mark> marks = new HashMap<>();
  private final List<List<String>> rows = new ArrayList<>();
  private final Map<String, @Nullable Object> report = Json.object();

  /** Adds a line, unless there is nothing to say. */
  void add(String label, @Nullable String text) {
    if (text != null) {
      rows.add(List.of(label + ":", text));
    }
  }

  /** Colours a word of the line that was added last, where it stands last in it. */
  void colour(String word, Colour colour) {
    marks.put(rows.size() - 1, new Mark(word, colour));
  }

  void report(String key, @Nullable Object value) {
    report.put(key, value);
  }

  void print(Invocation invocation, boolean json) {
    if (json) {
      invocation.report(report);
    } else {
      List<String> lines = Lines.words(Columns.align(rows), '\n');
      for (int row = 0; row < lines.size(); row++) {
        Mark mark = invocation.usesColour() ? marks.get(row) : null;
        invocation
            .out()
            .exact((mark == null ? lines.get(row) : marked(lines.get(row), mark)) + "\n");
      }
    }
  }

  private static String marked(String line, Mark mark) {
    int at = line.lastIndexOf(mark.word());
    return line.substring(0, at)
        + ("\033[" + mark.colour().code + "m" + mark.word() + "\033[0m")
        + line.substring(at + mark.word().length());
  }
}
