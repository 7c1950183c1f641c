package dev.setenv.testing;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.Set;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.opentest4j.TestAbortedException;

/**
 * What {@code src/test/run.sh --quick} leaves out. No test is marked for it: a test is skipped at
 * the moment when it needs something slow to start, so a new one cannot forget to say so.
 */
public final class QuickRun
    implements TestExecutionExceptionHandler, LifecycleMethodExecutionExceptionHandler {
  static final boolean IS_ON = System.getenv("TEST_QUICK") != null;

  /** The programs, besides sh and bash, that a quick run starts. None of them starts the core. */
  static final Set<String> PLAIN_TOOLS =
      Set.of(
          ("age age-keygen cat chmod cp find git grep ln mkdir mkfifo mv rm stat touch")
              .split(" "));

  /** In a quick run, ends the calling test as skipped. */
  public static void leavesOut(String need) {
    assumeFalse(IS_ON, "Only the full run starts " + need);
  }

  /** A thread of the test's own hands the skipping on as a cause. */
  @Override
  public void handleTestExecutionException(ExtensionContext test, Throwable thrown)
      throws Throwable {
    for (Throwable cause = thrown; IS_ON && cause != null; cause = cause.getCause()) {
      if (cause instanceof TestAbortedException) {
        throw cause;
      }
    }
    throw thrown;
  }

  /** A skipped test cannot close what it never got to open. */
  @Override
  public void handleAfterEachMethodExecutionException(ExtensionContext test, Throwable thrown)
      throws Throwable {
    if (!IS_ON || !(test.getExecutionException().orElse(null) instanceof TestAbortedException)) {
      throw thrown;
    }
  }
}
