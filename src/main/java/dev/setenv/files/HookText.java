package dev.setenv.files;

import static java.util.Objects.requireNonNull;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Puts the lines of a hook together from the files beside this class. */
final class HookText {
  private static final String PROJECT = "_setenv_checkout ";
  private static final String PROGRAM = "_setenv_program=";

  private HookText() {}

  /** A GUI client has neither the PATH nor the variables of the user's shell. */
  static String paths(String launcher, String home) {
    return PROGRAM + quote(launcher) + "\n_setenv_home=" + quote(home) + "\n";
  }

  /** The same for a file that others get: lines that read the paths from {@link HookRecord}. */
  static String pathsFromRecord() {
    return resource("paths.sh");
  }

  static boolean namesPaths(List<String> lines) {
    return lines.stream().anyMatch(line -> line.startsWith(PROGRAM + "'/"));
  }

  /**
   * The lines that call setenv.
   *
   * @param earlier the lines of an earlier installation, whose projects are kept
   */
  static String calls(HookKind kind, String project, List<String> earlier) {
    if (kind == HookKind.COMMIT) {
      return resource("call.sh") + resource("commit.sh");
    }
    Set<String> projects = new TreeSet<>(earlier);
    projects.removeIf(line -> !line.startsWith(PROJECT));
    projects.add(PROJECT + quote(project) + " \"${3-}\"");
    return resource("call.sh") + resource("checkout.sh") + String.join("\n", projects) + "\n";
  }

  static String forManager(HookTool manager, HookKind kind, String project) {
    return resource(manager.program + "-" + kind.word() + ".yml")
        .replace("PROJECT", quote(project));
  }

  static String oneLine(String path) {
    if (!Printable.line(path).equals(path)) {
      throw Failure.of("Cannot write " + path + " into a hook: it contains control characters");
    }
    return path;
  }

  private static String quote(String path) {
    return "'" + oneLine(path).replace("'", "'\\''") + "'";
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(HookText.class.getResourceAsStream(name))) {
      // Less the first line, which is for the linter or the reader.
      String text = Utf8.decode(in.readAllBytes());
      return text.substring(Lines.next(text, 0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
