package dev.setenv.imports;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Names;
import dev.setenv.profile.Part;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Follows the lines of an {@code .envrc} that have a meaning without bash. */
final class Envrc {
  /** Variables that bash makes up, and no environment has. */
  private static final List<String> BASHS_OWN =
      Lines.words(
          "BASH_SOURCE BASH_VERSION RANDOM SECONDS LINENO UID EUID PPID HOSTNAME HOSTTYPE OSTYPE MACHTYPE EPOCHSECONDS OLDPWD",
          ' ');

  private final Source source;
  private final Setup setup;
  private final Sequence sequence;
  private final Path file;
  private final Path directory;
  private final List<Path> above = new ArrayList<>();
  private final Set<String> unexported = new HashSet<>();

  Envrc(Source source, Setup setup, Sequence sequence, Path file) {
    this.source = source;
    this.setup = setup;
    this.sequence = sequence;
    this.file = file;
    directory = Disk.parent(file);
  }

  /** Adds the file's assignments to the sequence, and gives the files above that it took in. */
  List<Path> follow() {
    Location start = new Location(file, 0);
    for (String name : BASHS_OWN) {
      if (sequence.latest(name).isEmpty() && !sequence.environment.containsKey(name)) {
        sequence.mark(name, Sequence.Effect.UNKNOWN, start);
      }
    }
    String barrier = null;
    for (ShellScript.Statement statement : ShellScript.read(source.read(file))) {
      sequence.add(
          sequence.prepare("PWD", Sequence.Effect.LOCAL, sequence.place(directory), start));
      Location location = statement.location();
      String first = statement.words().isEmpty() ? "" : statement.words().get(0).raw;
      if (barrier != null) {
        setup.leaveOut(location, "this comes after '" + barrier + "'");
        statement.commands().forEach(this::listSkipped);
      } else if (!statement.simple()) {
        String span =
            statement.lastLine() > location.line()
                ? ", up to line " + statement.lastLine() + ","
                : "";
        setup.leaveOut(location, "this" + span + " is shell code that would have to run");
        statement.commands().forEach(this::listSkipped);
      } else {
        barrier = List.of("return", "exit", "cd").contains(first) ? first : null;
        command(first, statement.words(), location);
      }
    }
    return above;
  }

  /** Names what a command would have changed, since the line of its block alone does not tell. */
  private void listSkipped(ShellScript.Command command) {
    List<ShellWord> words = command.words();
    String first = words.get(0).raw;
    List<ShellWord> arguments = words.subList(1, words.size());
    Stream<String> names =
        switch (first) {
          case "export", "declare", "typeset", "unset" ->
              arguments.stream().map(word -> word.head.isEmpty() ? word.raw : nameOf(word));
          case "PATH_add", "PATH_rm" -> Stream.of("PATH");
          case "MANPATH_add" -> Stream.of("MANPATH");
          case "path_add", "path_rm" -> arguments.stream().limit(1).map(word -> word.raw);
          default -> words.stream().takeWhile(word -> !word.head.isEmpty()).map(Envrc::nameOf);
        };
    names
        .filter(Names::isVariable)
        .forEach(name ->
            setup.leaveOut(command.location(), name + " is changed in code that is skipped"));
    if (first.matches("(dotenv|source(_up|_env)?)(_if_exists)?|\\.")) {
      setup.leaveOut(command.location(), "'" + first + "' loads variables in code that is skipped");
    }
  }

  private void command(String name, List<ShellWord> words, Location location) {
    List<ShellWord> arguments = words.subList(1, words.size());
    try {
      switch (name) {
        case "export" -> export(arguments, location);
        case "unset" -> unset(arguments, location);
        case "PATH_add" -> prepend("PATH", arguments, location);
        case "path_add" ->
            prepend(known(arguments, "", location), arguments.stream().skip(1).toList(), location);
        case "dotenv", "dotenv_if_exists" -> dotenv(known(arguments, ".env", location), location);
        case "source_up", "source_up_if_exists" ->
            sourceUp(known(arguments, ".envrc", location), location);
        case "source", "." -> activate(name, arguments, location);
        case "env_vars_required" -> require(arguments, location);
        default -> {
          if (words.stream().anyMatch(word -> word.head.isEmpty())) {
            // Any other first word may be part of a value.
            throw Failure.at(
                location,
                (name.matches("[a-z_.]+") ? "'" + name + "'" : "this")
                    + " is a command that would have to run");
          }
          words.forEach(word -> assign(word, location));
        }
      }
    } catch (Failure failure) {
      setup.leaveOut(failure.location().orElse(location), failure.problem());
    }
  }

  private void export(List<ShellWord> words, Location location) {
    List<Sequence.Step> steps = new ArrayList<>();
    for (ShellWord word : words) {
      if (!word.head.isEmpty()) {
        steps.add(step(word, Sequence.Effect.SET, location));
      } else if (!Names.isVariable(word.raw)) {
        throw Failure.at(location, "this export is not of the form NAME=value");
      } else if (unexported.remove(word.raw)) {
        setup.notes.removeIf(note -> note.problem().equals(notExported(word.raw)));
        steps.add(
            sequence.prepare(
                word.raw, Sequence.Effect.SET, List.of(Sequence.reference(word.raw)), location));
      }
    }
    // bash expands all the words before it assigns any.
    steps.forEach(sequence::add);
  }

