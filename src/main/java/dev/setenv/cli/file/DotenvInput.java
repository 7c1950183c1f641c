package dev.setenv.cli.file;

import dev.setenv.cli.call.Invocation;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.Disk;
import dev.setenv.io.StandardFiles;
import dev.setenv.text.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The dotenv text that a command is about: a file, or what is piped in. */
final class DotenvInput {
  private static final Path STDIN = Path.of("<stdin>");
  private static final int FILE_TYPE = 0xf000;
  private static final Set<Integer> PIPE_OR_FILE = Set.of(0x1000, 0x8000);

  private final Invocation invocation;
  private final Path path;
  private final boolean stream;
  private final Dotenv dotenv;

  private DotenvInput(Invocation invocation, Path path, boolean stream, byte[] content) {
    this.invocation = invocation;
    this.path = path;
    this.stream = stream;
    dotenv = invocation.engine().dotenvFiles().parse(path, content);
  }

  /** Each file that is named; with none, what is piped in, or else {@code .env}. */
  static List<Supplier<DotenvInput>> all(Invocation invocation, List<String> names) {
    return names.isEmpty()
        ? List.of(() -> unnamed(invocation))
        : names.stream().<Supplier<DotenvInput>>map(name -> () -> named(invocation, name)).toList();
  }

  /** As {@link #all}, but with no {@code .env} either, the project's plain dotenv files. */
  static List<Supplier<DotenvInput>> orProjects(Invocation invocation, List<String> names) {
    if (!names.isEmpty() || Files.exists(dotEnvPath(invocation))) {
      return all(invocation, names);
    }
    Optional<DotenvInput> piped = piped(invocation);
    if (piped.isPresent()) {
      return List.of(piped::get);
    }
    List<Path> files = invocation.engine().dotenvFiles().ofProject(invocation.hasWildcard());
    return all(invocation, files.stream().map(Path::toString).toList());
  }

  static DotenvInput one(Invocation invocation, List<String> names) {
    return all(invocation, names).get(0).get();
  }

  private static DotenvInput named(Invocation invocation, String name) {
    if (name.equals("-")) {
      return new DotenvInput(invocation, STDIN, true, Disk.read(invocation.console().in(), STDIN));
    }
    Path file = invocation.file(name);
    return new DotenvInput(invocation, file, !Files.isRegularFile(file), Disk.read(file));
  }

  private static DotenvInput unnamed(Invocation invocation) {
    return piped(invocation).orElseGet(() -> dotEnv(invocation));
  }

  private static Optional<DotenvInput> piped(Invocation invocation) {
    byte[] piped = isPiped(invocation) ? Disk.read(invocation.console().in(), STDIN) : new byte[0];
    return piped.length == 0
        ? Optional.empty()
        : Optional.of(new DotenvInput(invocation, STDIN, true, piped));
  }

  private static DotenvInput dotEnv(Invocation invocation) {
    Path file = dotEnvPath(invocation);
    if (!Files.exists(file)) {
      throw Failure.of("There is no " + file).advise("Name a file, or - for standard input.");
    }
    return named(invocation, file.toString());
  }

  private static Path dotEnvPath(Invocation invocation) {
    Path file = invocation.file(".env");
    return Files.exists(file) || invocation.hasWildcard()
        ? file
        : invocation.engine().dotenvFiles().atRoot().orElse(file);
  }

  /** Editors and task runners hand their children a socket that they never close. */
  private static boolean isPiped(Invocation invocation) {
    if (invocation.console().inIsTerminal() || invocation.hasWildcard()) {
      return false;
    }
    try {
      int mode = (Integer) Files.getAttribute(StandardFiles.input(), "unix:mode");
      return PIPE_OR_FILE.contains(mode & FILE_TYPE);
    } catch (IOException closed) {
      return false;
    }
  }

  Dotenv dotenv() {
    return dotenv;
  }

  boolean isStream() {
    return stream;
  }

  Path path() {
    return path;
  }

  String shown() {
    return invocation.shown(path);
  }

  boolean isChangedBy(UnaryOperator<Dotenv> change) {
    return !change.apply(dotenv).file().text().equals(dotenv.file().text());
  }

  /** Rewrites files in place, all or none, and streams to standard output. */
  static void rewrite(
      Invocation invocation, List<DotenvInput> inputs, UnaryOperator<Dotenv> change) {
    List<Path> files =
        inputs.stream()
            .filter(input -> !input.stream && input.isChangedBy(change))
            .map(DotenvInput::path)
            .toList();
    if (!files.isEmpty()) {
      invocation.engine().dotenvFiles().rewrite(files, change);
    }
    for (DotenvInput input : inputs) {
      if (input.stream) {
        invocation.out().bytes(change.apply(input.dotenv).file().bytes());
      }
    }
  }
}
