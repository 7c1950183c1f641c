package dev.setenv.cli;

import dev.setenv.cli.call.Console;
import dev.setenv.cli.call.Output;
import dev.setenv.io.Disk;
import dev.setenv.io.OnExit;
import dev.setenv.shell.Installation;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The entry point, and the only class that touches the process itself. */
public final class Main {
  private static final String HELD = "SETENV_HELD_";

  /** The java program sets this, with its process number, for the name in the Dock. */
  private static final String ADDED_ON_MACOS = "JAVA_MAIN_CLASS_";

  private Main() {}

  public static void main(String[] args) {
    ServiceSearches.forestall();
    Long waiting = Long.getLong("setenv.waiting");
    if (waiting != null) {
      new WaitingProcess(waiting, Main::giveUp).start();
    }
    int status = new Cli(console()).run(arguments(args));
    if (!OnExit.wasEverNeeded()) {
      // System.exit first looks for a logger, which opens every jar.
      Runtime.getRuntime().halt(status);
    }
    System.exit(status);
  }

  /** Ends what we have started. Its failing is then no news for anyone. */
  private static void giveUp() {
    System.err.close();
    System.exit(1);
  }

  static Console console() {
    String terminals = System.getProperty("setenv.terminals", "");
    Path jar = Path.of(Lines.fields(System.getProperty("java.class.path"), ':').getFirst());
    return new Console(
        new FileInputStream(FileDescriptor.in),
        new Output(new FileOutputStream(FileDescriptor.out), terminals.contains("out")),
        new Output(new FileOutputStream(FileDescriptor.err), terminals.contains("err")),
        terminals.contains("in"),
        environment(),
        Boolean.getBoolean("setenv.lost") ? null : Path.of("").toAbsolutePath(),
        Clock.systemUTC(),
        new Installation(
            Path.of(System.getProperty("setenv.lib", ".")),
            jar,
            Path.of(System.getProperty("java.home"), "bin", "java"),
            Path.of(System.getProperty("setenv.archive", "/dev/null"))));
  }

  /** The user's environment: the launcher has moved aside whatever would upset the JVM. */
  private static Map<String, String> environment() {
    Map<String, String> given = new TreeMap<>(System.getenv());
    if (given.values().stream().anyMatch(Main::mayBeGarbled)) {
      for (String entry : raw("environ")) {
        int equals = entry.indexOf('=');
        if (equals > 0) {
          given.replace(entry.substring(0, equals), entry.substring(equals + 1));
        }
      }
    }
    given.remove("LC_ALL");
    given.remove("MALLOC_ARENA_MAX");
    for (String name : new ArrayList<>(given.keySet())) {
      if (name.startsWith(HELD)) {
        given.put(name.substring(HELD.length()), given.remove(name));
      } else if (name.startsWith(ADDED_ON_MACOS)) {
        given.remove(name);
      }
    }
    return Collections.unmodifiableMap(given);
  }

  private static List<String> arguments(String[] args) {
    List<String> given = List.of(args);
    List<String> all = given.stream().anyMatch(Main::mayBeGarbled) ? raw("cmdline") : List.of();
    return all.size() < args.length ? given : all.subList(all.size() - args.length, all.size());
  }

  private static boolean mayBeGarbled(String text) {
    return text.indexOf(0xfffd) >= 0;
  }

  /** Linux has the bytes that the JVM could not decode. */
  private static List<String> raw(String name) {
    try {
      List<String> fields = Lines.fields(Utf8.decode(Disk.read(Path.of("/proc/self", name))), '\0');
      return fields.subList(0, fields.size() - 1);
    } catch (Failure e) {
      return List.of();
    }
  }
}
