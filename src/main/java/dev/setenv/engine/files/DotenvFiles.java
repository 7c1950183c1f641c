package dev.setenv.engine.files;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.DotenvLint;
import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.dotenv.LintProblem;
import dev.setenv.engine.call.CallContext;
import dev.setenv.project.EnvFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Finds, reads and rewrites the dotenv files that a command is given, or that the project has. */
public final class DotenvFiles {
  private final CallContext context;

  public DotenvFiles(CallContext context) {
    this.context = context;
  }

  /** Decodes it in the encoding that the project or the call names. */
  public Dotenv parse(Path file, byte[] content) {
    return context.workspace().dotenv(context.workspace().decode(file, content));
  }

  /**
   * The project's files that are not locked. Optionally, only if its root is this very directory.
   */
  public List<Path> ofProject(boolean rootOnly) {
    return context.workspace().project().stream()
        .filter(project -> !rootOnly || project.root().equals(context.scope().directory()))
        .flatMap(project -> project.envFiles().all().stream())
        .filter(file -> !EnvFiles.isLocked(file))
        .toList();
  }

  /** Where the project's {@code .env} would be. */
  public Optional<Path> atRoot() {
    return context.workspace().place().map(root -> root.resolve(".env"));
  }

  public List<LintProblem> lint(Dotenv dotenv) {
    return DotenvLint.of(dotenv, context.workspace().framework());
  }

  public DotenvQuoting quoting() {
    return DotenvQuoting.of(context.workspace().framework());
  }

  public void rewrite(List<Path> files, UnaryOperator<Dotenv> change) {
    context.edit(
        List.of(),
        edit -> {
          files.forEach(file -> edit.write(change.apply(edit.dotenv(file))));
          return true;
        });
  }
}
