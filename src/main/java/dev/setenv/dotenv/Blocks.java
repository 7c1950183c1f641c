package dev.setenv.dotenv;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import dev.setenv.text.Suggestion;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The stretches of a dotenv file between {@code #@ name} and {@code ##}. */
public final class Blocks {
  private static final Pattern OPEN = Pattern.compile("#@[ \t]+(\\S.*)", Pattern.DOTALL);
  private static final String CLOSE = "##";

  /**
   * One block.
   *
   * @param end the offset after its closing mark, before that line's ending
   */
  public record Block(String name, int line, int start, int end, Set<String> variables) {}

  private final Dotenv dotenv;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Warning> faults = new ArrayList<>();
  private final Map<Integer, Integer> blockOfLine = new HashMap<>();

  public Blocks(Dotenv dotenv) {
    this.dotenv = dotenv;
    Block open = null;
    Map<String, Integer> seen = new HashMap<>();
    for (Statement statement : dotenv.statements()) {
      Statement.Span span = statement.span();
      String comment = statement instanceof Statement.Comment line ? line.text().strip() : "";
      Matcher opening = OPEN.matcher(comment);
      if (opening.matches()) {
        unclosed(open);
        open = new Block(opening.group(1), span.line(), span.start(), 0, new LinkedHashSet<>());
        Integer first = seen.putIfAbsent(open.name(), span.line());
        if (first != null) {
          fault(span.line(), "there is already a block '" + open.name() + "', at line " + first);
        }
      } else if (open != null && comment.equals(CLOSE)) {
        int end = Lines.end(dotenv.file().text(), span.start());
        blocks.add(new Block(open.name(), open.line(), open.start(), end, open.variables()));
        open = null;
      } else if (open != null && statement instanceof Statement.Assignment assignment) {
        open.variables().add(assignment.name());
        blockOfLine.put(span.line(), open.line());
      }
    }
    unclosed(open);
  }

  /** The blocks in their order. Fails if the marks do not pair up or a name is used twice. */
  public List<Block> all() {
    if (!faults.isEmpty()) {
      throw Failure.at(faults.get(0).location(), faults.get(0).problem())
          .advise("A block starts with '#@ name', ends with '##', and has a name of its own.");
    }
    return List.copyOf(blocks);
  }

  /** The file with one block in the last block's place. What stands between blocks stays put. */
  public Dotenv pick(String name) {
    List<Block> order = new ArrayList<>(all());
    Block picked = named(name);
    order.remove(picked);
    order.add(picked);
    String text = dotenv.file().text();
    StringBuilder moved = new StringBuilder();
    int from = 0;
    for (int i = 0; i < blocks.size(); i++) {
      moved.append(text, from, blocks.get(i).start());
      moved.append(text, order.get(i).start(), order.get(i).end());
      from = blocks.get(i).end();
    }
    return dotenv.withText(moved.append(text, from, text.length()).toString());
  }

  /** The lines after the last block that beat one of its variables. */
  public List<Warning> overrides() {
    List<Warning> overrides = new ArrayList<>();
    Block last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
    for (Statement statement : dotenv.statements()) {
      if (last != null
          && statement instanceof Statement.Assignment assignment
          && assignment.span().start() > last.end()
          && last.variables().contains(assignment.name())) {
        overrides.add(
            new Warning(
                assignment.definition().location(),
                assignment.name() + " is set again after the blocks, and that wins"));
      }
    }
    return overrides;
  }

  List<Warning> faults() {
    return faults;
  }

  /** The line that opens the block an assignment is in; 0 outside any. */
  int around(Statement.Assignment assignment) {
    return blockOfLine.getOrDefault(assignment.span().line(), 0);
  }

  private Block named(String name) {
    List<String> names = blocks.stream().map(Block::name).toList();
    if (!names.contains(name)) {
      throw Failure.of(dotenv + " has no block '" + name + "'")
          .advise(Suggestion.of(name, names))
          .advise(
              names.isEmpty()
                  ? "A block starts with '#@ name' and ends with '##'."
                  : "Its blocks: " + String.join(", ", names));
    }
    return blocks.get(names.indexOf(name));
  }

  private void unclosed(@Nullable Block open) {
    if (open != null) {
      fault(open.line(), "the block '" + open.name() + "' is never closed with ##");
    }
  }

  private void fault(int line, String problem) {
    faults.add(new Warning(new Location(dotenv.file().path(), line), problem));
  }
}
