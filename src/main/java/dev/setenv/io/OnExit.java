package dev.setenv.io;

/** Tidying up that is done if a signal ends the program. */
public final class OnExit {
  private static volatile boolean needed;

  private final Thread hook;

  /** Whether a shutdown may have anything to run, or to wait for. */
  public static boolean wasEverNeeded() {
    return needed;
  }

  @SuppressWarnings("StaticAssignmentInConstructor") // The hooks belong to the process too.
  public OnExit(Runnable tidyUp) {
    needed = true;
    hook = new Thread(tidyUp);
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException expected) {
      // A program may call the library from a shutdown hook of its own.
    }
  }

  /** False if it is too late, as the program is on its way out. */
  public boolean cancel() {
    try {
      return Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      return false;
    }
  }
}
