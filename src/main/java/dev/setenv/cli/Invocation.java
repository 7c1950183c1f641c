package dev.setenv.cli;

import dev.setenv.cli.setup.LoginShell;
import dev.setenv.engine.Answer;
import dev.setenv.engine.Compiler;
import dev.setenv.export.Json;
import dev.setenv.files.Recovery;
import dev.setenv.io.TextFile;
import dev.setenv.project.Edit;
import dev.setenv.project.Home;
import dev.setenv.project.Notice;
import dev.setenv.project.Project;
import dev.setenv.project.Scope;
import dev.setenv.project.Workspace;
import dev.setenv.shell.Active;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One call of a command in one directory: all that the command can see and do. */
public final class Invocation {
  private final Console console;
  private final CommandLine line;
  private final @Nullable WrapperCall wrapper;
  private final @Nullable Path directory;
  private final Active active;
  private final Answer answer;
  private @Nullable Scope scope;
  private @Nullable Workspace workspace;
  private @Nullable Map<String, Object> reports;

  Invocation(Console console, CommandLine line, @Nullable WrapperCall wrapper, Answer answer) {
    this(console, line, wrapper, answer, console.directory());
  }

  private Invocation(
      Console console,
      CommandLine line,
      @Nullable WrapperCall wrapper,
      Answer answer,
      @Nullable Path directory) {
    this.answer = answer;
    this.console = console;
    this.line = line;
    this.wrapper = wrapper;
    this.directory = directory;
    active = new Active(console.environment());
  }

  public Console console() {
    return console;
  }

  public Output out() {
    return console.out();
  }

  /** The command's name, such as {@code file use}. */
  public String commandName() {
    return line.name;
  }

  /** The command line after {@code --}. */
  public List<String> tail() {
    return line.tail;
  }

  /** Whether the command was given by a profile's name alone. */
  public boolean isImplied() {
    return line.implied;
  }

  public Optional<WrapperCall> wrapper() {
    return Optional.ofNullable(wrapper);
  }

  public Active active() {
    return active;
  }

  /** What this call has said so far, and what that depended on. */
  public Answer answer() {
    return answer;
  }

  public Compiler compiler() {
    return new Compiler(scope().home(), console.installation(), console.clock());
  }

  public Prompts prompts() {
    answer.cannotBeRepeated();
    return new Prompts(console, wrapper != null && wrapper.isUnattended());
  }

  public @Nullable String domain() {
    return line.options.domain;
  }

  /** Whether the user said where or how to choose, so that the active profile has no say. */
  boolean isDirected() {
    return line.options.path != null || line.options.domain != null;
  }

  public boolean usesColour() {
    Map<String, String> environment = console.environment();
    return out().isTerminal()
        && environment.getOrDefault("NO_COLOR", "").isEmpty()
        && !environment.getOrDefault("TERM", "dumb").equals("dumb");
  }

  /** The shell that was named, else the wrapper's, else that of {@code $SHELL}, else bash. */
  public Dialect dialect(@Nullable String named) {
    if (named != null) {
      return Dialects.named(named)
          .filter(dialect -> dialect != Dialects.SH)
          .orElseThrow(
              () -> Failure.wrongCall("Unknown shell '" + named + "': use bash, zsh or fish"));
    }
    answer.dependsOnCaller(wrapper == null ? "" : wrapper.dialect().name());
    if (wrapper != null) {
      return wrapper.dialect();
    }
    return LoginShell.in(answer.outside()).orElse(Dialects.BASH);
  }

  /** The directory to act in, without links. */
  public Path directory() {
    if (directory == null) {
      throw Failure.of("The working directory no longer exists").advise("Go to one that does.");
    }
    return directory;
  }

  /** A file that the user named. Like {@code git -C}, {@code --path} moves where it starts. */
  public Path file(String name) {
    return name.startsWith("/") ? Path.of(name) : directory().resolve(name).normalize();
  }