  private void assign(ShellWord word, Location location) {
    String name = nameOf(word);
    boolean exported =
        sequence
            .latest(name)
            .map(last -> last.effect == Sequence.Effect.SET)
            .orElse(sequence.environment.containsKey(name));
    sequence.add(step(word, exported ? Sequence.Effect.SET : Sequence.Effect.LOCAL, location));
    if (!exported && unexported.add(name) && word.problem == null) {
      setup.note(location, notExported(name));
    }
  }

  private static String notExported(String name) {
    return name + " is not exported, so its value is copied into the variables that use it";
  }

  private Sequence.Step step(ShellWord word, Sequence.Effect effect, Location location) {
    String name = nameOf(word);
    if (word.problem != null) {
      boolean command = word.problem.equals("runs a command");
      setup.leaveOut(
          location,
          name
              + " "
              + word.problem
              + (command ? "; to keep it, write " + name + " = { command = \"…\" }" : ""));
      return sequence.prepare(name, Sequence.Effect.UNKNOWN, List.of(), location);
    }
    List<Part> parts =
        new ArrayList<>(word.head.endsWith("+=") ? List.of(Sequence.reference(name)) : List.of());
    parts.addAll(word.parts);
    return sequence.prepare(name, effect, parts, location);
  }

  private static String nameOf(ShellWord assignment) {
    return assignment.head.substring(0, Names.variableEnd(assignment.head, 0));
  }

  private void unset(List<ShellWord> words, Location location) {
    List<String> names =
        words.stream().map(word -> word.raw).filter(word -> !word.equals("-v")).toList();
    if (!names.stream().allMatch(Names::isVariable)) {
      throw Failure.at(location, "this unset does not name plain variables");
    }
    names.forEach(name -> sequence.mark(name, Sequence.Effect.UNSET, location));
  }

  private void prepend(String name, List<ShellWord> words, Location location) {
    if (words.isEmpty()) {
      throw Failure.at(location, "it has no directory argument");
    }
    sequence.prepend(
        name, words.stream().map(word -> parts(word, location)).toList(), directory, location);
  }

  /** Does what the script of a Python virtual environment does, which need not be there yet. */
  private void activate(String command, List<ShellWord> words, Location location) {
    Path script =
        directory.resolve(words.size() == 1 ? known(words, "", location) : "").normalize();
    Path venv = script.endsWith("bin/activate") ? Disk.parent(Disk.parent(script)) : null;
    if (venv == null
        || !(Files.exists(script)
            ? Files.exists(venv.resolve("pyvenv.cfg"))
            : Source.nameOf(venv).contains("env"))) {
      throw Failure.at(location, "'" + command + "' is a command that would have to run");
    }
    sequence.set("VIRTUAL_ENV", sequence.place(venv), location);
    sequence.prepend("PATH", List.of(Sequence.text(venv.resolve("bin"))), directory, location);
    if (sequence.latest("PYTHONHOME").isPresent()
        || sequence.environment.containsKey("PYTHONHOME")) {
      sequence.mark("PYTHONHOME", Sequence.Effect.UNSET, location);
    }
  }

  private void require(List<ShellWord> words, Location location) {
    for (ShellWord word : words) {
      String name = known(List.of(word), "", location);
      if (setup.accepts(name, location)) {
        setup.rule(name, "required", "true", location);
        // To direnv an empty variable is a missing one.
        setup.rule(name, "min", "1", location);
      }
    }
  }

  private void dotenv(String name, Location location) {
    Path named = directory.resolve(name).normalize();
    Path dotenv = Files.isDirectory(named) ? named.resolve(".env") : named;
    if (Files.exists(dotenv)) {
      TextFile text = source.read(dotenv);
      setup.notes.addAll(
          DirenvDotenv.differences(
              Dotenv.parse(text),
              each -> sequence.latest(each).isPresent() || sequence.environment.containsKey(each)));
      setup.leftOut.addAll(sequence.load(text));
    } else if (List.of(".env", ".env.local")
        .contains(source.directory().relativize(dotenv).toString())) {
      setup.note(location, "there is no " + name + " now; setenv will load it if you create it");
    } else {
      throw Failure.at(location, "there is no file " + name);
    }
  }

  private void sourceUp(String name, Location location) {
    for (Path each = directory.getParent();
        each != null && !name.contains("/");
        each = each.getParent()) {
      Path found = each.resolve(name);
      if (Files.isRegularFile(found)) {
        above.add(found);
        above.addAll(new Envrc(source, setup, sequence, found).follow());
        return;
      }
    }
    throw Failure.at(location, "no directory above has a " + name);
  }

  private String known(List<ShellWord> arguments, String fallback, Location location) {
    return arguments.isEmpty()
        ? fallback
        : sequence
            .known(parts(arguments.get(0), location))
            .orElseThrow(
                () -> Failure.at(location, "its argument depends on a variable from outside"));
  }

  private static List<Part> parts(ShellWord word, Location location) {
    if (word.problem != null) {
      throw Failure.at(location, "its argument " + word.problem);
    }
    List<Part> parts = new ArrayList<>(word.head.isEmpty() ? List.of() : Sequence.text(word.head));
    parts.addAll(word.parts);
    return parts;
  }
}
