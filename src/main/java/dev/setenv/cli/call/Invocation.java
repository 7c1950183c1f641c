package dev.setenv.cli.call;

import dev.setenv.cache.CallRecording;
import dev.setenv.engine.Engine;
import dev.setenv.engine.call.Request;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.export.Json;
import dev.setenv.files.Recovery;
import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.TextFile;
import dev.setenv.project.Project;
import dev.setenv.secret.Terminal;
import dev.setenv.shell.Active;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.Syntax;
import dev.setenv.shell.WrapperCall;
import dev.setenv.text.Failure;
import dev.setenv.ui.Picker;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One call of a command in one directory. To the engine, it stands for the user at the console. */
public final class Invocation implements UserInteraction {
  private final Console console;
  private final GlobalOptions options;
  private final List<String> tail;
  private final @Nullable WrapperCall wrapper;
  private @Nullable Path directory;
  private final Active active;
  private final CallRecording answer;

  /** Files that this call has changed, and that no message has named since. */
  private final Set<Path> unreported = new LinkedHashSet<>();

  private @Nullable Scope scope;
  private @Nullable Engine engine;
  private @Nullable Map<String, Object> reports;

  public Invocation(
      Console console,
      GlobalOptions options,
      List<String> tail,
      @Nullable WrapperCall wrapper,
      CallRecording answer) {
    this.answer = answer;
    this.console = console;
    this.options = options;
    this.tail = tail;
    this.wrapper = wrapper;
    directory = console.directory();
    active = new Active(console.environment());
  }

  public Console console() {
    return console;
  }

  public Output out() {
    return console.out();
  }

  /** The command line after {@code --}. */
  public List<String> tail() {
    return tail;
  }

  public Optional<WrapperCall> wrapper() {
    return Optional.ofNullable(wrapper);
  }

  public Active active() {
    return active;
  }

  /** What this call has said so far, and what that depended on. */
  public CallRecording answer() {
    return answer;
  }

  public Prompts prompts() {
    answer.cannotBeRepeated();
    return new Prompts(console, wrapper != null && wrapper.mode().isUnattended());
  }

  /** Whether the user can choose from a list. */
  public boolean canPick() {
    return canAsk() && Picker.canDraw(scope().environment());
  }

  /** The name that the user chose from a list; none after Escape or Ctrl-C. */
  public Optional<String> pick(String title, List<String> names) {
    if (!names.isEmpty() && !canPick()) {
      throw Failure.wrongCall("There is no terminal to choose on")
          .advise("Name one of: " + String.join(", ", names));
    }
    return Picker.choose(
        scope().environment(), console.err()::exact, title, names, active.profile().orElse(""));
  }

  public boolean usesColour() {
    return console.usesColour(out());
  }

  /** The shell that was named, else the wrapper's, else that of {@code $SHELL}, else bash. */
  public Syntax dialect(@Nullable String named) {
    if (named != null) {
      return Dialects.shell(named)
          .orElseThrow(() ->
              Failure.wrongCall(
                  "Unknown shell '" + named + "': use bash, zsh, fish, nu or powershell"));
    }
    answer.dependsOnCaller(wrapper == null ? "" : wrapper.shell().name());
    if (wrapper != null) {
      return wrapper.shell();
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
    if (options.path == null) {
      return List.of(this);
    }
    List<Invocation> each = new ArrayList<>();
    for (Path match : PathPattern.directories(options.path, start())) {
      answer.dependsOn(options.path, match);
      if (hasWildcard() || !Files.isRegularFile(match.resolve(Project.CONFIG))) {
        // The launcher would not notice another match, or a nearer project.
        answer.cannotBeRepeated();
      }
      Invocation there = new Invocation(console, options, tail, wrapper, answer);
      there.directory = match;
      each.add(there);
    }
    return List.copyOf(each);
  }

  public boolean hasWildcard() {
    return options.path != null && PathPattern.isWildcard(options.path, start());
  }

  /** The directory as the user would name it. */
  public String label() {
    return shown(directory());
  }

  /** A path as short as it can be told from where the user is. */
  @Override
  public String shown(Path path) {
    unreported.remove(path);
    Path here = console.directory() == null ? null : start();
    Path home = scope().home().user();
    if (here != null && path.startsWith(here) && here.getParent() != null && !here.equals(home)) {
      return path.equals(here) ? "." : here.relativize(path).toString();
    }
    return path.startsWith(home) && home.getParent() != null && !path.equals(home)
        ? "~/" + home.relativize(path)
        : path.toString();
  }

  public Engine engine() {
    if (engine == null) {
      List<Dialect> shells = wrapper == null ? Dialects.WRAPPED : List.of(wrapper.dialect());
      boolean directed = options.path != null || options.domain != null;
      engine =
          new Engine(
              new Request(
                  scope(),
                  active,
                  console.clock(),
                  console.installation(),
                  shells,
                  directed,
                  options.domain),
              this,
              answer);
    }
    return engine;
  }

  /** What the global options say of where to look. The first use makes a missing configuration. */
  public Scope scope() {
    if (scope == null) {
      scope = openScope();
    }
    return scope;
  }

  public @Nullable String domain() {
    return options.domain;
  }

  private Scope openScope() {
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
    return new Scope(
        home, directory, config, before, options.trust, encoding(options.encoding), false);
  }

  /** Prints a report as JSON. */
  public void report(Object tree) {
    if (reports == null) {
      out().exact(Json.write(tree));
    } else {
      reports.put(label(), tree);
    }
  }

  public void collectReportIn(Map<String, Object> collected) {
    reports = collected;
  }

  /** Says something on standard error. */
  public void note(String text) {
    console.err().lines(text);
  }

  @Override
  public void tell(String text) {
    console.err().line(text);
  }

  @Override
  public void changed(List<Path> files) {
    unreported.addAll(files);
  }

  /** Runs a command, and then names the files that it changed without saying so itself. */
  public int run(Command command, List<String> words) {
    try {
      return command.run(this, words);
    } finally {
      for (Path file : List.copyOf(unreported)) {
        tell((Files.exists(file) ? "Wrote " : "Deleted ") + shown(file));
      }
    }
  }

  @Override
  public void warn(Object problem) {
    console.err().line("Warning: " + problem);
  }

  @Override
  public void verbose(String text) {
    if (options.verbose) {
      console.err().line("setenv: " + text);
    }
  }

  @Override
  public boolean canAsk() {
    return prompts().canAsk();
  }

  @Override
  public boolean agrees(String question) {
    return prompts().agrees(question);
  }

  @Override
  public boolean accepts(String question) {
    return prompts().accepts(question);
  }

  @Override
  public Terminal terminal() {
    if (console.inIsTerminal()) {
      return Terminal.STANDARD_INPUT;
    }
    return console.err().isTerminal() ? Terminal.BESIDE : Terminal.NONE;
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
