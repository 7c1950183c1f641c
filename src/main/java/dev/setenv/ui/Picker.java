package dev.setenv.ui;

import dev.setenv.text.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Lets the user choose one name from a list, by arrow keys or by typing part of it. */
public final class Picker {
  /** The exit status of a command whose user backed out, as after Ctrl-C. */
  public static final int CANCELLED = 130;

  private final String title;
  private final List<String> names;
  private final String active;
  private final Menu menu = new Menu();
  private final Field search = new Field("");

  private Picker(String title, List<String> names, String active) {
    this.title = title;
    this.names = names;
    this.active = active;
    menu.show(names);
    menu.select(active);
  }

  /** Whether the terminal is of a kind that can be drawn on. */
  public static boolean canDraw(Map<String, String> environment) {
    return !List.of("", "dumb").contains(Screen.type(environment));
  }

  /** The name that the user chose; none after Escape or Ctrl-C. */
  public static Optional<String> choose(
      Map<String, String> environment,
      Consumer<String> err,
      String title,
      List<String> names,
      String active) {
    if (names.isEmpty()) {
      throw Failure.of("There is no profile to choose from").advise("'setenv new NAME' makes one.");
    }
    try (Screen screen = Screen.open(environment, err)) {
      return new Picker(title, names, active).run(screen);
    }
  }

  private Optional<String> run(Screen screen) {
    while (true) {
      screen.draw(lines(screen.columns(), screen.rows()));
      Keystroke key = screen.read();
      if (key.kind() == Keystroke.Kind.ESCAPE || key.kind() == Keystroke.Kind.INTERRUPT) {
        return Optional.empty();
      } else if (key.kind() == Keystroke.Kind.ENTER && menu.current().isPresent()) {
        return menu.current();
      }
      String before = search.text();
      menu.press(key.kind());
      search.press(key);
      if (!search.text().equals(before)) {
        menu.show(names.stream().filter(search::matches).toList());
        // Typing "prod" is to choose prod, and not preprod.
        menu.select(search.text());
      }
    }
  }

  private List<Line> lines(int columns, int rows) {
    List<Line> lines = new ArrayList<>();
    lines.add(search.line(title + ": ", columns));
    for (String name : menu.window(rows - 2)) {
      String marks = (menu.isAt(name) ? ">" : " ") + (name.equals(active) ? "* " : "  ");
      lines.add(Line.of(marks + name, menu.isAt(name) ? Line.CHOSEN : Line.PLAIN));
    }
    lines.add(Line.of(menu.position() + "  type to search  Enter choose  Esc cancel", Line.FAINT));
    return lines;
  }
}
