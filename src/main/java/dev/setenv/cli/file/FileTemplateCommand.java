package dev.setenv.cli.file;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Output;
import dev.setenv.engine.files.ExampleFile;
import dev.setenv.files.TargetDirectory;
import dev.setenv.text.Printable;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a {@code .env.example} that is safe to commit. */
public final class FileTemplateCommand implements Command {
  private static final String EXAMPLE = ".env.example";

  @Parameter(
      names = {"--output", "-o"},
      description = "FILE: Write this file instead; - for standard output")
  private @Nullable String output;

  @Parameter(names = "--empty", description = "Write the names without any value")
  private boolean empty;

  @Parameter(
      names = "--force",
      description = "Replace the file, instead of adding the missing variables")
  private boolean force;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    TargetDirectory here = invocation.engine().targetFiles(false).directory();
    if (TargetOutput.skips(invocation, here, false)) {
      return 0;
    }
    ExampleFile example = invocation.engine().exampleFile(here, words, empty);
    Output out = invocation.out();
    if ("-".equals(output)) {
      out.exact(out.isTerminal() ? Printable.lines(example.text()) : example.text());
      return 0;
    }
    Path file = output == null ? here.target(EXAMPLE) : invocation.file(output);
    ExampleFile.Written written = example.write(file, force);
    String count = Printable.count(written.names(), "variable");
    out.line(
        written.added() && written.names() == 0
            ? invocation.shown(file) + " has every name already"
            : (written.added() ? "Added " : "Wrote ") + count + " to " + invocation.shown(file));
    return 0;
  }
}