  /** This call in each directory that {@code --path} matches. */
  public List<Invocation> each() {
    if (line.options.path == null) {
      return List.of(this);
    }
    List<Invocation> each = new ArrayList<>();
    for (Path match : PathPattern.directories(line.options.path, start())) {
      answer.dependsOn(line.options.path, match);
      if (hasWildcard() || !Files.isRegularFile(match.resolve(Project.CONFIG))) {
        // The launcher would not notice another match, or a nearer project.
        answer.cannotBeRepeated();
      }
      each.add(new Invocation(console, line, wrapper, answer, match));
    }
    return each;
  }

  public boolean hasWildcard() {
    return line.options.path != null && PathPattern.isWildcard(line.options.path, start());
  }

  /** The directory as the user would name it. */
  public String label() {
    return shown(directory());
  }

  /** A path as short as it can be told from where the user is. */
  public String shown(Path path) {
    Path here = console.directory() == null ? null : start();
    Path home = scope().home().user();
    if (here != null && path.startsWith(here) && here.getParent() != null && !here.equals(home)) {
      return path.equals(here) ? "." : here.relativize(path).toString();
    }
    return path.startsWith(home) && home.getParent() != null && !path.equals(home)
        ? "~/" + home.relativize(path)
        : path.toString();
  }

  public String shown(Location location) {
    return shown(location.file()) + (location.line() == 0 ? "" : ":" + location.line());
  }

  public Scope scope() {
    if (scope == null) {
      GlobalOptions options = line.options;
      Map<String, String> before = answer.outside();
      Home home = Home.of(before);
      Path config = options.config == null ? null : start().resolve(options.config).normalize();
      if (config == null) {
        home.createConfig();
      }
      for (String warning : Recovery.finishPending(home)) {
        answer.cannotBeRepeated();
        warn(warning);
      }
      scope =
          new Scope(
              home, directory, config, before, options.trust, encoding(options.encoding), false);
    }
    return scope;
  }

  /** The profiles within reach of the directory, read once. */
  public Workspace workspace() {
    if (workspace == null) {
      workspace = Workspace.open(scope());
      answer.dependsOn(workspace);
    }
    return workspace;
  }

  /** The named profiles; with none named, the active one or the directory's. */
  public Selection select(List<String> names) {
    return Selection.of(this, names);
  }

  /** Changes files under the lock, then drops what was compiled from them and compiles it anew. */
  public <T> T edit(List<String> profiles, Function<Edit, T> change) {
    List<String> cautions = new ArrayList<>();
    Function<Edit, T> noting =
        edit -> {
          T staged = change.apply(edit);
          cautions.addAll(edit.takeCautions());
          return staged;
        };
    T result = Edit.apply(scope(), this::tell, noting);
    cautions.forEach(this::warn);
    changed(profiles);
    return result;
  }

  /** To be called after files changed by other means than {@link #edit}. */
  public void changed(List<String> profiles) {
    workspace = null;
    compiler()
        .recompile(
            scope(), wrapper == null ? Dialects.WRAPPED : List.of(wrapper.dialect()), profiles);
  }

  /** Prints a report as JSON. */
  public void report(Object tree) {
    if (reports == null) {
      out().exact(Json.write(tree));
    } else {
      reports.put(label(), tree);
    }
  }

  void collectReportIn(Map<String, Object> collected) {
    reports = collected;
  }

  /** Says something on standard error. */
  public void note(String text) {
    console.err().lines(text);
  }

  public void tell(Notice notice) {
    console.err().line(notice.text(this::shown));
  }

  public void warn(Object problem) {
    console.err().line("Warning: " + problem);
  }

  public void verbose(String text) {
    if (line.options.verbose) {
      console.err().line("setenv: " + text);
    }
  }

  private Path start() {
    Path start = console.directory() == null ? Path.of("/") : console.directory();
    answer.dependsOn(".", start);
    return start;
  }

  private static @Nullable Charset encoding(@Nullable String name) {
    return name == null
        ? null
        : TextFile.charsetNamed(name)
            .orElseThrow(() -> Failure.wrongCall("Unknown encoding '" + name + "'"));
  }
}
