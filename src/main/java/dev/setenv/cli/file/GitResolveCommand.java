package dev.setenv.cli.file;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.secret.MergedFile;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Failure;
import dev.setenv.text.KeyedMerge.Side;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Merges by key the files that git has left in conflict. */
public final class GitResolveCommand implements Command {
  @Parameter(
      names = "--ours",
      description = "Where both sides changed a value, keep ours (in a rebase, the upstream's)")
  private boolean ours;

  @Parameter(names = "--theirs", description = "Where both sides changed a value, keep theirs")
  private boolean theirs;

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (ours && theirs) {
      throw Failure.wrongCall("--ours and --theirs cannot go together");
    }
    Map<Path, MergedFile> files =
        invocation.engine().gitMerge().resolve(ours ? Side.OURS : theirs ? Side.THEIRS : null);
    if (files.isEmpty()) {
      invocation.out().line("No .setenv.toml or locked file is in conflict");
    }
    List<String> resolved = new ArrayList<>();
    files.forEach((file, merged) -> {
      if (merged.conflicts().isEmpty()) {
        invocation.out().line("Resolved " + invocation.shown(file));
        String name = invocation.directory().relativize(file).toString();
        resolved.add(name.matches("[\\w./][\\w./-]*") ? name : Dialects.SH.quote("./" + name));
      }
      GitDriverCommand.report(invocation, file, merged);
    });
    if (!resolved.isEmpty()) {
      invocation.tell("Next: git add " + String.join(" ", resolved));
    }
    return resolved.size() == files.size() ? 0 : 1;
  }
}
