package dev.setenv.ui;

import java.util.List;
import java.util.Optional;

/** A list with one item under the cursor, seen through a window that follows it. */
final class Menu {
  private List<String> items = List.of();
  private int cursor;
  private int top;
  private int height = 1;

  List<String> items() {
    return items;
  }

  Optional<String> current() {
    return items.isEmpty() ? Optional.empty() : Optional.of(items.get(cursor));
  }

  /** Replaces the items. The cursor stays on its item if that is still there. */
  void show(List<String> others) {
    String was = current().orElse("");
    items = others;
    select(was);
  }

  void select(String item) {
    cursor = Math.max(0, items.indexOf(item));
  }

  /** Moves for a key that means a move, and says whether it did. */
  boolean press(Keystroke.Kind key) {
    int step =
        switch (key) {
          case UP -> -1;
          case DOWN -> 1;
          case PAGE_UP -> -height;
          case PAGE_DOWN -> height;
          default -> 0;
        };
    move(step);
    return step != 0;
  }

  void move(int step) {
    cursor = Math.max(0, Math.min(items.size() - 1, cursor + step));
  }

  /** The items that are in view in a window of some height. */
  List<String> window(int rows) {
    height = Math.max(1, rows);
    top = Math.min(Math.max(top, cursor - height + 1), cursor);
    top = Math.max(0, Math.min(top, items.size() - height));
    return items.subList(top, Math.min(items.size(), top + height));
  }

  boolean isAt(String item) {
    return current().equals(Optional.of(item));
  }

  /** Such as "3/12". */
  String position() {
    return (items.isEmpty() ? 0 : cursor + 1) + "/" + items.size();
  }
}
