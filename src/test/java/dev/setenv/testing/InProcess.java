package dev.setenv.testing;

import dev.setenv.cli.Cli;
import dev.setenv.cli.call.Console;
import dev.setenv.cli.call.Output;
import dev.setenv.io.Disk;
import dev.setenv.shell.Installation;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Does what the launcher does for a call, with the core in the tests' own JVM. */
final class InProcess {
  private static final Path CORE = Sandbox.CHECKOUT.resolve("target/core");
  private static final Installation INSTALLATION = installation();

  /** Loads what the launcher has loaded when it evaluates the core's script. */
  private static final String PREAMBLE = preamble();

  private static final String STARTS_A_COMMAND = "# setenv script\n{\n_setenv_prepare_command\n";
  private static final String NO_ANSWER = "no-stored-answer";

  static {
    // The cloud stores start a JVM with this class path, and in the sandbox's directory.
    System.setProperty(
        "java.class.path",
        Stream.of(System.getProperty("java.class.path").split(":"))
            .map(entry -> Sandbox.CHECKOUT.resolve(entry).toString())
            .collect(Collectors.joining(":")));
  }

  private InProcess() {}

  static Result call(Sandbox box, List<String> arguments, String input) {
    // A user who repeats a call gets the stored answer, so a test has to notice a stale one too.
    if (hasStoredAnswers(box)) {
      Result replayed = evaluate(box, "_setenv_replay \"$@\"; echo " + NO_ANSWER, arguments, input);
      if (!replayed.equals(new Result(0, NO_ANSWER + "\n", ""))) {
        return replayed;
      }
    }
    Result result = core(box, arguments, input);
    if (result.status() != 0 || !result.out().startsWith(STARTS_A_COMMAND)) {
      return result;
    }
    Result ran = evaluate(box, result.out(), arguments, input);
    return new Result(ran.status(), ran.out(), result.err() + ran.err());
  }

  private static boolean hasStoredAnswers(Sandbox box) {
    try (Stream<Path> files = Files.walk(box.path("~/.setenv/cache"))) {
      return files.anyMatch(file -> file.getFileName().toString().startsWith(".setenv-answer-"));
    } catch (IOException | UncheckedIOException noCache) {
      return false;
    }
  }

  private static Result evaluate(Sandbox box, String script, List<String> arguments, String input) {
    Path file = box.write(box.scratch("script"), PREAMBLE + script);
    List<String> command = new ArrayList<>(List.of("/bin/sh", file.toString()));
    command.addAll(arguments);
    Result result = box.start(command, input);
    Disk.delete(file);
    return result;
  }

  private static Result core(Sandbox box, List<String> arguments, String input) {
    Map<String, String> environment = box.givenEnvironment();
    environment.put("PWD", box.directory().toString());
    environment.put("SETENV_NESTED", "1");
    return box.capture(
        input,
        files -> {
          // Appending, because a program that the core starts writes to the same files.
          try (InputStream in = new FileInputStream(files.in().toFile());
              OutputStream out = new FileOutputStream(files.out().toFile(), true);
              OutputStream err = new FileOutputStream(files.err().toFile(), true)) {
            Console console =
                new Console(
                    in,
                    new Output(out, false),
                    new Output(err, false),
                    false,
                    Collections.unmodifiableMap(environment),
                    files.directory(),
                    box.clock,
                    INSTALLATION);
            return files.during(() -> new Cli(console).run(arguments));
          }
        });
  }

  private static Installation installation() {
    return new Installation(
        Sandbox.LAUNCHER.getParent(),
        CORE.resolve("setenv-core.jar"),
        Path.of(System.getProperty("java.home"), "bin", "java"),
        CORE.resolve("jvm/classes.jsa"));
  }

  private static String preamble() {
    try {
      return "_setenv_lib="
          + Shell.BASH.quote(Sandbox.LAUNCHER.getParent())
          + "\n"
          + Files.readAllLines(Sandbox.LAUNCHER).stream()
              .filter(line -> line.startsWith(". "))
              .collect(Collectors.joining("\n"))
          + "\n. \"$_setenv_lib/lib/jvm.sh\"\n_setenv_find_home\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
