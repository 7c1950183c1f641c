package dev.setenv.cli.file;

import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.dotenv.Blocks;
import dev.setenv.export.Json;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.List;

/** Lists the blocks of a dotenv file, and marks the one that wins. */
public final class FileBlocksCommand extends Report {
  @Override
  public int run(Invocation invocation, List<String> words) {
    DotenvInput input = DotenvInput.one(invocation, words);
    List<Blocks.Block> blocks = new Blocks(input.dotenv()).all();
    List<List<String>> rows = new ArrayList<>();
    List<Object> report = new ArrayList<>();
    for (Blocks.Block block : blocks) {
      boolean last = rows.size() == blocks.size() - 1;
      rows.add(
          List.of(
              (last ? "  * " : "    ") + block.name(),
              "line " + block.line(),
              Printable.count(block.variables().size(), "variable")));
      report.add(
          Json.object(
              "name",
              block.name(),
              "line",
              block.line(),
              "active",
              last,
              "variables",
              block.variables()));
    }
    if (json) {
      invocation.report(report);
    } else if (blocks.isEmpty()) {
      invocation.note(
          Printable.line(input.shown())
              + " has no blocks. One starts with '#@ name' and ends with '##'.");
    } else {
      invocation.out().table(rows);
    }
    return 0;
  }
}
