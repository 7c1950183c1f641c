package dev.setenv.testing;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The programs from conda-forge that src/test/tools/conda.txt lists. */
public final class Tools {
  private static final Path ENVIRONMENTS = Sandbox.CHECKOUT.resolve("target/tools/conda");

  /** The test command prints this file when it ends. */
  private static final Path LEFT_OUT = Sandbox.CHECKOUT.resolve("target/left-out.txt");

  /** The build for this processor, from npm. */
  public static final Path MISE =
      Sandbox.NODE_MODULES.resolve(
          "@jdxcode/mise-linux-%s/bin/mise"
              .formatted(System.getProperty("os.arch").equals("aarch64") ? "arm64" : "x64"));

  private Tools() {}

  /**
   * The path of a program in one of the environments. Without micromamba the calling test is left
   * out, except in CI. Call it from a test or its set-up, not from a static initializer.
   */
  public static Path program(String environment, String name) {
    Path program = ENVIRONMENTS.resolve(environment).resolve("bin").resolve(name);
    if (Files.isExecutable(program)) {
      return program;
    }
    if ("true".equals(System.getenv("CI")) || hasMicromamba()) {
      throw new AssertionError(program + " is missing. Run src/test/tools/install.sh.");
    }
    return leaveOut(name + " from conda-forge, through micromamba");
  }

  /** Ends the calling test, and has the test command name it and what it needs. */
  public static <T> T leaveOut(String need) {
    String notice = callingTest() + " needs " + need;
    try {
      Files.writeString(LEFT_OUT, "  " + notice + "\n", CREATE, APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return abort(notice);
  }

  private static boolean hasMicromamba() {
    return Arrays.stream(System.getenv("PATH").split(":"))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, "micromamba")));
  }

  /** The outermost of our own methods on the stack is the one that JUnit called. */
  private static String callingTest() {
    return Arrays.stream(new Throwable().getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("dev.setenv."))
        .reduce((inner, outer) -> outer)
        .map(frame -> frame.getClassName() + "." + frame.getMethodName())
        .orElseThrow();
  }
}
