package dev.setenv.cli.file;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.secret.MergedFile;
import dev.setenv.text.ThreeWay;
import java.nio.file.Path;
import java.util.List;

/** The merge driver that {@code git install merge} sets up. */
public final class GitDriverCommand implements Command {
  @Override
  public int run(Invocation invocation, List<String> words) {
    List<Path> files = words.stream().map(invocation::file).toList();
    Path file = files.getLast();
    MergedFile merged =
        invocation
            .engine()
            .gitMerge()
            .drive(file, new ThreeWay<>(files.get(0), files.get(1), files.get(2)));
    report(invocation, file, merged);
    return merged.conflicts().isEmpty() ? 0 : 1;
  }

  static void report(Invocation invocation, Path file, MergedFile merged) {
    merged
        .conflicts()
        .forEach(
            conflict -> invocation.tell("Conflict in " + invocation.shown(file) + ": " + conflict));
    merged.notes().forEach(invocation::tell);
  }
}
